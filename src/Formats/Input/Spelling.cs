using Fastenshtein;

namespace AntPat.Formats.Input;

/// <summary>Helps with a name that matches nothing.</summary>
public static class Spelling
{
    private const int LongestEcho = 60;

    /// <summary>"Did you mean x? Allowed: x, y, z.", without the question if no name is near.</summary>
    public static string Suggest(string given, IEnumerable<string> allowed)
    {
        var names = allowed.ToList();
        var typed = Shorten(given).ToLowerInvariant();
        var nearest = names
            .Select(name => (Name: name, Distance: Distance(typed, name)))
            .Where(candidate => candidate.Distance <= Math.Max(2, typed.Length / 2))
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => $"Did you mean {candidate.Name}? ")
            .FirstOrDefault();
        return $"{nearest}Allowed: {(names.Count > 0 ? string.Join(", ", names) : "none")}.";
    }

    /// <summary>Cuts a user's text to a length that fits in a message.</summary>
    public static string Shorten(string text) =>
        Printable(string.Concat(text.EnumerateRunes().Take(LongestEcho))) + (text.Length > LongestEcho ? "..." : "");

    /// <summary>A user's text as one line that XML can hold.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune.Value is < ' ' or 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    // A name typed without its unit is near, however long the unit is.
    private static int Distance(string typed, string name) =>
        typed.Length > 2 && name.Contains(typed, StringComparison.Ordinal) ? 1 : Levenshtein.Distance(typed, name);
}
