namespace AntPat.Formats.Input;

/// <summary>A cursor over the lines of a text, for formats that are read line by line. Its errors name the line.</summary>
public sealed class TextLines(string text, string name)
{
    private readonly string[] _lines = text.ReplaceLineEndings("\n").TrimEnd('\x1A', '\0', '\n').TrimEnd().Split('\n');

    public string Name => name;

    /// <summary>The line last read, from 1.</summary>
    public int Number { get; private set; }

    public int Remaining => _lines.Length - Number;

    /// <summary>The next line that is not blank, trimmed, without moving to it. Null at the end.</summary>
    public string? Peek() => _lines.Skip(Number).Select(line => line.Trim()).FirstOrDefault(line => line.Length > 0);

    /// <summary>Moves to the next line that is not blank, and gives it trimmed. Null at the end.</summary>
    public string? Read()
    {
        while (Number < _lines.Length)
        {
            if (_lines[Number++].Trim() is [_, ..] line)
            {
                return line;
            }
        }

        return null;
    }

    /// <summary>Reads a line of so many numbers between spaces.</summary>
    public double[] ReadNumbers(int count, string what)
    {
        var line = Read() ?? throw Error($"the file ends where {what} should follow.");
        var words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return words.Length == count
            ? Array.ConvertAll(words, word => ToNumber(word, what))
            : throw Error($"\"{Spelling.Shorten(line)}\" should be {what}: {count} numbers.");
    }

    /// <summary>A finite number, in a place where a comma can only be a decimal mark.</summary>
    public double ToNumber(string word, string what) => NumberText.TryParse(word.Replace(',', '.'), out var value) && double.IsFinite(value)
        ? value
        : throw Error($"\"{Spelling.Shorten(word)}\" in {what} is not a finite number.");

    /// <summary>A count of things that each take a line, which the rest of the file must have room for.</summary>
    public int ToCount(double value, string what) => double.IsInteger(value) && value >= 1 && value <= Remaining
        ? (int)value
        : throw Error($"it announces {value} {what}, and {Remaining} lines follow. Is the file complete?");

    public InputException Error(string sentence) => InputException.AtLine(name, Number, sentence);
}
