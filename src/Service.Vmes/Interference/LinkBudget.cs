using AntPat.Geodesy;
using AntPat.Patterns.V1;
using AntPat.Service.Vmes.Eirp;
using AntPat.Service.Vmes.Rain;
using AntPat.Types.V1;
using AntPat.Vmes.V1;

namespace AntPat.Service.Vmes.Interference;

/// <summary>One interferer's two paths into the victim's receiver, as multiples of that receiver's own noise at the peak gain.</summary>
internal sealed record Leak(InterfererCoefficients Coefficients, RelativePattern Pattern, LookAngles Own, LookAngles Victim, double Direct, double Relayed, Fade Fade)
{
    private readonly Vector3D _own = Own.ToVector(), _victim = Victim.ToVector();

    /// <summary>The interference with the boresight in a direction. Both gains come from the same error.</summary>
    public double At(Vector3D boresight) => Direct * Pattern.GainRatio(boresight, _victim) + (Relayed > 0 ? Relayed * Pattern.GainRatio(boresight, _own) : 0);

    public double Static => At(_own);
}

/// <summary>
/// The coefficients of S.1857, Annex 2, eq. (17) and (18). Powers are multiples of the downlink's clear-sky noise, so that
/// each e of eq. (26) is its numerator here over <see cref="Total"/>. Section 4: further interferers add their own terms.
/// </summary>
internal sealed class LinkBudget
{
    private const double BoltzmannDb = -228.6, PerHertzDb = -46.0206;

    public LinkBudget(InterferenceRequest request, IList<TabulatePatternResponse> tables)
    {
        var (link, victim, isWorstMonth) = (request.Link, request.Victim, request.TimeBase == TimeBase.WorstMonth);
        var satelliteKm = GeostationaryArc.PositionKm(victim.SatelliteLonDeg);
        Fade FadeAt(Site site, RainClimate? rain, double frequencyGhz) => new(
            rain is null ? null : new(site.LatDeg, site.HeightM / 1000, Place(site).LookAt(satelliteKm).ElevationDeg, frequencyGhz, link.PolarizationTiltDeg, rain.R001MmH, rain.HeightKm),
            isWorstMonth);
        double FreeSpaceDb(Site site, double frequencyGhz) => 20 * Math.Log10(4 * Math.PI * (Place(site).PositionKm - satelliteKm).Length * frequencyGhz / 0.000299792458);

        (Uplink, Downlink) = (FadeAt(victim.Transmitter.Site, victim.Transmitter.Rain, link.UplinkGhz), FadeAt(victim.Receiver.Site, victim.Receiver.Rain, link.DownlinkGhz));
        DownlinkLossDb = link.HasDownlinkLossDb ? link.DownlinkLossDb : FreeSpaceDb(victim.Receiver.Site, link.DownlinkGhz);
        (C3, C4) = (Ratio(link.ReceiverGOverTDbK + link.SatelliteGainDb - link.SatelliteGOverTDbK - DownlinkLossDb), link.RainTemperatureK / link.ReceiverTemperatureK);
        var (receiver, receiverPattern) = (Place(victim.Receiver.Site), victim.Receiver.Pattern is null ? null : new RelativePattern(tables[^1].AnglesDeg, tables[^1].GainDbi));
        Leaks =
        [
            .. InterferenceRequests.Interferers(request).Select((each, i) =>
            {
                var (interferer, pattern) = (each.Interferer, new RelativePattern(tables[i].AnglesDeg, tables[i].GainDbi));
                var (own, toward) = (new ArcView(Place(interferer.Site), interferer.SatelliteLonDeg).Satellite, Place(interferer.Site).LookAt(satelliteKm));
                var fromReceiver = receiver.LookAt(GeostationaryArc.PositionKm(interferer.SatelliteLonDeg));
                var c = new InterfererCoefficients
                {
                    OffAxisDeg = own.AngleToDeg(toward),
                    ReceiverOffAxisDeg = fromReceiver.AngleToDeg(receiver.LookAt(satelliteKm)),
                    StaticBoresightDbw40Khz = interferer.StaticBoresightDbw40Khz,
                    UplinkLossDb = link.HasUplinkLossDb ? link.UplinkLossDb : FreeSpaceDb(interferer.Site, link.UplinkGhz),
                };
                double gainDb = pattern.GainDb(c.OffAxisDeg), overNoiseDb = c.StaticBoresightDbw40Khz + PerHertzDb - BoltzmannDb - c.UplinkLossDb;
                c.C1 = receiverPattern is null || fromReceiver.ElevationDeg < 0
                    ? 0
                    : Ratio(interferer.SatelliteGainDb - link.SatelliteGainDb + receiverPattern.GainDb(c.ReceiverOffAxisDeg) - gainDb);
                (c.C2, c.C5) = (Ratio(overNoiseDb + gainDb + link.SatelliteGOverTDbK), Ratio(-overNoiseDb - interferer.SatelliteGOverTDbK));
                return new Leak(c, pattern, own, toward, c.C2 * C3 / Ratio(gainDb), c.C1 * c.C2 * C3, FadeAt(interferer.Site, interferer.Rain, link.UplinkGhz));
            }),
        ];
        Noise = 1 + C3 + Leaks.Sum(leak => leak.Relayed * leak.Coefficients.C5);
        Total = Noise + Leaks.Sum(leak => leak.Static);
    }

    public Fade Uplink { get; }

    public Fade Downlink { get; }

    public IReadOnlyList<Leak> Leaks { get; }

    public double C3 { get; }

    public double C4 { get; }

    public double DownlinkLossDb { get; }

    /// <summary>All noise in clear sky.</summary>
    public double Noise { get; }

    /// <summary>Noise and static interference in clear sky: the denominator of eq. (26).</summary>
    public double Total { get; }

    public static double Ratio(double db) => Math.Pow(10, db / 10);

    private static EarthSite Place(Site site) => new(site.LatDeg, site.LonDeg, site.HeightM);
}
