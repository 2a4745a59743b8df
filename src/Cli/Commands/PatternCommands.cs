using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Formats.Tables;
using AntPat.Gateway;
using AntPat.Patterns.V1;
using Grpc.Core;
using static AntPat.Patterns.V1.PatternService;

namespace AntPat.Cli.Commands;

internal sealed class PatternListCommand : ClientCommand
{
    private readonly Argument<string[]> _words;

    public PatternListCommand()
        : base(SuiteService.Patterns, "list", "List the pattern models.", "patterns list", "patterns list earth station") =>
        _words = Positional<string[]>("WORD", "List only the models that mention these words.", ArgumentArity.ZeroOrMore);

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer) => async (channel, cancellation) =>
    {
        var response = await new PatternServiceClient(channel).ListPatternsAsync(new() { Query = string.Join(' ', parsed.GetValue(_words) ?? []) }, cancellationToken: cancellation);
        printer.Print(response, () => PatternView.PrintList(response));
        return ExitStatus.Done;
    };
}

/// <summary>A command on one pattern.</summary>
internal abstract class PatternCommand : ClientCommand
{
    protected const string Dish = "s1428:diameter_m=1.2,frequency_ghz=12";

    private readonly Argument<string> _pattern;

    protected PatternCommand(string name, string description, params string[] examples)
        : base(SuiteService.Patterns, name, description, examples) => _pattern = Positional<string>("PATTERN", PatternArgument.Help);

    protected PatternSpec PatternOf(ParseResult parsed) => PatternArgument.Parse(parsed.GetValue(_pattern)!);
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

internal sealed class PatternGainCommand : PatternCommand
{
    private readonly Option<string> _angles;

    public PatternGainCommand()
        : base("gain", "Compute a pattern's gain at some angles.", $"patterns gain {Dish} --angles 0,1.5,10", $"patterns gain {Dish} --angles 0:180:0.1 --output gain.svg")
    {
        _angles = Flag<string>("--angles", "ANGLES", "Degrees: a list such as 0,1.5,10, a range such as 0:180:0.1, or a file.", "angles_deg");
        _angles.Required = true;
        AddOutputFlag("the gains", ".csv", ".svg");
    }

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var request = new EvaluateGainRequest { Pattern = PatternOf(parsed), AnglesDeg = { AngleList.Parse(_angles.Name, parsed.GetValue(_angles)!) } };
        return async (channel, cancellation) =>
        {
            var response = await new PatternServiceClient(channel).EvaluateGainAsync(request, cancellationToken: cancellation);
            PatternView.PrintGains(printer, response, request.AnglesDeg, response.GainDbi, response.Notices, response.Provenance);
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
            PatternView.PrintGains(printer, response, response.AnglesDeg, response.GainDbi, response.Notices, response.Provenance);
            return ExitStatus.Done;
        };
    }
}
