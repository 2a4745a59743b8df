using AntPat.Patterns.V1;
using AntPat.Types.V1;
using Spectre.Console;

namespace AntPat.Cli.Output;

/// <summary>Text and tables for people, on standard output.</summary>
internal static class Screen
{
    // Wrapping rows that go to a file or a pipe would break them for grep.
    private const int UnwrappedWidth = 400;

    private static readonly IAnsiConsole Out = Create();

    public static void Heading(string text) => Out.Write(new Text(text + "\n", new Style(decoration: Decoration.Bold)));

    public static void Paragraph(string text) => Out.Write(new Text(text + "\n\n"));

    /// <summary>Labels and their values. A null value leaves its row out.</summary>
    public static void Facts(params IEnumerable<(string Label, string? Value)> facts) =>
        Table(null, facts.Where(fact => fact.Value is not null).Select(fact => new[] { fact.Label, fact.Value! }));

    public static void Table(string[]? header, IEnumerable<string[]> rows)
    {
        var all = rows.ToList();
        if (all.Count == 0)
        {
            return;
        }

        var table = new Table { Border = TableBorder.None, ShowHeaders = header is not null };
        foreach (var (i, title) in (header ?? all[0]).Index())
        {
            table.AddColumn(new TableColumn(new Text(title, new Style(decoration: Decoration.Bold))) { NoWrap = i == 0, Padding = new(0, 0, 2, 0) });
        }

        all.ForEach(row => table.AddRow(row.Select(cell => new Text(cell))));
        Out.Write(table);
        Out.WriteLine();
    }

    public static void Notices(IEnumerable<Notice> notices)
    {
        foreach (var notice in notices)
        {
            Out.Write(new Paragraph().Append($"Notice {notice.Code}: ", new Style(Color.Yellow))
                .Append($"{notice.Message}{(notice.Clause.Length > 0 ? $" ({notice.Clause})" : "")}\n\n"));
        }
    }

    public static string Cite(Citation citation) =>
        new PatternSdk.Citation(citation.Recommendation, citation.Edition, citation.Clause).ToString();

    public static string Cite(PatternProvenance provenance) =>
        $"{Cite(provenance.Citation)}{(provenance.Confirmation > ModelConfirmation.TextSeen ? $" ({Describe(provenance.Confirmation)})" : "")}; {(provenance.Plugin is { Version: [_, ..] } plugin ? $"plugin {plugin.Name} {plugin.Version}, " : "")}SHA-256 {provenance.Plugin.Sha256[..12]}";

    public static string? Describe(ModelConfirmation confirmation) => confirmation switch
    {
        ModelConfirmation.TextSeen => "text seen",
        ModelConfirmation.ImplementationsAgree => "text not seen; implementations agree",
        ModelConfirmation.OneSource => "text not seen; one source only",
        _ => null,
    };

    private static IAnsiConsole Create()
    {
        var console = AnsiConsole.Create(new()
        {
            Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        console.Profile.Width = Console.IsOutputRedirected || console.Profile.Width < 40 ? UnwrappedWidth : console.Profile.Width;
        return console;
    }
}
