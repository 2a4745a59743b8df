namespace AntPat.Formats.Plots;

/// <summary>How a pattern's angle is laid out.</summary>
public enum PatternAxes
{
    Linear,
    Logarithmic,
    Polar,
}

/// <summary>Gain against angle, for any number of patterns overlaid.</summary>
public static class PatternCharts
{
    // Nulls go on down for ever, and would squeeze all else into the top of the plot.
    private const double CartesianDepthDb = 90, PolarDepthDb = 60;

    public static Chart Gain(IReadOnlyList<ChartLine> lines, PatternAxes axes, string title = "Antenna gain")
    {
        var sorted = lines.Select(line =>
        {
            var points = line.X.Zip(line.Y).Where(point => axes != PatternAxes.Logarithmic || point.First > 0).OrderBy(point => point.First).ToList();
            return line with { X = points.ConvertAll(point => point.First), Y = points.ConvertAll(point => point.Second) };
        }).ToList();
        var gainsDbi = sorted.SelectMany(line => line.Y).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var lowestPeakDbi = sorted.Min(line => line.Y.DefaultIfEmpty().Max());
        var stepDb = axes == PatternAxes.Polar ? 10 : 5;
        var footDbi = Math.Max(gainsDbi.Min() - 1, lowestPeakDbi - (axes == PatternAxes.Polar ? PolarDepthDb : CartesianDepthDb));
        return new(
            title,
            new("Angle (deg)", IsLogarithmic: axes == PatternAxes.Logarithmic),
            new("Gain (dBi)", stepDb * Math.Floor(footDbi / stepDb), stepDb * Math.Ceiling((gainsDbi.Max() + 0.5) / stepDb)),
            sorted)
        { IsPolar = axes == PatternAxes.Polar };
    }
}
