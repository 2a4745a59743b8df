using AntPat.Formats.Input;
using AntPat.Geodesy;
using AntPat.Types.V1;

namespace AntPat.Hosting;

/// <summary>Checks places and longitudes in requests, alike for every service.</summary>
public static class SiteField
{
    public static EarthSite Read(string field, Site site) => new(
        Check.Required($"{field}.lat_deg", site.HasLatDeg, site.LatDeg, -90, 90),
        ReadLonDeg($"{field}.lon_deg", site.HasLonDeg, site.LonDeg),
        Check.InRange($"{field}.height_m", site.HeightM, -500, 20_000));

    public static double ReadLonDeg(string field, bool isPresent, double lonDeg) => Check.Required(field, isPresent, lonDeg, -180, 360);
}
