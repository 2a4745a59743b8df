using AntPat.Formats.Input;
using AntPat.Geodesy;
using AntPat.Hosting;
using AntPat.Service.Vmes.Eirp;
using AntPat.Types.V1;

namespace AntPat.Service.Vmes.Studies;

/// <summary>Checks that stations see their satellites.</summary>
internal static class Stations
{
    public static EarthSite ReadSite(string field, Site? site)
    {
        var place = SiteField.Read(field, Check.Required(field, site, "Give lat_deg and lon_deg."));
        return GeostationaryArc.VisibleHalfSpanDeg(place) >= 3 ? place : throw new InputException(
            $"{field}.lat_deg", $"is {place.LatDeg}, from where the geostationary arc is below the horizon or barely on it. Allowed: -81.3 to 81.3.");
    }

    /// <param name="field">The path of the satellite's longitude.</param>
    /// <param name="site">A site that <see cref="ReadSite"/> gave.</param>
    /// <param name="satelliteLonDeg">The longitude.</param>
    /// <param name="whose">The site, in words.</param>
    public static ArcView Sight(string field, EarthSite site, double satelliteLonDeg, string whose = "the site")
    {
        var (arc, halfSpanDeg) = (new ArcView(site, satelliteLonDeg), GeostationaryArc.VisibleHalfSpanDeg(site) ?? 0);
        return arc.Satellite.ElevationDeg >= 0 ? arc : throw new InputException(
            field,
            $"is {satelliteLonDeg}, which is {-arc.Satellite.ElevationDeg:F1} degrees below {whose}'s horizon. Allowed from there: "
            + $"{Math.IEEERemainder(site.LonDeg - halfSpanDeg + 0.05, 360):F1} eastward to {Math.IEEERemainder(site.LonDeg + halfSpanDeg - 0.05, 360):F1}.");
    }
}
