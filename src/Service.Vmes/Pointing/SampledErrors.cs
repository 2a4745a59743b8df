using System.Runtime.CompilerServices;
using AntPat.Geodesy;
using AntPat.Service.Vmes.Sampling;

namespace AntPat.Service.Vmes.Pointing;

/// <summary>
/// The distribution that a simulation's counts estimate. A count is spread evenly over its bin and over both signs of
/// each error, since the laws are symmetric; that about halves the variance.
/// </summary>
internal sealed class SampledErrors : IPointingErrors
{
    private readonly LookAngles _satellite;
    private readonly ErrorBins _elevationBins, _azimuthBins;

    // For each azimuth bin and elevation edge: the share of samples in that column and under that edge, and its integral.
    private readonly (double Share, double IntegralDeg)[] _cumulative;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SampledErrors(ErrorCounts counts, LookAngles satellite)
    {
        (_satellite, _elevationBins, _azimuthBins, SampleCount) = (satellite, counts.ElevationBins, counts.AzimuthBins, counts.SampleCount);
        var edgesDeg = _elevationBins.EdgesDeg;
        _cumulative = new (double, double)[_azimuthBins.Count * edgesDeg.Length];
        for (var column = 0; column < _azimuthBins.Count; column++)
        {
            var cells = counts.Column(column);
            var sums = _cumulative.AsSpan(column * edgesDeg.Length, edgesDeg.Length);
            long total = 0;
            for (var i = 0; i < cells.Length; i++)
            {
                total += cells[i];
                var share = (double)total / SampleCount;
                sums[i + 1] = (share, sums[i].IntegralDeg + (sums[i].Share + share) / 2 * (edgesDeg[i + 1] - edgesDeg[i]));
            }
        }
    }

    public long SampleCount { get; }

    /// <summary>
    /// A sample scores the share of its four mirror images that are in the event. The weight is the mean square of that
    /// score over its mean, found on a coarse grid. It is held to a half at least, which is its value for an event on
    /// one axis, so that it also covers the neighbouring events.
    /// </summary>
    public Evidence EvidenceFor(LookAngles target, Func<double, bool> occursAtAngleDeg)
    {
        const int Stride = 8;
        var (toward, edgesDeg) = (target.ToVector(), _elevationBins.EdgesDeg);
        double mean = 0, meanSquare = 0;
        for (var column = Stride / 2; column < _azimuthBins.Count; column += Stride)
        {
            for (var bin = 0; bin + Stride < edgesDeg.Length; bin += Stride)
            {
                var share = Cumulative(column, edgesDeg[bin + Stride]).Share - Cumulative(column, edgesDeg[bin]).Share;
                var (e, a) = (edgesDeg[bin + Stride / 2], _azimuthBins.EdgesDeg[column]);
                var score = share > 0 ? Score(e, a) + Score(e, -a) + Score(-e, a) + Score(-e, -a) : 0;
                (mean, meanSquare) = (mean + share * score, meanSquare + share * score * score);
            }
        }

        return new(SampleCount, mean > 0 ? Math.Max(0.5, meanSquare / mean) : 1);

        double Score(double elevationDeg, double azimuthDeg) =>
            occursAtAngleDeg(new LookAngles(_satellite.ElevationDeg - elevationDeg, _satellite.AzimuthDeg - azimuthDeg).ToVector().AngleToDeg(toward)) ? 0.25 : 0;
    }

    public (double Elevation, double Azimuth) ProbabilityOfSizeAtMost(double sizeDeg)
    {
        var edgesDeg = _azimuthBins.EdgesDeg;
        double elevation = 0, azimuth = 0;
        for (var column = 0; column < _azimuthBins.Count; column++)
        {
            elevation += Cumulative(column, sizeDeg).Share;
            azimuth += ColumnShare(column) * Math.Clamp((sizeDeg - edgesDeg[column]) / (edgesDeg[column + 1] - edgesDeg[column]), 0, 1);
        }

        return (Math.Min(elevation, 1), Math.Min(azimuth, 1));
    }

    public double ProbabilityWithin(LookAngles target, double angleDeg) => ErrorCap.Probability(_satellite, target, angleDeg, ShareOf);

    /// <summary>The share of samples in a slice, each of whose ends is within 180 degrees of azimuth on the same side of 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ShareOf(ErrorCap.Chord inner, ErrorCap.Chord outer)
    {
        var edgesDeg = _azimuthBins.EdgesDeg;
        var share = 0.0;
        var from = inner;
        for (var column = _azimuthBins.IndexOf(inner.AzimuthDeg); from.AzimuthDeg < outer.AzimuthDeg && column < _azimuthBins.Count; column++)
        {
            var to = edgesDeg[column + 1] < outer.AzimuthDeg ? inner.Toward(outer, edgesDeg[column + 1]) : outer;
            var widthShare = (to.AzimuthDeg - from.AzimuthDeg) / (edgesDeg[column + 1] - edgesDeg[column]);
            share += widthShare * (MeanShareUnder(column, from.HighDeg, to.HighDeg) - MeanShareUnder(column, from.LowDeg, to.LowDeg));
            from = to;
        }

        return share / 4; // Each count stands for four combinations of sign.
    }

    // The mean along a sloping limit, which stays right when the column's samples all lie in one thin bin.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MeanShareUnder(int column, double fromDeg, double toDeg) => Math.Abs(toDeg - fromDeg) < 1e-3 * Math.Abs(fromDeg) + 1e-5
        ? Cumulative(column, (fromDeg + toDeg) / 2).Share
        : (Cumulative(column, toDeg).IntegralDeg - Cumulative(column, fromDeg).IntegralDeg) / (toDeg - fromDeg);

    /// <summary>A column's share from 0 to a signed elevation error of up to a turn and a half, and its integral.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Share, double IntegralDeg) Cumulative(int column, double elevationDeg)
    {
        var edgesDeg = _elevationBins.EdgesDeg;
        var overDeg = Math.Abs(elevationDeg) - 180;
        var sizeDeg = overDeg > 0 ? 180 - overDeg : Math.Abs(elevationDeg);
        var bin = _elevationBins.IndexOf(Math.Abs(sizeDeg));
        var (low, high) = (_cumulative[column * edgesDeg.Length + bin], _cumulative[column * edgesDeg.Length + bin + 1]);
        var intoDeg = Math.Abs(sizeDeg) - edgesDeg[bin];
        var share = low.Share + (high.Share - low.Share) * intoDeg / (edgesDeg[bin + 1] - edgesDeg[bin]);
        var integralDeg = low.IntegralDeg + (low.Share + share) / 2 * intoDeg;
        if (overDeg > 0)
        {
            (share, integralDeg) = (2 * ColumnShare(column) - Math.CopySign(share, sizeDeg), integralDeg + 2 * ColumnShare(column) * overDeg);
        }

        return (Math.CopySign(share, elevationDeg), integralDeg);
    }

    private double ColumnShare(int column) => _cumulative[(column + 1) * _elevationBins.EdgesDeg.Length - 1].Share;
}
