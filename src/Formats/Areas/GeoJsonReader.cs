using System.Text.Json;
using AntPat.Coverage.V1;
using AntPat.Formats.Input;

namespace AntPat.Formats.Areas;

/// <summary>Takes every geometry out of GeoJSON. Rings need not be closed or wound as RFC 7946 asks, which a strict library insists on.</summary>
internal static class GeoJsonReader
{
    public static Region Read(string text, string name, int deepestNesting)
    {
        try
        {
            using var document = JsonDocument.Parse(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = deepestNesting });
            return new() { Polygons = { Parts(document.RootElement) } };
        }
        catch (JsonException error)
        {
            throw InputException.AtLine(name, error.LineNumber + 1 ?? 1, $"it is not valid JSON, or nests deeper than {deepestNesting} levels.");
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException or IndexOutOfRangeException or FormatException)
        {
            throw new InputException(name, "is not GeoJSON: each object needs a known \"type\", and a geometry needs \"coordinates\" nested to suit it, as [longitude, latitude].");
        }
    }

    private static IEnumerable<Polygon> Parts(JsonElement node)
    {
        JsonElement.ArrayEnumerator Each(string property) => node.GetProperty(property).EnumerateArray();
        return node.ValueKind switch
        {
            JsonValueKind.Null => [],
            JsonValueKind.Array => node.EnumerateArray().SelectMany(Parts),
            _ => node.GetProperty("type").GetString()?.ToUpperInvariant() switch
            {
                "FEATURECOLLECTION" => Parts(node.GetProperty("features")),
                "FEATURE" => Parts(node.GetProperty("geometry")),
                "GEOMETRYCOLLECTION" => Parts(node.GetProperty("geometries")),
                "POLYGON" => [ToPolygon(node.GetProperty("coordinates"))],
                "MULTIPOLYGON" => Each("coordinates").Select(ToPolygon),
                "LINESTRING" => AreaReader.FromLine(ToRing(Each("coordinates"))),
                "MULTILINESTRING" => Each("coordinates").SelectMany(line => AreaReader.FromLine(ToRing(line.EnumerateArray()))),
                "POINT" => AreaReader.FromLine(ToRing([node.GetProperty("coordinates")])),
                "MULTIPOINT" => Each("coordinates").SelectMany(point => AreaReader.FromLine(ToRing([point]))),
                _ => throw new KeyNotFoundException(),
            },
        };
    }

    private static Polygon ToPolygon(JsonElement rings) => new() { Rings = { rings.EnumerateArray().Select(ring => ToRing(ring.EnumerateArray())) } };

    private static Ring ToRing(IEnumerable<JsonElement> points) => Regions.ToRing(points.Select(point => (point[0].GetDouble(), point[1].GetDouble())));
}
