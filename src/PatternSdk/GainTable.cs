namespace AntPat.PatternSdk;

/// <summary>A curve as rows to interpolate linearly, made by <see cref="GainCurve.Tabulate"/>.</summary>
public sealed class GainTable
{
    internal GainTable(double[] anglesDeg, double[] gainsDbi, double floorGainDbi) =>
        (AnglesDeg, GainsDbi, PeakGainDbi, FloorGainDbi) = (anglesDeg, gainsDbi, gainsDbi.Max(), floorGainDbi);

    /// <summary>Strictly increasing, from 0 to 180. A step is two rows at neighbouring doubles.</summary>
    public ReadOnlyMemory<double> AnglesDeg { get; }

    /// <summary>The gain at each angle.</summary>
    public ReadOnlyMemory<double> GainsDbi { get; }

    /// <summary>The highest gain in the table.</summary>
    public double PeakGainDbi { get; }

    /// <summary>The gain under which the table does not follow the curve.</summary>
    public double FloorGainDbi { get; }
}

/// <summary>A curve has too many lobes to tabulate as finely and as deeply as was asked.</summary>
public sealed class TableTooLargeException : Exception
{
    internal TableTooLargeException(int rowLimit)
        : base($"has too many lobes: its table would pass {rowLimit} rows.")
    {
    }
}
