namespace AntPat.Formats.Plots;

/// <summary>What to draw in one panel of a plot.</summary>
public sealed record Chart(string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<ChartLine> Lines)
{
    /// <summary>X is then an angle in degrees, clockwise from the top, and Y the radius.</summary>
    public bool IsPolar { get; init; }
}

/// <summary>An axis. An end that is NaN follows the data.</summary>
public sealed record ChartAxis(string Title, double Minimum = double.NaN, double Maximum = double.NaN, bool IsLogarithmic = false);

/// <summary>A curve. One without a name is left out of the legend.</summary>
public sealed record ChartLine(string? Name, IEnumerable<double> X, IEnumerable<double> Y)
{
    public bool IsDashed { get; init; }

    /// <summary>Lines with the same number share a colour. By default each has its own.</summary>
    public int? Colour { get; init; }
}
