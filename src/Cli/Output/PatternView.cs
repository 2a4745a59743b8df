using AntPat.Formats.Plots;
using AntPat.Formats.Tables;
using AntPat.Patterns.V1;
using AntPat.Types.V1;
using Google.Protobuf;

namespace AntPat.Cli.Output;

/// <summary>Shows models, patterns and gains.</summary>
internal static class PatternView
{
    public static void PrintList(ListPatternsResponse response)
    {
        Screen.Table(["Model", "Title", "Source"], response.Patterns.Select(model => new[] { model.Id, model.Title, Screen.Cite(model.Citation) }));
        Screen.Paragraph(response.Patterns.Count > 0 ? "`antpat patterns show MODEL` lists a model's parameters." : "No model matches.");
    }

    public static void PrintDescription(DescribePatternResponse response)
    {
        var model = response.Model;
        Screen.Heading($"{model.Id}: {model.Title}");
        Screen.Paragraph(model.Summary);
        if (response.Provenance is null)
        {
            Screen.Table(["Parameter", "Allowed", "Default", "Meaning"], model.Parameters.Select(p => new[] { p.Name, Allowed(p), Default(p), p.Description }));
            Screen.Facts(("Angle", AngleMeaning(model.AngleKind)), ("Source", Screen.Cite(model.Citation)));
            Console.WriteLine($"Example: antpat patterns show {PatternArgument.Format(model.Example)}");
            return;
        }

        Screen.Table(["Figure", "Value", "Meaning"], response.Figures.Select(f => new[] { f.Key, $"{f.Value:G6}", response.FigureDescriptions[f.Key] }));
        Screen.Table(
            ["Verdict", "Margin", "Requirement", "Clause"],
            response.Findings.Select(f => new[] { f.Passes ? "passes" : "FAILS", $"{f.MarginDb:+0.00;-0.00} dB", f.Requirement, f.Clause }));
        PrintOrigin(response.Notices, response.Provenance);
    }

    public static void PrintGains(
        Printer printer, IMessage response, IList<double> anglesDeg, IList<double> gainsDbi, IEnumerable<Notice> notices, PatternProvenance provenance)
    {
        string[] header = ["angle_deg", "gain_dbi"];
        printer.Print(
            response,
            () =>
            {
                if (!printer.WritesFile)
                {
                    Screen.Numbers(header, anglesDeg.Zip(gainsDbi, (angleDeg, gainDbi) => new[] { $"{angleDeg:G10}", $"{gainDbi:F4}" }));
                }

                PrintOrigin(notices, provenance);
            },
            (extension, writer) =>
            {
                if (extension == ".csv")
                {
                    CsvOutput.Write(writer, header, anglesDeg.Zip(gainsDbi, (angleDeg, gainDbi) => new object[] { angleDeg, gainDbi }));
                    return;
                }

                writer.Write(SvgPlot.Draw(PatternCharts.Gain([new(PatternArgument.Format(provenance.Pattern), anglesDeg, gainsDbi)], PatternAxes.Linear)));
            });
    }

    public static void PrintOrigin(IEnumerable<Notice> notices, PatternProvenance provenance)
    {
        Screen.Notices(notices);
        Screen.Facts(("Pattern", PatternArgument.Format(provenance.Pattern)), ("Source", $"{Screen.Cite(provenance)}; AntPat {provenance.AntpatVersion}"));
    }

    public static string Allowed(ParameterDescription parameter) => parameter switch
    {
        { Choice: { } choice } => string.Join(", ", choice.AllowedValues),
        { Number.AllowedValues: [_, ..] values } => $"{string.Join(", ", values)} {parameter.Number.Unit}".Trim(),
        _ => $"{parameter.Number.Minimum} to {parameter.Number.Maximum} {parameter.Number.Unit}".Trim(),
    };

    public static string Default(ParameterDescription parameter) => parameter switch
    {
        { Required: true } => "required",
        { Number.HasDefaultValue: true } => $"{parameter.Number.DefaultValue}",
        { Choice.DefaultValue: [_, ..] word } => word,
        _ => "none",
    };

    public static string AngleMeaning(AngleKind kind) => kind switch
    {
        AngleKind.OutsideContour => "degrees outside the coverage contour",
        AngleKind.Azimuth => "degrees of azimuth from the main beam",
        _ => "degrees from the beam's axis",
    };
}
