using AntPat.Formats.Input;

namespace AntPat.Formats.Tables;

/// <summary>Reads numbers given as <c>0,1.5,10</c>, as <c>0:180:0.1</c>, as a mixture of those, or as a file of angles.</summary>
public static class NumberList
{
    private const int LongestRange = 100_000_000;

    private static readonly Column Angle = new("angle", ["angle", "angles", "theta", "phi", "psi", "offaxis", "axis", "offset"])
    {
        Units = Column.AngleUnits,
        Preferred = ["angle", "angles"],
    };

    public static List<double> Parse(string flag, string text)
    {
        if (!File.Exists(text))
        {
            return [.. text.Split(',').SelectMany(item => ParseItem(flag, item))];
        }

        using var stream = TextFile.Open(text);
        using var table = new TableReader(stream, text, [Angle], allowsNoHeader: true);
        List<double> anglesDeg = [];
        while (table.Read())
        {
            anglesDeg.Add(table.Number(0));
        }

        return anglesDeg.Count > 0 ? anglesDeg : throw new InputException(text, "has no angles.");
    }

    private static IEnumerable<double> ParseItem(string flag, string item)
    {
        var numbers = item.Split(':').Select(part => NumberText.TryParse(part, out var value) ? value : double.NaN).ToArray();
        if (numbers.Length is not (1 or 3) || !numbers.All(double.IsFinite))
        {
            throw new InputException(
                flag, $"has \"{Spelling.Shorten(item)}\". Allowed: finite numbers such as 0,1.5,10, a range such as 0:180:0.1, or a file that exists.");
        }

        if (numbers is not [var first, var last, var step])
        {
            return numbers;
        }

        // Decimal arithmetic puts 0:180:0.1 exactly on break points such as 33.1, and on its own end.
        return (last - first) / step is >= 0 and < LongestRange && numbers.Max(Math.Abs) < 1e15 && Math.Abs(step) > 1e-12
            ? Enumerable.Range(0, (int)(((decimal)last - (decimal)first) / (decimal)step) + 1).Select(i => (double)((decimal)first + i * (decimal)step))
            : throw new InputException(flag, $"has the range {item}. Allowed: FIRST:LAST:STEP that reaches LAST in under {LongestRange} steps.");
    }
}
