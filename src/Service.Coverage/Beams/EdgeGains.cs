using AntPat.Coverage.V1;
using AntPat.Formats.Input;
using AntPat.Geodesy;
using AntPat.Hosting;

namespace AntPat.Service.Coverage.Beams;

/// <summary>An edge gain that varies: given at corners, and linear in azimuth about the beam's axis (S.672, Annex 1, section 2.2).</summary>
internal sealed class EdgeGains
{
    private readonly ViewPoint _axis;
    private readonly double[] _azimuthsDeg, _gainsDb;

    public EdgeGains(IReadOnlyList<PlacedGain> corners, SatelliteView view, ViewPoint axis)
    {
        _axis = axis;
        var sorted = corners.Select((corner, i) =>
        {
            var field = $"beam.corner_gains[{i}]";
            var site = new EarthSite(Check.Required($"{field}.lat_deg", corner.HasLatDeg, corner.LatDeg, -90, 90), SiteField.ReadLonDeg($"{field}.lon_deg", corner.HasLonDeg, corner.LonDeg));
            return ((view.Project(site) - axis).AzimuthDeg, GainDb: Check.InRange($"{field}.gain_db", corner.GainDb, -30, 30));
        }).OrderBy(corner => corner.AzimuthDeg).DistinctBy(corner => corner.AzimuthDeg).ToList();
        _azimuthsDeg = [sorted[^1].AzimuthDeg - 360, .. sorted.Select(corner => corner.AzimuthDeg), sorted[0].AzimuthDeg + 360];
        _gainsDb = [sorted[^1].GainDb, .. sorted.Select(corner => corner.GainDb), sorted[0].GainDb];
    }

    public double RelativeDb(ViewPoint foot)
    {
        var azimuthDeg = (foot - _axis).AzimuthDeg;
        var found = Array.BinarySearch(_azimuthsDeg, azimuthDeg);
        var next = ~found;
        return found >= 0
            ? _gainsDb[found]
            : _gainsDb[next - 1] + (_gainsDb[next] - _gainsDb[next - 1]) * (azimuthDeg - _azimuthsDeg[next - 1]) / (_azimuthsDeg[next] - _azimuthsDeg[next - 1]);
    }
}
