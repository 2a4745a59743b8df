using AntPat.Formats.Input;

namespace AntPat.Formats.Measured;

/// <summary>Collects a cut's points in any order, and checks that they make a curve.</summary>
internal sealed class CutPoints(string file)
{
    private const double LargestLevelDb = 1000;

    private readonly List<(double AngleDeg, double LevelDb, long Line)> _points = [];

    public int Count => _points.Count;

    /// <summary>A power ratio in dB, with a floor in place of the zeros that files hold in nulls.</summary>
    public static double ToDb(double power) => 10 * Math.Log10(Math.Max(power, 1e-30));

    public void Add(double angleDeg, double levelDb, long line) => _points.Add(Math.Abs(angleDeg) <= 360.001 && Math.Abs(levelDb) <= LargestLevelDb
        ? (Math.Round(angleDeg, 9) + 0.0, levelDb, line)
        : throw InputException.AtLine(file, line, $"it gives {levelDb} dB at {angleDeg} degrees. Allowed: up to {LargestLevelDb} dB and 360 degrees, of either sign."));

    /// <param name="number">The cut's place in the file.</param>
    /// <param name="name">Its name.</param>
    /// <param name="allowsSteps">Whether two levels at one angle are a step, as in an envelope, and not a mistake.</param>
    public Cut ToCut(int number, string name, bool allowsSteps = false)
    {
        List<(double AngleDeg, double LevelDb, long Line)> curve = [];
        foreach (var point in _points.OrderBy(point => point.AngleDeg))
        {
            if (curve is not [.., var last] || point.AngleDeg > last.AngleDeg)
            {
                curve.Add(point);
            }
            else if (point.LevelDb != last.LevelDb)
            {
                curve.Add(allowsSteps ? point with { AngleDeg = Math.BitIncrement(last.AngleDeg) } : throw InputException.AtLine(
                    file, point.Line, $"the angle {point.AngleDeg} already has another gain on line {last.Line}. Give each cut its own column, or name it in a column \"cut\"."));
            }
        }

        if (curve.Count < 2 || curve[^1].AngleDeg - curve[0].AngleDeg > 360.001)
        {
            throw new InputException(file, curve.Count < 2
                ? $"has {curve.Count} angles in its cut {name}, and needs two or more."
                : $"has angles from {curve[0].AngleDeg} to {curve[^1].AngleDeg} in its cut {name}, which is more than a turn.");
        }

        return new(number, name, [.. curve.Select(point => point.AngleDeg)], [.. curve.Select(point => point.LevelDb)]);
    }
}
