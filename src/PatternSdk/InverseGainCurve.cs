namespace AntPat.PatternSdk;

/// <summary>
/// Finds where a curve falls to a level. Made by <see cref="GainCurve.Invert"/>. For a curve that is not symmetric,
/// the higher of its two sides counts.
/// </summary>
public sealed class InverseGainCurve
{
    // A level that differs from a plateau only by rounding is on it.
    private const double RoundingDb = 1e-9;

    private readonly GainCurve _curve;
    private readonly double[] _anglesDeg, _lowestSoFarDbi;

    internal InverseGainCurve(GainCurve curve, double[] monotoneAnglesDeg)
    {
        (_curve, _anglesDeg, _lowestSoFarDbi) = (curve, monotoneAnglesDeg, Array.ConvertAll(monotoneAnglesDeg, curve.HigherSideDbi));
        PeakGainDbi = _lowestSoFarDbi.Max();
        for (var i = 1; i < _lowestSoFarDbi.Length; i++)
        {
            _lowestSoFarDbi[i] = Math.Min(_lowestSoFarDbi[i], _lowestSoFarDbi[i - 1]);
        }
    }

    /// <summary>The curve's highest gain.</summary>
    public double PeakGainDbi { get; }

    /// <summary>The least angle, 0 to 180, at which the gain is at or under a level. Null if there is none.</summary>
    public double? AngleDeg(double gainDbi)
    {
        var levelDbi = gainDbi + RoundingDb;
        int above = -1, under = _anglesDeg.Length;
        while (under - above > 1)
        {
            var middle = (above + under) / 2;
            (above, under) = _lowestSoFarDbi[middle] > levelDbi ? (middle, under) : (above, middle);
        }

        if (under == 0 || under == _anglesDeg.Length)
        {
            return under == 0 ? 0 : null;
        }

        double aboveDeg = _anglesDeg[above], underDeg = _anglesDeg[under];
        while (underDeg - aboveDeg > 1e-12)
        {
            var middleDeg = (aboveDeg + underDeg) / 2;
            (aboveDeg, underDeg) = _curve.HigherSideDbi(middleDeg) > levelDbi ? (middleDeg, underDeg) : (aboveDeg, middleDeg);
        }

        return underDeg;
    }

    /// <summary>Whether the gain stays at a level just beyond the angle at which it reaches it.</summary>
    public bool IsPlateau(double gainDbi, double angleDeg) =>
        angleDeg < 180 && Math.Abs(_curve.HigherSideDbi(angleDeg + 1e-3) - gainDbi) <= RoundingDb;
}
