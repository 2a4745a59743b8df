using AntPat.Geodesy;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace AntPat.Service.Vmes.Rain;

/// <summary>Rain attenuation on an Earth-space path: Rec. ITU-R P.618-14, section 2.2.1.1. Percentages are of an average year.</summary>
internal sealed class RainPath
{
    public const double LeastPercent = 0.001, GreatestPercent = 5, HighestFrequencyGhz = 55;

    private const double EffectiveEarthRadiusKm = 8500;

    private readonly double _sinElevation, _beta, _groundKm;

    public RainPath(double latDeg, double heightKm, double elevationDeg, double frequencyGhz, double tiltDeg, double r001MmH, double rainHeightKm)
    {
        Specific = SpecificAttenuation.For(frequencyGhz, elevationDeg, tiltDeg);
        (_sinElevation, var cosElevation) = double.SinCosPi(elevationDeg / 180);
        var (h, gamma) = (rainHeightKm - heightKm, Specific.DbPerKm(r001MmH));
        if (h <= 0)
        {
            return;
        }

        // Steps 2 to 9.
        var slantKm = elevationDeg >= 5 ? h / _sinElevation : 2 * h / (Math.Sqrt(_sinElevation * _sinElevation + 2 * h / EffectiveEarthRadiusKm) + _sinElevation);
        (_groundKm, IsUnderRain) = (slantKm * cosElevation, true);
        var horizontal = 1 / (1 + 0.78 * Math.Sqrt(_groundKm * gamma / frequencyGhz) - 0.38 * (1 - Math.Exp(-2 * _groundKm)));
        var rainKm = 180 * double.Atan2Pi(h, _groundKm * horizontal) > elevationDeg ? slantKm * horizontal : h / _sinElevation;
        var chi = Math.Max(0, 36 - Math.Abs(latDeg));
        var vertical = 1 / (1 + Math.Sqrt(_sinElevation) * (31 * (1 - Math.Exp(-elevationDeg / (1 + chi))) * Math.Sqrt(rainKm * gamma) / (frequencyGhz * frequencyGhz) - 0.45));
        A001Db = gamma * rainKm * vertical;
        _beta = chi == 0 ? 0 : 0.005 * chi + (elevationDeg >= 25 ? 0 : 1.8 - 4.25 * _sinElevation);

        // On wet, low paths step 10 turns over inside its own range, and a distribution cannot.
        PeakPercent = Math.Exp(Bisection.LastTrue(Math.Log(LeastPercent), Math.Log(GreatestPercent), 1e-9, logP => Step10Db(Math.Exp(logP + 1e-5)) > Step10Db(Math.Exp(logP - 1e-5))));
    }

    public SpecificAttenuation Specific { get; }

    public double A001Db { get; }

    /// <summary>Where the attenuation is greatest: nearly always 0.001 %.</summary>
    public double PeakPercent { get; } = LeastPercent;

    private bool IsUnderRain { get; }

    /// <summary>Step 10 as it stands, for 0.001 to 5 %.</summary>
    public double Step10Db(double percent) => A001Db <= 0 ? 0 : A001Db * Math.Pow(
        percent / 0.01, -(0.655 + 0.033 * Math.Log(percent) - 0.045 * Math.Log(A001Db) - (percent >= 1 ? 0 : _beta) * (1 - percent) * _sinElevation));

    /// <summary>The whole distribution: nothing above 5 %, as in the ITU's own examples, and no more than the peak below it.</summary>
    public double AttenuationDb(double percent) => percent > GreatestPercent ? 0 : Step10Db(Math.Max(percent, PeakPercent));

    /// <summary>The share of time for which the whole distribution is above an attenuation of 0 or more.</summary>
    public double ExceededPercent(double attenuationDb) => attenuationDb >= Step10Db(PeakPercent) ? 0
        : attenuationDb < Step10Db(GreatestPercent) ? GreatestPercent
        : Math.Exp(Bisection.LastTrue(Math.Log(PeakPercent), Math.Log(GreatestPercent), 1e-12, logP => Step10Db(Math.Exp(logP)) > attenuationDb));

    /// <summary>Section 2.2.1.2: the probability of any attenuation, from that of rain at the station. Both are fractions.</summary>
    public double AttenuationProbability(double p0)
    {
        if (p0 == 0 || !IsUnderRain)
        {
            return 0;
        }

        // The bivariate normal tail, by Owen's identity.
        double alpha = -Normal.InvCDF(0, 1, p0), rho = 0.59 * Math.Exp(-_groundKm / 31) + 0.41 * Math.Exp(-_groundKm / 800);
        var both = p0 - Integrate.GaussLegendre(t => Math.Exp(-alpha * alpha * (1 + t * t) / 2) / (1 + t * t), 0, Math.Sqrt(Math.Max(0, 1 - rho) / (1 + rho)), 32) / Math.PI;
        return 1 - (1 - p0) * Math.Pow(Math.Max(0, both - p0 * p0) / (p0 * (1 - p0)), p0);
    }
}
