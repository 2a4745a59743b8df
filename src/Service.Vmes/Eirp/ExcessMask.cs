using AntPat.Formats.Input;
using AntPat.Vmes.V1;

namespace AntPat.Service.Vmes.Eirp;

/// <summary>How often the reference density may be passed by each of some increasing excesses.</summary>
internal sealed record ExcessMask(IReadOnlyList<double> ExcessesDb, IReadOnlyList<double> Probabilities)
{
    public const double LeastProbability = 1e-6, GreatestProbability = 0.999;

    /// <summary>S.1857, Annex 1, eq. (12).</summary>
    public static ExcessMask Equation12 { get; } = new([.. Steps(0, 10)], [.. Steps(0, 10).Select(x => Math.Exp(0.016 * x * x - 0.561 * x - 1.297))]);

    public static ExcessMask FromTable(string field, ExceedanceTable table)
    {
        var rowsDb = Check.AllInRange($"{field}.excess_db", table.ExcessDb, 0, 40);
        if (rowsDb.Length is 0 or > 200 || !rowsDb.SequenceEqual(rowsDb.Distinct().Order()))
        {
            throw new InputException($"{field}.excess_db", $"has {rowsDb.Length} values. Allowed: 1 to 200, each greater than the last.");
        }

        Check.SameLength($"{field}.probability", table.Probability.Count, "excess_db", rowsDb.Length);
        var rows = Check.AllInRange($"{field}.probability", table.Probability, LeastProbability, GreatestProbability);
        double At(double excessDb) => Array.FindIndex(rowsDb, rowDb => rowDb >= excessDb) is var next && rowsDb[next] == excessDb
            ? rows[next]
            : rows[next - 1] * Math.Pow(rows[next] / rows[next - 1], (excessDb - rowsDb[next - 1]) / (rowsDb[next] - rowsDb[next - 1]));
        var excessesDb = Steps(rowsDb[0], rowsDb[^1]).Union(rowsDb).Order().ToList();
        return new(excessesDb, excessesDb.ConvertAll(At));
    }

    private static IEnumerable<double> Steps(double firstDb, double lastDb) => Enumerable.Range(0, 161).Select(step => step / 4.0).Where(x => x >= firstDb && x <= lastDb);
}
