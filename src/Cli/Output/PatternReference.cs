using AntPat.Patterns.V1;

namespace AntPat.Cli.Output;

/// <summary>The reference page of the models, from their own descriptions.</summary>
internal static class PatternReference
{
    public static string Markdown(ListPatternsResponse catalogue) => string.Join('\n',
    [
        "# Pattern models",
        "",
        "Generated from the models' own descriptions by `antpat patterns list --output docs/patterns.md`.",
        "Wherever a model takes `frequency_ghz` it takes `frequency_mhz`, and the reverse. [errata.md](errata.md) lists the readings made.",
        "An id of the Radiocommunication Bureau's library may stand in place of its model's, and gives the Bureau's own form.",
        "",
        "`patterns gain` takes a model's own angle, and a second one as the parameter `plane_angle_deg` or `elevation_deg`.",
        "`patterns toward` sets both from a direction. A VMES study uses the one cut that the parameters give.",
        "",
        "| Model | Bureau id | Title | Source | Equations |",
        "| --- | --- | --- | --- | --- |",
        .. catalogue.Patterns.Select(model => $"| [`{model.Id}`](#{model.Id}) | {string.Join(' ', model.BureauIds)} | {model.Title} | {Screen.Cite(model.Citation)} | {Screen.Describe(model.Confirmation)} |"),
        .. catalogue.Patterns.SelectMany(Section),
        "",
    ]);

    private static IEnumerable<string> Section(ModelDescription model) =>
    [
        "",
        $"## {model.Id}",
        "",
        $"{model.Title}. {Screen.Cite(model.Citation)}. Angles are {PatternView.AngleMeaning(model.AngleKind)}.",
        "",
        model.Summary,
        "",
        "| Parameter | Allowed | Default | Meaning |",
        "| --- | --- | --- | --- |",
        .. model.Parameters.Select(parameter => $"| `{parameter.Name}` | {PatternView.Allowed(parameter)} | {PatternView.Default(parameter)} | {parameter.Description} |"),
        "",
        $"    antpat patterns show {PatternArgument.Format(model.Example)}",
    ];
}
