using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AntPat.Formats.Input;
using AntPat.Formats.Messages;
using AntPat.Report.V1;
using Google.Protobuf;

namespace AntPat.Formats.Reports;

/// <summary>A report as received, to be held against its own record and against a fresh run of its request.</summary>
public sealed partial class StoredReport
{
    private const int MostDifferences = 20;

    // Another system's sine and logarithm differ in the last bits, and a search can carry that to its own tolerance.
    private const double RelativeTolerance = 1e-6, AbsoluteTolerance = 1e-9;

    private readonly string _page, _expectedPage;
    private readonly JsonNode _json;

    public StoredReport(string page, string name)
    {
        _page = page.ReplaceLineEndings("\n");
        var recordJson = ReportPage.RecordOf(_page) ?? throw new InputException(name, "is not an AntPat report, or has lost its record. Use the file as it was written, not one saved from a browser.");
        try
        {
            _json = JsonNode.Parse(recordJson)!;
            if ((int)_json["format_version"]! is > ReportPage.FormatVersion and var format)
            {
                throw new InputException(name, $"has format {format}, and this AntPat reads up to {ReportPage.FormatVersion}. Use a newer AntPat.");
            }

            (Record, _expectedPage) = (JsonParser.Default.Parse<ReportRecord>(recordJson), ReportPage.Render(recordJson));
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException(name, $"has a record that is damaged, or from a newer AntPat: {error.Message}");
        }
    }

    public ReportRecord Record { get; }

    private bool IsFromThisVersion => Record.AntpatVersion == ReportPage.Version;

    /// <param name="fresh">The result of running the record's request again.</param>
    public Verification Verify(IMessage fresh)
    {
        var (stored, now) = (_json[$"{Record.RequestCase.ToString().ToLowerInvariant()}_result"], JsonNode.Parse(MessageJson.OneLine.Format(fresh)));
        var verification = new Verification { Differences = { EditsToThePage().Concat(Differences(stored, now, "")).Take(MostDifferences) } };
        verification.Holds = verification.Differences.Count == 0;
        if (!IsFromThisVersion)
        {
            verification.Remarks.Add($"AntPat {Record.AntpatVersion} wrote the report, and this is {ReportPage.Version}. Its words and numbers were checked, but not its plots or its style.");
        }

        IEnumerable<string> Codes(JsonNode? result) => result?["notices"]?.AsArray().Select(notice => $"{notice!["code"]}: {notice["message"]}") ?? [];
        verification.Remarks.AddRange(Codes(now).Except(Codes(stored)).Select(notice => $"A notice that the report lacks: {notice}"));
        return verification;
    }

    // Another version may draw its plots differently.
    private IEnumerable<string> EditsToThePage()
    {
        string[] Lines(string page) => (IsFromThisVersion ? page : Markup().Replace(page, "")).Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var (shown, expected) = (Lines(_page), Lines(_expectedPage));
        var line = shown.AsSpan().CommonPrefixLength(expected);
        static string Text(string[] lines, int line) => Markup().Replace(lines.ElementAtOrDefault(line) ?? "", "").Trim() is [_, ..] text ? $"\"{text[..Math.Min(text.Length, 160)]}\"" : "other markup";
        return line == shown.Length && line == expected.Length ? [] : [$"The page was edited: it has {Text(shown, line)} where its record gives {Text(expected, line)}."];
    }

    private IEnumerable<string> Differences(JsonNode? stored, JsonNode? now, string path) => (stored, now) switch
    {
        // A later version may add fields, notices and rebuilt plugins. None of those changes a number.
        (JsonObject old, JsonObject fresh) => old.Select(field => field.Key).Union(IsFromThisVersion ? fresh.Select(field => field.Key) : [])
            .Where(key => key is not ("notices" or "request" or "antpat_version" or "plugin" or "plugin_version"))
            .SelectMany(key => Differences(old[key], fresh[key], path is "" ? key : $"{path}.{key}")),
        (JsonArray old, JsonArray fresh) => old.Count == fresh.Count
            ? old.Zip(fresh).SelectMany((pair, i) => Differences(pair.First, pair.Second, $"{path}[{i}]"))
            : [$"{path} has {old.Count} values in the report, and {fresh.Count} now."],
        _ => AreAlike(stored, now) ? [] : [$"{path} is {Spelling.Shorten($"{stored ?? "absent"}")} in the report, and {Spelling.Shorten($"{now ?? "absent"}")} now."],
    };

    private bool AreAlike(JsonNode? stored, JsonNode? now) => (stored?.GetValueKind(), now?.GetValueKind()) switch
    {
        (JsonValueKind.Number, JsonValueKind.Number) => Math.Abs((double)stored! - (double)now!) <= AbsoluteTolerance + RelativeTolerance * Math.Abs((double)now),

        // Titles and clauses may be reworded later. Counts, names of enum values and hashes have no spaces.
        (JsonValueKind.String, JsonValueKind.String) when !IsFromThisVersion && $"{now}".Contains(' ') => true,
        _ => JsonNode.DeepEquals(stored, now),
    };

    [GeneratedRegex(@"<(svg|style)\b.*?</\1>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Markup();
}
