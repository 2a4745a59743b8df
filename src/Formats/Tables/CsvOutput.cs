using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace AntPat.Formats.Tables;

/// <summary>Writes CSV with numbers at full precision, and text that a spreadsheet will not take for a formula.</summary>
public static class CsvOutput
{
    public static void Write(TextWriter output, IReadOnlyList<string> header, IEnumerable<object[]> rows)
    {
        using var csv = new CsvWriter(output, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }, leaveOpen: true);
        foreach (var row in rows.Prepend([.. header]))
        {
            foreach (var cell in row)
            {
                // CsvHelper's own guard would also escape negative numbers.
                csv.WriteField(cell is string and ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{cell}" : $"{cell}");
            }

            csv.NextRecord();
        }
    }
}
