using System.Security.Cryptography;
using AntPat.Formats.Input;
using AntPat.Geodesy;
using AntPat.Hosting;
using AntPat.Service.Vmes.Sampling;
using AntPat.Vmes.V1;

namespace AntPat.Service.Vmes.Eirp;

/// <summary>Checks an <see cref="EirpRequest"/>, and reads its parts.</summary>
internal static class EirpRequests
{
    private const int MostMeasuredPairs = 10_000_000;

    /// <summary>Checks all but the pattern's parameters, and fills in the defaults and the seed.</summary>
    public static void Resolve(EirpRequest request)
    {
        Check.Required("eirp.pattern", request.Pattern, "Give the terminal's antenna, such as the model s1857-aperture.");
        ReadArc(request);
        Check.Optional("eirp.boresight_dbw_40khz", request.HasBoresightDbw40Khz, request.BoresightDbw40Khz, -100, 200);
        Check.Optional("eirp.sample_count", request.HasSampleCount, request.SampleCount, 1, 1e13);
        Check.Optional("eirp.target_half_width_db", request.HasTargetHalfWidthDb, request.TargetHalfWidthDb, 0.005, 10);
        if (request.PointingError?.Measured is { } measured)
        {
            CheckMeasured("eirp.pointing_error.measured", measured);
            return;
        }

        ReadLaws(request);
        request.SampleCount = request.HasSampleCount ? request.SampleCount : request.HasTargetHalfWidthDb ? 100_000_000_000 : 100_000_000;

        // Short enough to type, and exact as a number in JavaScript and spreadsheets.
        request.Seed = request.HasSeed ? request.Seed : (ulong)RandomNumberGenerator.GetInt32(int.MaxValue);
    }

    public static (AxisLaw Elevation, AxisLaw Azimuth) ReadLaws(EirpRequest request) => request.PointingError switch
    {
        { Stable: { } law } => (ReadLaw("eirp.pointing_error.stable", law), ReadLaw("eirp.pointing_error.stable", law)),
        { StablePerAxis: { } laws } => (
            ReadLaw("eirp.pointing_error.stable_per_axis.elevation", laws.Elevation), ReadLaw("eirp.pointing_error.stable_per_axis.azimuth", laws.Azimuth)),
        _ => throw new InputException("eirp.pointing_error", "is required. Allowed: one of stable, stable_per_axis and measured."),
    };

    public static ArcView ReadArc(EirpRequest request)
    {
        if (request.Site is null && !request.HasSatelliteLonDeg)
        {
            return new();
        }

        var site = SiteField.Read("eirp.site", Check.Required("eirp.site", request.Site, "A satellite's longitude means nothing without one."));
        var satelliteLonDeg = SiteField.ReadLonDeg("eirp.satellite_lon_deg", request.HasSatelliteLonDeg, request.SatelliteLonDeg);
        if (GeostationaryArc.VisibleHalfSpanDeg(site) is not { } halfSpanDeg || halfSpanDeg < 3)
        {
            throw new InputException(
                "eirp.site.lat_deg", $"is {site.LatDeg}, from where the geostationary arc is below the horizon or barely on it. Allowed: -81.3 to 81.3.");
        }

        var arc = new ArcView(site, satelliteLonDeg);
        return arc.Satellite.ElevationDeg >= 0 ? arc : throw new InputException(
            "eirp.satellite_lon_deg",
            $"is {satelliteLonDeg}, which is {-arc.Satellite.ElevationDeg:F1} degrees below the site's horizon. Allowed from this site: "
            + $"{Math.IEEERemainder(site.LonDeg - halfSpanDeg + 0.05, 360):F1} eastward to {Math.IEEERemainder(site.LonDeg + halfSpanDeg - 0.05, 360):F1}.");
    }

    private static AxisLaw ReadLaw(string field, StableLaw? law)
    {
        law = Check.Required(field, law, "Give alpha and scale_deg.");
        return law.Alpha is > 0 and <= 2
            ? new(law.Alpha, Check.Required($"{field}.scale_deg", law.HasScaleDeg, law.ScaleDeg, 0, 180))
            : throw new InputException($"{field}.alpha", $"is {(law.HasAlpha ? law.Alpha : "required")}. Allowed: above 0 and at most 2.");
    }

    private static void CheckMeasured(string field, MeasuredErrors measured)
    {
        if (measured.ElevationDeg.Count is 0 or > MostMeasuredPairs)
        {
            throw new InputException($"{field}.elevation_deg", $"has {measured.ElevationDeg.Count} values. Allowed: 1 to {MostMeasuredPairs}.");
        }

        Check.SameLength($"{field}.azimuth_deg", measured.AzimuthDeg.Count, "elevation_deg", measured.ElevationDeg.Count);
        Check.AllFinite($"{field}.elevation_deg", measured.ElevationDeg);
        Check.AllFinite($"{field}.azimuth_deg", measured.AzimuthDeg);
        Check.InRange($"{field}.skipped_row_count", measured.SkippedRowCount, 0, 1e12);
    }
}
