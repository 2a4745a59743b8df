using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Gateway;
using AntPat.Patterns.V1;
using Grpc.Core;
using static AntPat.Patterns.V1.PatternService;

namespace AntPat.Cli.Commands;

internal sealed class PatternListCommand : ClientCommand
{
    private readonly Argument<string[]> _words;

    public PatternListCommand()
        : base(SuiteService.Patterns, "list", "List the pattern models.", "patterns list", "patterns list earth station")
    {
        _words = Positional<string[]>("WORD", "List only the models that mention these words.", ArgumentArity.ZeroOrMore);
        AddOutputFlag("a reference page", ".md");
    }

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer) => async (channel, cancellation) =>
    {
        var response = await new PatternServiceClient(channel).ListPatternsAsync(new() { Query = string.Join(' ', parsed.GetValue(_words) ?? []) }, cancellationToken: cancellation);
        printer.Print(response, () => PatternView.PrintList(response), (_, writer) => writer.Write(PatternReference.Markdown(response)));
        return ExitStatus.Done;
    };
}

internal sealed class PluginListCommand()
    : ClientCommand(SuiteService.Patterns, "list", "List the plugins, with the reason for any that is set aside.", "plugins list --plugins ./my-plugins")
{
    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer) => async (channel, cancellation) =>
    {
        var response = await new PatternServiceClient(channel).ListPluginsAsync(new(), cancellationToken: cancellation);
        printer.Print(response, () => PatternView.PrintPlugins(response));
        return ExitStatus.Done;
    };
}

internal sealed class PatternShowCommand()
    : PatternCommand("show", "Describe a model and, given its parameters, the figures that follow.", "patterns show s1428", $"patterns show {Dish}")
{
    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var request = new DescribePatternRequest { Pattern = PatternOf(parsed) };
        return async (channel, cancellation) =>
        {
            var response = await new PatternServiceClient(channel).DescribePatternAsync(request, cancellationToken: cancellation);
            printer.Print(response, () => PatternView.PrintDescription(response));
            return ExitStatus.Done;
        };
    }
}

internal sealed class PatternTableCommand : PatternCommand
{
    private readonly Option<double?> _tolerance, _depth;

    public PatternTableCommand()
        : base("tabulate", "Turn a pattern into a table that linear interpolation follows.", $"patterns tabulate {Dish} --tolerance-db 0.01 --output table.csv")
    {
        _tolerance = NumberFlag("--tolerance-db", "DB", "The largest error of interpolation. Default 0.001.", "tolerance_db");
        _depth = NumberFlag("--depth-db", "DB", "How far under the peak to follow nulls. Default 100.", "depth_db");
        AddOutputFlag("the table", ".csv", ".svg");
    }

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var request = new TabulatePatternRequest { Pattern = PatternOf(parsed) };
        Override(parsed.GetValue(_tolerance), value => request.ToleranceDb = value);
        Override(parsed.GetValue(_depth), value => request.DepthDb = value);
        return async (channel, cancellation) =>
        {
            var response = await new PatternServiceClient(channel).TabulatePatternAsync(request, cancellationToken: cancellation);
            PatternView.PrintColumns(printer, response, [new("angle_deg", response.AnglesDeg), new("gain_dbi", response.GainDbi)], response.Notices, response.Provenance);
            return ExitStatus.Done;
        };
    }
}
