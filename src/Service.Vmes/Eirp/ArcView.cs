using AntPat.Geodesy;

namespace AntPat.Service.Vmes.Eirp;

/// <summary>A direction along the geostationary arc.</summary>
/// <param name="Side">1 for east, -1 for west, and 0 without a site.</param>
/// <param name="OffAxisDeg">φ, the angle from the wanted satellite.</param>
/// <param name="Look">Where it is in the terminal's sky.</param>
internal readonly record struct ArcDirection(int Side, double OffAxisDeg, LookAngles Look);

/// <summary>The wanted satellite and the geostationary arc, as a terminal sees them.</summary>
internal sealed class ArcView
{
    private readonly EarthSite? _site;
    private readonly double _satelliteLonDeg, _visibleHalfSpanDeg;

    /// <summary>The terminal under its satellite of section 5, for which the geometry is eq. (9).</summary>
    public ArcView() => Satellite = new(90, 0);

    /// <summary>A terminal at a site from which the satellite is above the horizon.</summary>
    public ArcView(EarthSite site, double satelliteLonDeg)
    {
        _site = site;
        _satelliteLonDeg = site.LonDeg + Math.IEEERemainder(satelliteLonDeg - site.LonDeg, 360);
        _visibleHalfSpanDeg = GeostationaryArc.VisibleHalfSpanDeg(site) ?? 0;
        var look = site.LookAt(GeostationaryArc.PositionKm(satelliteLonDeg));

        // The zenith has no azimuth. As in eq. (9), elevation errors then run along the arc.
        Satellite = look.ElevationDeg > 90 - 1e-7 ? new(90, 90) : look;
    }

    public LookAngles Satellite { get; }

    public IReadOnlyList<int> Sides => _site is null ? [0] : [1, -1];

    public double WidestDeg => Sides.Max(LastOffAxisDeg);

    public double LastOffAxisDeg(int side) => _site is { } site ? Satellite.AngleToDeg(LookAt(site, HorizonLonDeg(site, side))) : 180;

    public ArcDirection Direction(int side, double offAxisDeg)
    {
        if (_site is not { } site)
        {
            return new(side, offAxisDeg, new(90 - offAxisDeg, 0));
        }

        var lonDeg = Bisection.LastTrue(
            _satelliteLonDeg, HorizonLonDeg(site, side), 1e-11, lon => Satellite.AngleToDeg(LookAt(site, lon)) <= offAxisDeg);
        return new(side, offAxisDeg, LookAt(site, lonDeg));
    }

    private static LookAngles LookAt(EarthSite site, double lonDeg) => site.LookAt(GeostationaryArc.PositionKm(lonDeg));

    private double HorizonLonDeg(EarthSite site, int side) => site.LonDeg + side * _visibleHalfSpanDeg;
}
