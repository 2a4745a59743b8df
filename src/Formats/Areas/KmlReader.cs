using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using AntPat.Coverage.V1;
using AntPat.Formats.Input;

namespace AntPat.Formats.Areas;

/// <summary>Takes every geometry out of KML. Nothing that the file refers to is ever fetched.</summary>
internal static partial class KmlReader
{
    /// <summary>The main document of a KMZ.</summary>
    public static byte[] Unpack(byte[] content, string name, int largestBytes)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(content));
            var entry = archive.Entries.Where(each => each.Name.EndsWith(".kml", StringComparison.OrdinalIgnoreCase)).MinBy(each => each.FullName.Count('/'))
                ?? throw new InputException(name, "is an archive without a .kml file. Save a spreadsheet as CSV, and a shapefile as GeoJSON.");
            var unpacked = entry.Length <= largestBytes
                ? new byte[entry.Length]
                : throw new InputException(name, $"unpacks to {entry.Length} bytes. Allowed: up to {largestBytes}.");
            using var stream = entry.Open();
            stream.ReadExactly(unpacked);
            return unpacked;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new InputException(name, $"is a damaged archive: {error.Message}");
        }
    }

    public static Region Read(string text, string name, int deepestNesting)
    {
        var region = new Region();
        try
        {
            using var xml = XmlReader.Create(new StringReader(text), new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null });
            while (xml.Read())
            {
                if (xml.Depth > deepestNesting)
                {
                    throw new InputException(name, $"nests deeper than {deepestNesting} levels.");
                }

                if (xml is { NodeType: XmlNodeType.Element, LocalName: "Polygon" or "LinearRing" or "LineString" or "Point" })
                {
                    using var subtree = xml.ReadSubtree();
                    region.Polygons.AddRange(Parts(XElement.Load(subtree, LoadOptions.SetLineInfo), name));
                }
            }
        }
        catch (XmlException error)
        {
            throw InputException.AtLine(name, Math.Max(1, error.LineNumber), $"it is not XML that can be read without a DTD: {error.Message}");
        }

        return region;
    }

    private static IEnumerable<Polygon> Parts(XElement geometry, string name)
    {
        var rings = geometry.Descendants().Where(element => element.Name.LocalName == "coordinates")
            .OrderBy(element => element.Ancestors().Any(parent => parent.Name.LocalName == "innerBoundaryIs"))
            .Select(element => Regions.ToRing(SpacedComma().Replace(element.Value, ",").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(tuple =>
                tuple.Split(',') is [var lon, var lat, ..] and { Length: <= 3 } && NumberText.TryParse(lon, out var lonDeg) && NumberText.TryParse(lat, out var latDeg)
                    ? (lonDeg, latDeg)
                    : throw InputException.AtLine(name, ((IXmlLineInfo)element).LineNumber, $"\"{Spelling.Shorten(tuple)}\" is not longitude,latitude."))));
        return geometry.Name.LocalName is "Polygon" or "LinearRing" ? [new() { Rings = { rings } }] : rings.SelectMany(AreaReader.FromLine);
    }

    [GeneratedRegex(@"[ \t]*,[ \t]*", RegexOptions.NonBacktracking)]
    private static partial Regex SpacedComma();
}
