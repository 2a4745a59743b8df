using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Formats.Plots;
using AntPat.Gateway;
using AntPat.Vmes.V1;
using Grpc.Core;

namespace AntPat.Cli.Commands;

internal sealed class FitCommand : ClientCommand
{
    private readonly Argument<string> _path;
    private readonly LogFlags _log;

    public FitCommand()
        : base(SuiteService.Vmes, "fit", "Fit a stable law to each axis of a drive log.", "vmes fit examples/generated-drive-log.csv --output tails.svg")
    {
        _path = Positional<string>("CSV", "A log of elevation and azimuth errors, in time order.");
        _log = new(this);
        AddOutputFlag("the measured and fitted tails", ".svg", ".csv");
    }

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var request = new FitErrorsRequest { Measured = _log.Read(parsed, parsed.GetRequiredValue(_path)) };
        return async (channel, cancellation) =>
        {
            var response = await new VmesService.VmesServiceClient(channel).FitErrorsAsync(request, cancellationToken: cancellation);
            (string Name, AxisFit Fit)[] axes = [("Elevation", response.Elevation), ("Azimuth", response.Azimuth)];
            printer.Print(response, () => Print(response), (extension, writer) =>
            {
                if (extension == ".svg")
                {
                    writer.Write(SvgPlot.Draw([.. axes.Select(axis => Tails(axis.Name, axis.Fit))]));
                    return;
                }

                FigureRows.Write(
                    axes.SelectMany(axis => new[] { ("measured", axis.Fit.MeasuredTailProbability), ("fitted", axis.Fit.FittedTailProbability) }
                        .SelectMany(curve => FigureRows.Rows(axis.Name.ToLowerInvariant(), curve.Item1, "error_deg", axis.Fit.TailErrorDeg, "probability", curve.Item2))),
                    writer);
            });
            return ExitStatus.Done;
        };
    }

    private static Chart Tails(string name, AxisFit fit) => new(
        $"{name}: alpha {fit.Alpha:F3}, scale {fit.ScaleDeg:G4} deg",
        new("Distance from the centre (deg)", fit.TailErrorDeg.FirstOrDefault(0.01), fit.TailErrorDeg.LastOrDefault(1), IsLogarithmic: true),
        new("Share of rows beyond it", fit.MeasuredTailProbability.Where(share => share > 0).DefaultIfEmpty(0.01).Min() / 2, 1, IsLogarithmic: true),
        [new("measured", fit.TailErrorDeg, EirpCharts.Drawable(fit.MeasuredTailProbability)), new("fitted", fit.TailErrorDeg, EirpCharts.Drawable(fit.FittedTailProbability)) { IsDashed = true }]);

    private static void Print(FitErrorsResponse response)
    {
        string[] Row(string label, Func<AxisFit, string> cell) => [label, cell(response.Elevation), cell(response.Azimuth)];
        Screen.Table(["With 95 % intervals", "Elevation", "Azimuth"],
        [
            Row("Alpha", fit => $"{fit.Alpha:F3} ({fit.AlphaInterval.Lower:F3} to {fit.AlphaInterval.Upper:F3})"),
            Row("Scale (deg)", fit => $"{fit.ScaleDeg:G4} ({fit.ScaleInterval.Lower:G4} to {fit.ScaleInterval.Upper:G4})"),
            Row("Bias (deg)", fit => fit.IsBiased ? $"{fit.BiasDeg:G3} ({fit.BiasInterval.Lower:G3} to {fit.BiasInterval.Upper:G3})" : "none found"),
            Row("Kolmogorov distance", fit => $"{fit.KolmogorovDistance:F4}"),
            Row("p-value of the fit", fit => $"{fit.FitPValue:G2}"),
            Row("Worth, in independent rows", fit => $"{fit.IndependentSampleCount:N0}"),
        ]);
        Screen.Notices(response.Notices);
        Screen.Facts(("Rows", $"{response.SampleCount:N0}, SHA-256 {response.MeasuredErrorsSha256[..12]}"), ("Law", $"{Screen.Cite(response.Citation)}; AntPat {response.AntpatVersion}"));
    }
}
