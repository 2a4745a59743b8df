using System.Numerics;

namespace AntPat.PatternSdk;

/// <summary>
/// Gain against one angle. Use <see cref="Piecewise"/> for a recommendation's table, and derive from this class for
/// anything else. A curve is immutable, and is used from many threads at once.
/// </summary>
public abstract class GainCurve
{
    /// <summary>The gain given for any null that is deeper, so that every result is finite.</summary>
    public const double NullGainDbi = -300;

    private const int ChunkLength = 512;

    /// <summary>
    /// True, the default, when the gain at -x equals that at x: <see cref="Compute"/> then sees angles of 0 to 180 only.
    /// When false it sees -180 to 180.
    /// </summary>
    public virtual bool IsSymmetric => true;

    /// <summary>The angles, 0 to 180, at which the curve has a step or a corner on either side. Tables are exact there.</summary>
    public virtual IReadOnlyList<double> BreakAnglesDeg => [];

    /// <summary>The width of the narrowest lobe between break angles, so that a table misses none.</summary>
    public virtual double LobeWidthDeg => 1;

    /// <summary>Brings any finite angle into -180 to 180, leaving those already there untouched.</summary>
    public static double WrapDeg(double angleDeg) => Math.Abs(angleDeg) <= 180 ? angleDeg : Math.IEEERemainder(angleDeg, 360);

    /// <summary>The gain at one angle, the same to the bit as <see cref="Fill"/> gives.</summary>
    public double GainDbi(double angleDeg)
    {
        double gainDbi = 0;
        Fill(new ReadOnlySpan<double>(in angleDeg), new Span<double>(ref gainDbi));
        return gainDbi;
    }

    /// <summary>Computes the gain at each of any finite angles, without allocating.</summary>
    /// <exception cref="ArithmeticException">The curve gave NaN or positive infinity.</exception>
    public void Fill(ReadOnlySpan<double> anglesDeg, Span<double> gainsDbi)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(gainsDbi.Length, anglesDeg.Length);
        var symmetric = IsSymmetric;
        Span<double> buffer = stackalloc double[Math.Min(ChunkLength, anglesDeg.Length)];
        for (var start = 0; start < anglesDeg.Length; start += ChunkLength)
        {
            var foldedDeg = buffer[..Math.Min(ChunkLength, anglesDeg.Length - start)];
            var gains = gainsDbi.Slice(start, foldedDeg.Length);
            anglesDeg.Slice(start, foldedDeg.Length).CopyTo(foldedDeg);
            if (!AllWithin(foldedDeg, symmetric ? 0 : -180, 180))
            {
                Fold(foldedDeg, symmetric);
            }

            Compute(foldedDeg, gains);
            if (!AllWithin(gains, NullGainDbi, double.MaxValue))
            {
                RaiseNulls(foldedDeg, gains);
            }
        }
    }

    /// <summary>
    /// A table from 0 to 180 degrees that linear interpolation follows. For a curve that is not symmetric it holds the
    /// higher of the two sides.
    /// </summary>
    /// <param name="toleranceDb">The largest error of interpolation.</param>
    /// <param name="depthDb">How far under the peak the table follows the curve. Lower gains are raised to that floor.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="TableTooLargeException">The curve has too many lobes for this tolerance and depth.</exception>
    public GainTable Tabulate(double toleranceDb, double depthDb, CancellationToken cancellation) =>
        new Tabulator(this, toleranceDb, cancellation).Run(depthDb);

    /// <summary>Prepares to find the angles at which the gain falls to given levels.</summary>
    /// <exception cref="TableTooLargeException">The curve has too many lobes.</exception>
    public InverseGainCurve Invert(CancellationToken cancellation) => new(this, MonotoneAnglesDeg(cancellation));

    /// <summary>The gain at an angle of 0 to 180, on whichever side it is higher.</summary>
    internal double HigherSideDbi(double angleDeg) => IsSymmetric ? GainDbi(angleDeg) : Math.Max(GainDbi(angleDeg), GainDbi(-angleDeg));

    /// <summary>Increasing angles from 0 to 180, between which the gain only falls or only rises.</summary>
    private protected virtual double[] MonotoneAnglesDeg(CancellationToken cancellation)
    {
        // A table's lowest row can be a little above the true trough, and a level between the two would be passed over.
        var table = Tabulate(toleranceDb: 0.01, depthDb: 150, cancellation);
        double[] anglesDeg = table.AnglesDeg.ToArray(), gainsDbi = table.GainsDbi.ToArray();
        var troughs = Enumerable.Range(1, anglesDeg.Length - 2)
            .Where(i => gainsDbi[i] < gainsDbi[i - 1] && gainsDbi[i] <= gainsDbi[i + 1] && gainsDbi[i] > table.FloorGainDbi)
            .Select(i => TroughDeg(anglesDeg[i - 1], anglesDeg[i + 1]));
        return [.. anglesDeg.Concat(troughs).Distinct().Order()];
    }

    /// <summary>Computes the gain at each angle. The spans have the same length and do not overlap.</summary>
    protected abstract void Compute(ReadOnlySpan<double> anglesDeg, Span<double> gainsDbi);

    private double TroughDeg(double fromDeg, double toDeg)
    {
        for (var step = 0; step < 30; step++)
        {
            var thirdDeg = (toDeg - fromDeg) / 3;
            (fromDeg, toDeg) = HigherSideDbi(fromDeg + thirdDeg) <= HigherSideDbi(toDeg - thirdDeg) ? (fromDeg, toDeg - thirdDeg) : (fromDeg + thirdDeg, toDeg);
        }

        return (fromDeg + toDeg) / 2;
    }

    private static void Fold(Span<double> anglesDeg, bool symmetric)
    {
        foreach (ref var angleDeg in anglesDeg)
        {
            if (!double.IsFinite(angleDeg))
            {
                throw new ArgumentOutOfRangeException(nameof(anglesDeg), angleDeg, "Angles must be finite.");
            }

            angleDeg = symmetric ? Math.Abs(WrapDeg(angleDeg)) : WrapDeg(angleDeg);
        }
    }

    private static void RaiseNulls(ReadOnlySpan<double> anglesDeg, Span<double> gainsDbi)
    {
        for (var i = 0; i < gainsDbi.Length; i++)
        {
            gainsDbi[i] = Math.Max(gainsDbi[i], NullGainDbi);
            if (!double.IsFinite(gainsDbi[i]))
            {
                throw new ArithmeticException(FormattableString.Invariant($"The gain at {anglesDeg[i]} degrees is {gainsDbi[i]}."));
            }
        }
    }

    private static bool AllWithin(ReadOnlySpan<double> values, double minimum, double maximum)
    {
        var within = Vector<long>.AllBitsSet;
        for (; values.Length >= Vector<double>.Count; values = values[Vector<double>.Count..])
        {
            var lanes = new Vector<double>(values);
            within &= Vector.GreaterThanOrEqual(lanes, new(minimum)) & Vector.LessThanOrEqual(lanes, new(maximum));
        }

        var all = within == Vector<long>.AllBitsSet;
        foreach (var value in values)
        {
            all &= value >= minimum && value <= maximum;
        }

        return all;
    }
}
