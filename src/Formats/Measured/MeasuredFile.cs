using System.Text.RegularExpressions;
using AntPat.Formats.Input;

namespace AntPat.Formats.Measured;

/// <summary>Something about a file that its reader should know. The code is stable.</summary>
public sealed record FileNotice(string Code, string Message);

/// <summary>A measured pattern, whatever its format.</summary>
public sealed partial record MeasuredFile(string Format, IReadOnlyList<Cut> Cuts, IReadOnlyList<FileNotice> Notices)
{
    /// <summary>Whether vertical angles grow downward, in a format whose horizontal and vertical cuts go all round.</summary>
    public bool? IsVerticalDownward { get; init; }

    /// <summary>Reads a file of any known format, which its content decides.</summary>
    /// <exception cref="InputException">The file is not a pattern, or cannot be read without guessing.</exception>
    public static MeasuredFile Read(byte[] content, string name)
    {
        using var stream = new MemoryStream(content, writable: false);
        using var reader = TextFile.Decode(stream, name);
        var text = reader.ReadToEnd().ReplaceLineEndings("\n");
        var lines = new TextLines(text, name);
        var file = text switch
        {
            _ when Areas.GxtReader.Recognises(text) => throw new InputException(name, "is a GXT diagram of contours on the ground, not an antenna pattern."),
            _ when NsmaMark().IsMatch(text) => NsmaReader.Read(lines),
            _ when MsiMark().IsMatch(text) => MsiReader.Read(lines),
            _ when GridMark().IsMatch(text) => GraspGridReader.Read(lines),
            _ when CutMark().IsMatch(text) => GraspCutReader.Read(lines),
            _ when OldNsmaMark().IsMatch(text) =>
                throw new InputException(name, "has the NSMA layout of 1989 (WG16.89.003), which is not supported. Save it as a table of angle and gain."),
            _ => PatternTableReader.Read(stream, name),
        };
        return file.Cuts.Count > 0 ? file : throw new InputException(name, $"looks like {file.Format}, but holds no cut.");
    }

    [GeneratedRegex(@"^[ \t""]*(REVNUM|PATCUT):", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex NsmaMark();

    [GeneratedRegex(@"^[^\S\n]*HORIZONTAL[^\S\n]+\d+[^\S\n]*$", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex MsiMark();

    [GeneratedRegex(@"^[^\S\n]*\+\+\+\+[^\S\n]*$", RegexOptions.Multiline)]
    private static partial Regex GridMark();

    // A line of text, which a blank line may precede, and then seven numbers of which the last three are small whole ones.
    [GeneratedRegex(@"\A\s*?[^\n]*\n[^\S\n]*(\S*\d[^\S\n]+){2}\d+[^\S\n]+\S*\d[^\S\n]+-?\d[^\S\n]+\d[^\S\n]+\d[^\S\n]*\n", RegexOptions.NonBacktracking)]
    private static partial Regex CutMark();

    [GeneratedRegex(@"^(EL)?[HV][HV][ \t,]+\d+[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex OldNsmaMark();
}
