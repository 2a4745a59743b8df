using AntPat.Geodesy;

namespace AntPat.Service.Vmes.Pointing;

/// <summary>The distribution of the pairs in a drive log, exactly as recorded (S.1857, Annex 1, section 7.1).</summary>
internal sealed class LoggedErrors : IPointingErrors
{
    // Few enough that a batch outlasts the correlation of a vehicle's motion, and enough to estimate a variance.
    private const int BatchCount = 32;

    private readonly LookAngles _satellite;
    private readonly IReadOnlyList<double> _elevationsDeg, _azimuthsDeg;
    private readonly double[] _sortedElevationSizesDeg, _sortedAzimuthSizesDeg;
    private readonly PointTree _boresights;

    public LoggedErrors(IReadOnlyList<double> elevationsDeg, IReadOnlyList<double> azimuthsDeg, LookAngles satellite, CancellationToken cancellation)
    {
        (_elevationsDeg, _azimuthsDeg, _satellite) = (elevationsDeg, azimuthsDeg, satellite);
        _sortedElevationSizesDeg = SortedSizes(elevationsDeg, cancellation);
        _sortedAzimuthSizesDeg = SortedSizes(azimuthsDeg, cancellation);
        _boresights = new(Enumerable.Range(0, elevationsDeg.Count).Select(Boresight).ToArray(), cancellation);
    }

    public long SampleCount => _elevationsDeg.Count;

    public double ProbabilityWithin(LookAngles target, double angleDeg) => angleDeg >= 180
        ? 1
        : (double)_boresights.CountNearerThan(target.ToVector(), Math.Pow(2 * double.SinPi(angleDeg / 360), 2)) / SampleCount;

    public (double Elevation, double Azimuth) ProbabilityOfSizeAtMost(double sizeDeg) =>
        (ShareAtMost(_sortedElevationSizesDeg, sizeDeg), ShareAtMost(_sortedAzimuthSizesDeg, sizeDeg));

    /// <summary>By batch means: successive rows of a log are alike, so stretches of it differ more than chance would have them.</summary>
    public Evidence EvidenceFor(LookAngles target, Func<double, bool> occursAtAngleDeg)
    {
        var batchLength = _elevationsDeg.Count / BatchCount;
        if (batchLength < 2)
        {
            return new(SampleCount, 1);
        }

        var toward = target.ToVector();
        var shares = Enumerable.Range(0, BatchCount)
            .Select(batch => (double)Enumerable.Range(batch * batchLength, batchLength).Count(row => occursAtAngleDeg(Boresight(row).AngleToDeg(toward))) / batchLength)
            .ToArray();
        var mean = shares.Average();
        var varianceOfMean = shares.Sum(share => (share - mean) * (share - mean)) / (BatchCount - 1) / BatchCount;
        return new(varianceOfMean > 0 ? Math.Min(SampleCount, mean * (1 - mean) / varianceOfMean) : SampleCount, 1);
    }

    private static double[] SortedSizes(IEnumerable<double> errorsDeg, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var sizesDeg = errorsDeg.Select(errorDeg => Math.Abs(Math.IEEERemainder(errorDeg, 360))).ToArray();
        Array.Sort(sizesDeg);
        return sizesDeg;
    }

    private static double ShareAtMost(double[] sorted, double value) =>
        (double)~Array.BinarySearch(sorted, value, Comparer<double>.Create((item, sought) => item <= sought ? -1 : 1)) / sorted.Length;

    private Vector3D Boresight(int row) =>
        new LookAngles(_satellite.ElevationDeg - _elevationsDeg[row] % 360, _satellite.AzimuthDeg - _azimuthsDeg[row] % 360).ToVector();
}
