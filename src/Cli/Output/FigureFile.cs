using AntPat.Formats.Plots;
using AntPat.Formats.Tables;

namespace AntPat.Cli.Output;

/// <summary>Writes a study's figures as a plot, or as CSV with one row for each point.</summary>
internal static class FigureFile
{
    public static Action<string, TextWriter> Writer(IReadOnlyList<Chart> charts, IEnumerable<object[]> rows) => (extension, writer) =>
    {
        if (extension == ".svg")
        {
            writer.Write(SvgPlot.Draw(charts));
        }
        else
        {
            CsvOutput.Write(writer, ["figure", "curve", "x_name", "x", "y_name", "y"], rows);
        }
    };

    public static IEnumerable<object[]> Rows(object figure, string curve, string xName, IEnumerable<double> xs, string yName, IEnumerable<double> ys) =>
        xs.Zip(ys, (x, y) => new[] { figure, curve, xName, x, yName, y });
}
