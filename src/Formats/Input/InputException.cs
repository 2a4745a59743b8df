namespace AntPat.Formats.Input;

/// <summary>Bad input. A service answers it with INVALID_ARGUMENT, and the command line with exit status 2.</summary>
/// <param name="field">The path of the field in the request, or the name of the flag or file.</param>
/// <param name="problem">The rest of a sentence that starts with the field: the value, and what is allowed.</param>
public sealed class InputException(string field, string problem) : Exception($"{field} {problem}")
{
    public string Field { get; } = field;

    public string Problem { get; } = problem;

    public static InputException AtLine(string file, long lineNumber, string sentence) => new(file, $"line {lineNumber}: {sentence}");
}
