using AntPat.Formats.Input;
using AntPat.Patterns.V1;

namespace AntPat.Cli;

/// <summary>Reads PATTERN as the command line writes it: <c>id:name=value,name=value</c>.</summary>
internal static class PatternArgument
{
    public const string Help = "A model and its parameters, as id:name=value,name=value. `antpat patterns list` gives the ids.";

    public static PatternSpec Parse(string text)
    {
        var parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        var spec = new PatternSpec { Model = parts[0] };
        foreach (var item in parts.ElementAtOrDefault(1)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [])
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
        $"{spec.Model}:{string.Join(',', spec.Parameters.Select(pair => $"{pair.Key}={pair.Value}").Concat(spec.Choices.Select(pair => $"{pair.Key}={pair.Value}")))}"
            .TrimEnd(':');
}
