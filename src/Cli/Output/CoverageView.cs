using AntPat.Coverage.V1;
using AntPat.Types.V1;

namespace AntPat.Cli.Output;

/// <summary>Shows beams, their contours and their gains.</summary>
internal static class CoverageView
{
    public static void PrintContours(DrawContoursResponse response)
    {
        PrintBeam(response.Beam);
        Screen.Table(["Level (dB)", "Gain (dBi)", "Parts", "Latitudes"], response.Contours.Select(contour =>
        {
            var latsDeg = contour.Footprint.Region.Polygons.SelectMany(polygon => polygon.Rings[0].LatDeg).ToList();
            return new[] { $"{contour.LevelDb}", $"{contour.GainDbi:F2}", $"{contour.Footprint.Region.Polygons.Count}", latsDeg.Count > 0 ? $"{latsDeg.Min():F2} to {latsDeg.Max():F2}" : "off the Earth" };
        }));
        PrintOrigin(response.Notices, response.Provenance);
    }

    public static void PrintBeam(BeamSummary beam)
    {
        static string? Range(RatioRange? range) => range is null ? null : $"{range.Minimum:F2} to {range.Maximum:F2}";
        Screen.Heading(beam.HasBeamletRadiusDeg
            ? $"Class {beam.AntennaClass} shaped beam, {beam.Method.ToString().ToLowerInvariant()} contour, edge gain {beam.ReferenceGainDbi:0.##} dBi"
            : $"Aimed beam, peak gain {beam.PeakGainDbi:0.##} dBi");
        Screen.Facts(
            ("Boresight", $"{Describe(beam.Boresight)}, from {beam.SatelliteLonDeg}"),
            ("Smallest ellipse", beam.Ellipse is null ? null : Describe(beam.Ellipse)),
            ("Beamlet radius", beam.HasBeamletRadiusDeg ? $"{beam.BeamletRadiusDeg:F3} deg" : null),
            ("Scan ratio δ", Range(beam.ScanRatio)),
            ("Scan ratio S", Range(beam.BoresightScanRatio)));
    }

    public static string Describe(Ellipse ellipse) =>
        $"{ellipse.Shape.MajorDeg:F3} by {ellipse.Shape.MinorDeg:F3} deg, turned {ellipse.Shape.OrientationDeg:F1} deg from east, about {Describe(ellipse.Centre)}";

    /// <summary>Adds a batch's values to those before it.</summary>
    public static PointGains Append(PointGains all, PointGains batch)
    {
        var notices = all.Notices.Union(batch.Notices).ToList();
        (all.Beam, all.Provenance) = (null, null);
        all.MergeFrom(batch);
        all.Notices.Clear();
        all.Notices.AddRange(notices);
        return all;
    }

    public static void PrintGains(Printer printer, PointGains gains, Ring places, IReadOnlyList<string> names)
    {
        NumberColumn[] columns =
        [
            new("lat_deg", places.LatDeg), new("lon_deg", places.LonDeg), new("gain_dbi", gains.GainDbi), new("offset_deg", gains.OffsetDeg),
            new("plain_offset_deg", gains.PlainOffsetDeg), new("scan_ratio", gains.ScanRatio), new("elevation_deg", gains.ElevationDeg),
            NumberColumn.OfFlags("inside", gains.Inside), NumberColumn.OfFlags("hidden", gains.Hidden), NumberColumn.OfWords("name", names),
        ];
        printer.PrintColumns(gains, Array.FindAll(columns, column => column.Count > 0), () => PrintOrigin(gains.Notices, gains.Provenance));
    }

    public static void PrintOrigin(IEnumerable<Notice> notices, CoverageProvenance provenance)
    {
        Screen.Notices(notices);
        Screen.Facts(
            ("Area", provenance.AreaSha256.Length > 0 ? $"{provenance.Beam.Area.File?.Name}, SHA-256 {provenance.AreaSha256[..12]}" : null),
            ("Antenna", provenance.Pattern is null ? null : PatternArgument.Format(provenance.Pattern.Pattern)),
            ("Pattern", provenance.Pattern is null ? null : Screen.Cite(provenance.Pattern)),
            ("Method", $"{Screen.Cite(provenance.Citation)}; AntPat {provenance.AntpatVersion}"));
    }

    private static string Describe(Site site) => $"{site.LatDeg:F3}, {site.LonDeg:F3}";
}
