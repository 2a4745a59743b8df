using System.Text.Json.Nodes;
using System.Xml.Linq;
using AntPat.Coverage.V1;
using AntPat.Formats.Input;
using AntPat.Formats.Messages;
using AntPat.Formats.Tables;
using Google.Protobuf;

namespace AntPat.Formats.Areas;

/// <summary>Writes gain contours as GeoJSON, KML, GXT and CSV.</summary>
public static class ContourFiles
{
    private static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";

    /// <summary>One feature for each level, by RFC 7946. The member "antpat" holds the beam, the notices and the provenance.</summary>
    public static void WriteGeoJson(DrawContoursResponse response, string name, TextWriter writer)
    {
        static JsonNode? Json(IMessage message) => JsonNode.Parse(MessageJson.OneLine.Format(message));
        static JsonArray Coordinates(Polygon polygon) =>
            [.. polygon.Rings.Select(ring => new JsonArray([.. ring.Points().Select(point => new JsonArray(point.LonDeg, point.LatDeg))]))];
        var features = response.Contours.Select(contour => new JsonObject
        {
            ["type"] = "Feature",
            ["properties"] = new JsonObject { ["level_db"] = contour.LevelDb, ["gain_dbi"] = contour.GainDbi, ["name"] = name },
            ["geometry"] = contour.Footprint.Region.Polygons is [var only]
                ? new JsonObject { ["type"] = "Polygon", ["coordinates"] = Coordinates(only) }
                : new JsonObject { ["type"] = "MultiPolygon", ["coordinates"] = new JsonArray([.. contour.Footprint.Region.Polygons.Select(Coordinates)]) },
        });
        var about = new JsonObject { ["beam"] = Json(response.Beam), ["notices"] = new JsonArray([.. response.Notices.Select(Json)]), ["provenance"] = Json(response.Provenance) };
        writer.WriteLine(new JsonObject { ["type"] = "FeatureCollection", ["features"] = new JsonArray([.. features]), ["antpat"] = about }.ToJsonString());
    }

    public static void WriteKml(DrawContoursResponse response, string name, TextWriter writer)
    {
        static XElement Boundary(Ring ring, int i) => new(
            Kml + (i == 0 ? "outerBoundaryIs" : "innerBoundaryIs"),
            new XElement(Kml + "LinearRing", new XElement(Kml + "coordinates", string.Join(' ', ring.Points().Select(point => $"{point.LonDeg},{point.LatDeg}")))));
        static XElement Data(string key, object value) => new(Kml + "Data", new XAttribute("name", key), new XElement(Kml + "value", value));
        var placemarks = response.Contours.Select((contour, i) => new XElement(
            Kml + "Placemark",
            new XElement(Kml + "name", Label(contour)),
            new XElement(
                Kml + "Style",
                new XElement(Kml + "LineStyle", new XElement(Kml + "color", "ff" + string.Concat(Plots.Palette.Hex(i)[1..].Chunk(2).Reverse().SelectMany(pair => pair))), new XElement(Kml + "width", 2)),
                new XElement(Kml + "PolyStyle", new XElement(Kml + "fill", 0))),
            new XElement(Kml + "ExtendedData", Data("level_db", contour.LevelDb), Data("gain_dbi", contour.GainDbi)),
            new XElement(Kml + "MultiGeometry", contour.Footprint.Region.Polygons.Select(polygon => new XElement(Kml + "Polygon", new XElement(Kml + "tessellate", 1), polygon.Rings.Select(Boundary))))));

        // A viewer shows a description as HTML, so the user's name goes only where it is plain text.
        var document = new XElement(Kml + "Document", new XElement(Kml + "name", Spelling.Printable(name)), new XElement(Kml + "description", Origin(response)), placemarks);
        writer.WriteLine($"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{new XElement(Kml + "kml", document)}");
    }

    public static void WriteCsv(DrawContoursResponse response, string name, TextWriter writer) => CsvOutput.Write(
        writer,
        ["level_db", "gain_dbi", "polygon", "ring", "lat_deg", "lon_deg", "name"],
        from contour in response.Contours
        from polygon in contour.Footprint.Region.Polygons.Index()
        from ring in polygon.Item.Rings.Index()
        from point in ring.Item.Points()
        select new object[] { contour.LevelDb, contour.GainDbi, polygon.Index + 1, ring.Index + 1, point.LatDeg, point.LonDeg, name });

    /// <summary>One diagram, whose boresight has the absolute peak gain and whose contours are relative to it. Rings are not cut at 180 degrees.</summary>
    public static void WriteGxt(DrawContoursResponse response, string name, string administration, bool receives, TextWriter writer)
    {
        static string Point(double lonDeg, double latDeg) => $"{Math.IEEERemainder(lonDeg, 360):F4};{latDeg:F4}";
        var beam = response.Beam;
        var rings = (
            from contour in response.Contours
            from ring in contour.Footprint.Region.Joined(beam.SatelliteLonDeg).Polygons().SelectMany(Regions.OrientedRings)
            select (GainDb: Math.Round(contour.GainDbi - beam.PeakGainDbi, 6) + 0.0, Points: ring)).ToList();
        string[] lines =
        [
            "[FormatInfo]", "format_ver=1",
            "[GeoMain]", $"adm={Spelling.Printable(administration)}", $"sat_name={Spelling.Printable(name)}", $"long_nom={beam.SatelliteLonDeg}", "n_diag=1",
            "[COHeader]", "beam_id=1", $"emi_rcp={(receives ? "R" : "E")}", "polar_disc=C", "reason=C", "n_bore=1", $"n_cont={rings.Count}",
            "[B1]", $"gain={Math.Max(0, Math.Round(beam.PeakGainDbi, 6))}", $"p={Point(beam.Boresight.LonDeg, beam.Boresight.LatDeg)}",
            .. rings.SelectMany((ring, i) => ring.Points.Select((point, k) => $"p{k + 1}={Point(point.X, point.Y)}").Prepend($"[C{i + 1}]\ngain={ring.GainDb}\nn_point={ring.Points.Length}")),
        ];
        writer.Write(string.Join('\n', lines) + "\n");
    }

    internal static string Label(GainContour contour) => $"{(contour.LevelDb > 0 ? "-" : "")}{contour.LevelDb} dB ({contour.GainDbi:0.##} dBi)";

    internal static string Origin(DrawContoursResponse response) =>
        $"Satellite at {response.Beam.SatelliteLonDeg} deg E; {(response.Coverage is null ? "levels under the peak" : $"{response.Beam.Method.ToString().ToLowerInvariant()} contour, levels under the edge gain")}"
        + $"; ITU-R S.672-4; AntPat {response.Provenance.AntpatVersion}";
}
