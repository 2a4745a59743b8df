using AntPat.Formats.Input;
using AntPat.Patterns.V1;
using Google.Protobuf;

namespace AntPat.Cli;

/// <summary>Reads PATTERN as the command line writes it: <c>id[@version][:name=value,...]</c>, or a file in place of the id.</summary>
internal static class PatternArgument
{
    public const string Help = "A model as id:name=value,name=value, or a measured pattern's file. `antpat patterns list` gives the ids.";

    public static PatternSpec Parse(string text)
    {
        // A path may hold colons of its own, so the longest start that names a file is taken.
        var fileLength = Enumerable.Range(1, text.Length).LastOrDefault(end => (end == text.Length || text[end] == ':') && File.Exists(text[..end]));
        var head = fileLength > 0 ? text[..fileLength] : text.Split(':')[0];
        var spec = fileLength > 0 || head.Split('@')[0].AsSpan().ContainsAny(@"./\")
            ? new PatternSpec { Measured = new() { Name = Path.GetFileName(head), Content = ReadBytes(head) } }
            : new() { Model = head.Split('@')[0].Trim(), PluginVersion = head.Split('@', 2).ElementAtOrDefault(1) ?? "" };
        foreach (var item in text[head.Length..].TrimStart(':').Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (item.Split('=', StringSplitOptions.TrimEntries) is not [[_, ..] name, [_, ..] value])
            {
                throw new InputException("PATTERN", $"has \"{Spelling.Shorten(item)}\". Allowed: name=value, with a point as the decimal mark.");
            }

            if (spec.Parameters.ContainsKey(name) || spec.Choices.ContainsKey(name))
            {
                throw new InputException("PATTERN", $"gives {name} twice.");
            }

            if (NumberText.TryParse(value, out var number))
            {
                spec.Parameters[name] = number;
            }
            else
            {
                spec.Choices[name] = value;
            }
        }

        return spec;
    }

    public static string Format(PatternSpec spec) =>
        $"{spec.Measured?.Name ?? spec.Model}:{string.Join(',', spec.Parameters.Select(pair => $"{pair.Key}={pair.Value}").Concat(spec.Choices.Select(pair => $"{pair.Key}={pair.Value}")))}"
            .TrimEnd(':');

    public static ByteString ReadBytes(string path)
    {
        using var stream = TextFile.Open(path);
        return ByteString.FromStream(stream);
    }
}
