using AntPat.Formats.Plots;
using AntPat.Patterns.V1;
using AntPat.Types.V1;
using Google.Protobuf;

namespace AntPat.Cli.Output;

/// <summary>Shows models, patterns and gains.</summary>
internal static class PatternView
{
    public static void PrintList(ListPatternsResponse response)
    {
        Screen.Table(
            ["Model", "Bureau id", "Title", "Source", "Equations"],
            response.Patterns.Select(model => new[] { model.Id, string.Join(' ', model.BureauIds), model.Title, Screen.Cite(model.Citation), Screen.Describe(model.Confirmation) ?? "" }));
        Screen.Paragraph(response.Patterns.Count > 0 ? "`antpat patterns show MODEL` lists a model's parameters." : "No model matches.");
    }

    public static void PrintDescription(DescribePatternResponse response)
    {
        var model = response.Model;
        Screen.Heading(model.Id.Length > 0 ? $"{model.Id}: {model.Title}" : model.Title);
        Screen.Paragraph(model.Summary);
        Screen.Table(
            ["Cut", "Angles (deg)", "Points", "Peak (dBi)"],
            model.Cuts.Select(cut => new[] { CheckCharts.CutLabel(cut), $"{cut.FirstAngleDeg:G6} to {cut.LastAngleDeg:G6}", $"{cut.AngleCount}", $"{cut.PeakGainDbi:F3}" }));
        if (response.Provenance is null)
        {
            Screen.Table(["Parameter", "Allowed", "Default", "Meaning"], model.Parameters.Select(p => new[] { p.Name, Allowed(p), Default(p), p.Description }));
            Screen.Facts(("Angle", AngleMeaning(model.AngleKind)), ("Source", Screen.Cite(model.Citation)), ("Bureau id", model.BureauIds.FirstOrDefault()), ("Equations", Screen.Describe(model.Confirmation)));
            Console.WriteLine($"Example: antpat patterns show {PatternArgument.Format(model.Example)}");
            return;
        }

        Screen.Table(["Figure", "Value", "Meaning"], response.Figures.Select(f => new[] { f.Key, $"{f.Value:G6}", response.FigureDescriptions[f.Key] }));
        Screen.Table(
            ["Verdict", "Margin", "Requirement", "Clause"],
            response.Findings.Select(f => new[] { f.Passes ? "passes" : "FAILS", $"{f.MarginDb:+0.00;-0.00} dB", f.Requirement, f.Clause }));
        PrintOrigin(response.Notices, response.Provenance);
    }

    public static void PrintPlugins(ListPluginsResponse response)
    {
        Screen.Table(
            ["Plugin", "State", "Version", "SHA-256", "Models"],
            response.Plugins.Select(plugin => new[]
            {
                plugin.Name, plugin.Serving is null ? "set aside" : plugin.BuiltIn ? "built in" : "serving",
                plugin.Serving?.Version ?? "", plugin.Serving?.Sha256[..12] ?? "", string.Join(' ', plugin.Models),
            }));
        foreach (var plugin in response.Plugins.Where(plugin => plugin.Problem.Length > 0))
        {
            Screen.Paragraph($"{plugin.Name}{(plugin.Serving is null ? " is set aside" : " keeps serving the version above")}: {plugin.Problem}");
        }
    }

    /// <summary>Shows columns of numbers. A plot has the column angle_deg against gain_dbi.</summary>
    public static void PrintColumns(Printer printer, IMessage response, IReadOnlyList<NumberColumn> columns, IEnumerable<Notice> notices, PatternProvenance provenance)
    {
        IList<double> Named(string name) => columns.First(column => column.Name == name).Values;
        printer.PrintColumns(
            response,
            columns,
            () => PrintOrigin(notices, provenance),
            () => SvgPlot.Draw(PatternCharts.Gain([new(PatternArgument.Format(provenance.Pattern), Named("angle_deg"), Named("gain_dbi"))], PatternAxes.Linear)));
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
        AngleKind.Elevation => "degrees of elevation above the horizon",
        _ => "degrees from the beam's axis",
    };
}
