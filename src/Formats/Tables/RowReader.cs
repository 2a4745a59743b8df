using System.Globalization;
using AntPat.Formats.Input;
using CsvHelper;
using CsvHelper.Configuration;

namespace AntPat.Formats.Tables;

/// <summary>Splits a text table into rows of trimmed cells by one delimiter, passing over blank rows.</summary>
internal sealed class RowReader : IDisposable
{
    /// <summary>Stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    private readonly CsvParser _parser;
    private readonly char _delimiter;

    public RowReader(Stream stream, string name, char delimiter)
    {
        _delimiter = delimiter;
        _parser = new(TextFile.Decode(stream, name), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            BadDataFound = null,
            WhiteSpaceChars = delimiter == Spaces ? [] : [' '],
            TrimOptions = delimiter is Spaces or '\t' ? TrimOptions.None : TrimOptions.Trim,
        });
    }

    public long LineNumber => _parser.RawRow;

    /// <returns>Null at the end.</returns>
    public string[]? Read()
    {
        while (_parser.Read())
        {
            var cells = _parser.Record!;
            for (var i = 0; i < cells.Length; i++)
            {
                // Old DOS programs end a file with Ctrl-Z, and joined files hold byte-order marks.
                cells[i] = cells[i].Trim('\x1A', '\0', '\uFEFF', '\u200B').Trim();
            }

            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                return _delimiter == Spaces ? JoinUnits(cells) : cells;
            }
        }

        return null;
    }

    public void Dispose() => _parser.Dispose();

    // Between spaces, "angle (deg) gain (dBi)" is two headings and not four.
    private static string[] JoinUnits(string[] cells)
    {
        List<string> joined = [];
        foreach (var cell in cells.SelectMany(cell => cell.Split('\t', StringSplitOptions.RemoveEmptyEntries)))
        {
            if (joined.Count > 0 && (cell[0] is '(' or '[' || joined[^1] == "#"))
            {
                joined[^1] += " " + cell;
            }
            else
            {
                joined.Add(cell);
            }
        }

        return [.. joined];
    }
}
