using System.Text.RegularExpressions;
using AntPat.Coverage.V1;
using AntPat.Formats.Input;

namespace AntPat.Formats.Areas;

/// <summary>Reads GXT: sections of key=value lines, whose points are longitude;latitude.</summary>
public static partial class GxtReader
{
    public static bool Recognises(string text) => Mark().IsMatch(text);

    public static GxtFile Read(byte[] content, string name)
    {
        using var reader = TextFile.Decode(new MemoryStream(content), name);
        return Read(reader.ReadToEnd(), name);
    }

    public static GxtFile Read(string text, string name)
    {
        var file = Recognises(text) ? new GxtFile() : throw new InputException(name, "is not GXT: it has no section [FormatInfo] or [GeoMain].");
        List<(Section Header, GxtDiagram Diagram)> headers = [];
        foreach (var section in Sections(new(text, name)))
        {
            GxtDiagram Current() => file.Diagrams.LastOrDefault() ?? throw section.Error("the section comes before any [COHeader] or [SAHeader].");
            switch (section.Name.TrimEnd("0123456789".ToCharArray()).ToUpperInvariant())
            {
                case "FORMATINFO":
                    break;
                case "GEOMAIN":
                    (file.SatelliteName, file.Administration) = (section.Text("sat_name"), section.Text("adm"));
                    if (section.Number("long_nom") is { } lonDeg)
                    {
                        file.SatelliteLonDeg = lonDeg;
                    }

                    break;
                case "COHEADER" or "SAHEADER":
                    file.Diagrams.Add(new GxtDiagram { BeamId = section.Text("beam_id"), Receives = section.Is("emi_rcp", "R"), CrossPolar = section.Is("polar_disc", "X") });
                    headers.Add((section, file.Diagrams[^1]));
                    break;
                case "B":
                    Current().Boresights.AddRange(section.Points().Select(p => new PlacedGain { LonDeg = p.LonDeg, LatDeg = p.LatDeg, GainDb = section.Number("gain") ?? 0 }));
                    break;
                case "C":
                    Current().Contours.Add(new GxtContour { RelativeGainDb = section.Number("gain") ?? throw section.Error("the contour has no gain."), Points = Regions.ToRing(section.Points()) });
                    break;
                case "SR":
                    Current().ServiceRegions.AddRange(section.Is("discrete", "Y") ? section.Points().Select(point => Regions.ToRing([point])) : [Regions.ToRing(section.Points())]);
                    break;
                default:
                    file.Notices.Add(new Types.V1.Notice { Code = "GXT_SECTION_SKIPPED", Message = $"The section [{Spelling.Shorten(section.Name)}] is not known, and was skipped." });
                    break;
            }
        }

        foreach (var (header, diagram) in headers)
        {
            if (header.Number("n_cont") > diagram.Contours.Count || header.Number("n_rgn") > diagram.ServiceRegions.Count)
            {
                throw header.Error("the header announces more contours or regions than follow. Is the file complete?");
            }

            MakeRelative(diagram, file);
        }

        return file;
    }

    // A boresight's gain may be the absolute peak, and the contours' gains may be absolute too.
    private static void MakeRelative(GxtDiagram diagram, GxtFile file)
    {
        var areAbsolute = diagram.Contours.Any(contour => contour.RelativeGainDb > 0.5);
        var peakDb = diagram.Boresights.Select(boresight => boresight.GainDb).Concat(diagram.Contours.Select(contour => contour.RelativeGainDb)).DefaultIfEmpty().Max();
        if (peakDb <= 0.5)
        {
            return;
        }

        diagram.PeakGainDbi = peakDb;
        diagram.Boresights.ToList().ForEach(boresight => boresight.GainDb = boresight.GainDb > 0.5 ? Math.Round(boresight.GainDb - peakDb, 9) : boresight.GainDb);
        if (areAbsolute)
        {
            diagram.Contours.ToList().ForEach(contour => contour.RelativeGainDb = Math.Round(contour.RelativeGainDb - peakDb, 9));
            file.Notices.Add(new Types.V1.Notice { Code = "GXT_GAINS_ABSOLUTE", Message = $"The contours' gains are positive, so they were taken as absolute, with a peak of {peakDb}." });
        }
    }

    private static List<Section> Sections(TextLines lines)
    {
        List<Section> sections = [];
        while (lines.Read() is { } line)
        {
            if (line is ['[', .. var name, ']'])
            {
                sections.Add(new(lines.Name, name.Trim(), lines.Number));
            }
            else if (sections is [.., var section] && line[0] is not ('#' or ';'))
            {
                section.Entries.Add(line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value]
                    ? (key.ToLowerInvariant(), value, lines.Number)
                    : throw lines.Error($"\"{Spelling.Shorten(line)}\" is neither a [section] nor key=value."));
            }
        }

        return sections;
    }

    [GeneratedRegex(@"(^|\r)[ \t]*\[(FormatInfo|GeoMain)\]", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Mark();

    private sealed record Section(string File, string Name, int Line)
    {
        public List<(string Key, string Value, int Line)> Entries { get; } = [];

        public string Text(string key) => Entries.Find(entry => entry.Key == key).Value ?? "";

        public bool Is(string key, string letter) => Text(key).Equals(letter, StringComparison.OrdinalIgnoreCase);

        public double? Number(string key) => Entries.Find(entry => entry.Key == key) is { Value: [_, ..] } found ? Parse(found.Value, found.Line) : null;

        public List<(double LonDeg, double LatDeg)> Points()
        {
            var points = Entries.Where(entry => entry.Key is ['p', .. var digits] && digits.All(char.IsAsciiDigit)).Select(entry =>
                entry.Value.Split(';') is [var lon, var lat] && (Parse(lon, entry.Line), Parse(lat, entry.Line)) is ( >= -360 and <= 360, >= -90 and <= 90) point
                    ? point
                    : throw InputException.AtLine(File, entry.Line, $"\"{Spelling.Shorten(entry.Value)}\" is not longitude;latitude. Are they swapped?")).ToList();
            return points.Count > 0 && (Number("n_point") ?? points.Count) == points.Count ? points : throw Error($"[{Name}] has {points.Count} points, and n_point is \"{Text("n_point")}\".");
        }

        public InputException Error(string sentence) => InputException.AtLine(File, Line, sentence);

        private double Parse(string text, int line) => NumberText.TryParse(text.Replace(',', '.'), out var value) && double.IsFinite(value)
            ? value
            : throw InputException.AtLine(File, line, $"\"{Spelling.Shorten(text)}\" is not a finite number.");
    }
}
