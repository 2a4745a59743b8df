using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AntPat.Formats.Messages;
using AntPat.Report.V1;
using Google.Protobuf;

namespace AntPat.Formats.Reports;

/// <summary>
/// One self-contained HTML file. It is a function of its record alone, which is how an edit is found. So its words and
/// numbers are part of the format: a change to them needs a new format, with this one kept.
/// </summary>
public static partial class ReportPage
{
    public const int FormatVersion = 1;

    private const int LongestListShown = 24;

    private const string Style = """
        body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: white; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
        h1 { font-size: 1.25rem; } h2 { font-size: 1.05rem; margin: 1.6rem 0 .4rem; break-after: avoid; }
        .verdict { font-size: 1.3rem; font-weight: 600; border-left: .4rem solid #0072b2; padding: .6rem 1rem; background: #f3f6f9; }
        .passes { border-color: #00794f; } .fails { border-color: #c23b00; }
        table { border-collapse: collapse; width: 100%; margin: .6rem 0; } tr, svg { break-inside: avoid; }
        th, td { text-align: left; vertical-align: top; padding: .15rem .8rem .15rem 0; border-bottom: 1px solid #ddd; overflow-wrap: anywhere; }
        tr > :first-child { width: 1%; white-space: nowrap; } svg { width: 100%; height: auto; }
        @page { margin: 16mm; } @media print { body { font-size: 9.5pt; margin: 0; } }
        """;

    public static string Version { get; } = typeof(ReportPage).Assembly.GetName().Version!.ToString(3);

    // The default encoder escapes every character that could end the element that holds the record.
    public static string Write(ReportRecord study) =>
        Render(JsonNode.Parse(MessageJson.OneLine.Format(new ReportRecord(study) { FormatVersion = FormatVersion, AntpatVersion = Version }))!.ToJsonString());

    /// <returns>Null if the page has no record.</returns>
    internal static string? RecordOf(string page) => RecordElement().Matches(page) is [var only] ? only.Groups[1].Value : null;

    internal static string Render(string recordJson)
    {
        var (record, json) = (JsonParser.Default.Parse<ReportRecord>(recordJson), JsonNode.Parse(recordJson)!);
        var summary = ReportSummary.Of(record);
        var title = Escape(summary.Title + (record.Name.Length > 0 ? $": {record.Name}" : ""));
        var inputs = Flatten(json[record.RequestCase.ToString().ToLowerInvariant()], "");
        return $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title>
            <style>{Style}</style>
            <h1>{title}</h1>
            <p class="verdict{summary.Passes switch { true => " passes", false => " fails", _ => "" }}">{Escape(summary.Verdict)}</p>
            {string.Concat(summary.Tables.Select(Table))}
            <h2>Inputs</h2>
            {Table([["Field", "Value"], .. inputs])}
            <h2>Plots</h2>
            {Exports.Svg(record)}
            <h2>Notices</h2>
            {(summary.Notices.Any() ? Table([["Code", "Notice"], .. summary.Notices.Select(notice => new[] { notice.Code, notice.Message + (notice.Clause is "" ? "" : $" ({notice.Clause})") })]) : "<p>None.</p>")}
            <h2>Clauses applied, and provenance</h2>
            {Table([["Part", "Source"], .. summary.Sources, ["Written by", $"AntPat {record.AntpatVersion}, report format {record.FormatVersion}"]])}
            <p>This file holds its whole request. <code>antpat verify FILE</code> runs it again, and says whether all that is shown here still holds.</p>
            <script type="application/json" id="antpat-record">{recordJson}</script>
            </html>

            """.ReplaceLineEndings("\n");
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Table(IEnumerable<string[]> rows) =>
        $"<table>\n{string.Concat(rows.Select((row, i) => $"<tr>{string.Concat(row.Select(cell => i == 0 ? $"<th>{Escape(cell)}</th> " : $"<td>{Escape(cell)}</td> "))}</tr>\n"))}</table>";

    /// <summary>Every value in the request, so that none can matter unseen. A file or a long list is given by its hash.</summary>
    private static IEnumerable<string[]> Flatten(JsonNode? node, string path) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Flatten(field.Value, path is "" ? field.Key : $"{path}.{field.Key}")),
        JsonArray { Count: > LongestListShown } list => [[path, $"{list.Count} values, SHA-256 {Hash(Encoding.UTF8.GetBytes(list.ToJsonString()))} as JSON"]],
        JsonArray { Count: > 0 } list when list[0] is JsonValue => [[path, string.Join(", ", list.Select(item => $"{item}"))]],
        JsonArray list => list.SelectMany((item, i) => Flatten(item, $"{path}[{i}]")),
        JsonValue file when path.EndsWith(".content", StringComparison.Ordinal) => [[path, $"SHA-256 {Hash(Convert.FromBase64String($"{file}"))}"]],
        _ => $"{node}" is var text && (text is "" || text.EndsWith("_UNSPECIFIED", StringComparison.Ordinal)) ? [] : [[path, text]],
    };

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    [GeneratedRegex("""<script type="application/json" id="antpat-record">([^<]*)</script>""")]
    private static partial Regex RecordElement();
}
