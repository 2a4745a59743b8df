using AntPat.Formats.Areas;
using AntPat.Formats.Input;
using AntPat.Formats.Maps;
using AntPat.Formats.Plots;
using AntPat.Report.V1;
using AntPat.Types.V1;
using Google.Protobuf;

namespace AntPat.Formats.Reports;

/// <summary>Writes a study in each format that it has, alike for the command line and the API.</summary>
public static class Exports
{
    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        ["html"] = "text/html",
        ["svg"] = "image/svg+xml",
        ["csv"] = "text/csv",
        ["geojson"] = "application/geo+json",
        ["kml"] = "application/vnd.google-earth.kml+xml",
        ["gxt"] = "text/plain",
    };

    public static Document ToDocument(ReportRecord study, string format, string administration = "", bool receives = false)
    {
        var allowed = MediaTypes.Keys.Take(study.ContoursResult is null ? 3 : MediaTypes.Count).ToList();
        if (!allowed.Contains(format))
        {
            throw new InputException("format", $"is \"{Spelling.Shorten(format)}\". {Spelling.Suggest(format, allowed)}");
        }

        using var writer = new StringWriter();
        Write(study, $".{format}", writer, administration, receives);
        return new() { Content = ByteString.CopyFromUtf8(writer.ToString()), MediaType = MediaTypes[format] };
    }

    /// <param name="study">A result. Only a report needs its request too.</param>
    /// <param name="extension">The format, with its dot.</param>
    /// <param name="writer">Where to write.</param>
    /// <param name="administration">For GXT, the administration's code.</param>
    /// <param name="receives">For GXT, whether the satellite receives in the beam.</param>
    public static void Write(ReportRecord study, string extension, TextWriter writer, string administration = "", bool receives = false)
    {
        Action write = (extension, study.ContoursResult) switch
        {
            (".html", _) => () => writer.Write(ReportPage.Write(study)),
            (".svg", _) => () => writer.Write(Svg(study)),
            (".geojson", var contours) => () => ContourFiles.WriteGeoJson(contours, study.Name, writer),
            (".kml", var contours) => () => ContourFiles.WriteKml(contours, study.Name, writer),
            (".gxt", var contours) => () => ContourFiles.WriteGxt(contours, study.Name, administration, receives, writer),
            (_, { } contours) => () => ContourFiles.WriteCsv(contours, study.Name, writer),
            _ when study.CheckResult is { } check => () => CheckCharts.WriteCsv(check, writer),
            _ => () => FigureRows.Write(study.EirpResult is { } eirp ? FigureRows.Of(eirp.Curves) : FigureRows.Of(study.InterferenceResult.Curves), writer),
        };
        write();
    }

    internal static string Svg(ReportRecord study) => study.ContoursResult is { } contours
        ? ContourMap.Draw(contours, study.Name)
        : SvgPlot.Draw(study.CheckResult is { } check ? CheckCharts.Of(check) : study.EirpResult is { } eirp ? EirpCharts.Of(eirp) : InterferenceCharts.Of(study.InterferenceResult));
}
