using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Formats.Input;
using AntPat.Formats.Plots;
using AntPat.Formats.Tables;
using AntPat.Gateway;
using AntPat.Patterns.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace AntPat.Cli.Commands;

internal sealed class PatternPlotCommand : ClientCommand
{
    private readonly Argument<string[]> _patterns;
    private readonly Option<string?> _angles, _title;
    private readonly Option<bool> _polar, _logAngle;

    public PatternPlotCommand()
        : base(
            SuiteService.Patterns,
            "plot",
            "Plot patterns on top of each other.",
            $"patterns plot examples/generated-dish.csv {PatternCommand.Dish} --log-angle --output dish.svg",
            "patterns plot antenna.msi antenna.msi:cut=vertical --polar --output cuts.svg")
    {
        _patterns = Positional<string[]>("PATTERN", PatternArgument.Help, ArgumentArity.OneOrMore);
        _angles = Flag<string?>("--angles", "ANGLES", "The angles to plot, such as -10:10:0.01. By default, all.", "angles_deg");
        _polar = Flag<bool>("--polar", "", "Plot round a circle.");
        _logAngle = Flag<bool>("--log-angle", "", "Use a logarithmic axis for the angle.");
        _title = Flag<string?>("--title", "TEXT", "The plot's title.");
        AddOutputFlag("the plot", ".svg").Required = true;
    }

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var axes = (parsed.GetValue(_polar), parsed.GetValue(_logAngle)) switch
        {
            (true, true) => throw new InputException(_polar.Name, $"is given with {_logAngle.Name}. Allowed: one of them."),
            (true, _) => PatternAxes.Polar,
            (_, true) => PatternAxes.Logarithmic,
            _ => PatternAxes.Linear,
        };
        var patterns = parsed.GetValue(_patterns)!.Select(text => (Label: File.Exists(text.Split(':')[0]) ? Path.GetFileName(text) : text, Spec: PatternArgument.Parse(text))).ToList();
        var anglesDeg = parsed.GetValue(_angles) is { } given ? NumberList.Parse(_angles.Name, given)
            : axes == PatternAxes.Logarithmic ? [.. Enumerable.Range(0, 4001).Select(i => 0.1 * Math.Pow(1800, i / 4000.0))]
            : NumberList.Parse("", axes == PatternAxes.Polar || patterns.Exists(pattern => pattern.Spec.Measured is not null) ? "-180:180:0.05" : "0:180:0.025");
        return async (channel, cancellation) =>
        {
            var client = new PatternService.PatternServiceClient(channel);
            List<EvaluateGainResponse> responses = [];
            foreach (var (_, spec) in patterns.Where(_ => parsed.GetValue(_angles) is null && axes == PatternAxes.Linear))
            {
                // A tilted or steered beam has its peak on one side.
                var sides = (await client.EvaluateGainAsync(new() { Pattern = spec, AnglesDeg = { 1.3, -1.3, 17, -17 } }, cancellationToken: cancellation)).GainDbi;
                anglesDeg = sides[0] == sides[1] && sides[2] == sides[3] ? anglesDeg : NumberList.Parse("", "-180:180:0.05");
            }

            foreach (var (_, spec) in patterns)
            {
                responses.Add(await client.EvaluateGainAsync(new() { Pattern = spec, AnglesDeg = { anglesDeg } }, cancellationToken: cancellation));
            }

            var lines = patterns.Zip(responses, (pattern, response) => new ChartLine(pattern.Label, anglesDeg, response.GainDbi)).ToList();
            printer.Print(
                new Struct { Fields = { ["angles_deg"] = List(anglesDeg), ["gain_dbi"] = Value.ForList([.. responses.Select(response => List(response.GainDbi))]) } },
                () => responses.ForEach(response => PatternView.PrintOrigin(response.Notices, response.Provenance)),
                (_, writer) => writer.Write(SvgPlot.Draw(PatternCharts.Gain(lines, axes, parsed.GetValue(_title) ?? "Antenna gain"))));
            return ExitStatus.Done;
        };
    }

    private static Value List(IEnumerable<double> numbers) => Value.ForList([.. numbers.Select(Value.ForNumber)]);
}
