using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Coverage.V1;
using AntPat.Gateway;
using Grpc.Core;
using static AntPat.Coverage.V1.CoverageService;

namespace AntPat.Cli.Commands;

internal sealed class GxtShowCommand : ClientCommand
{
    private readonly Argument<string> _file;

    public GxtShowCommand()
        : base(SuiteService.Coverage, "show", "Show what a GXT file holds.", "coverage show filed.gxt") => _file = Positional<string>("GXT", "The file.");

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var request = new ReadGxtRequest { File = BeamCommand.FileOf(parsed.GetValue(_file)!) };
        return async (channel, cancellation) =>
        {
            var file = await new CoverageServiceClient(channel).ReadGxtAsync(request, cancellationToken: cancellation);
            printer.Print(file, () => GxtView.Print(file));
            return ExitStatus.Done;
        };
    }
}

internal sealed class GxtCheckCommand : BeamCommand
{
    private readonly Argument<string> _file;
    private readonly Option<decimal?> _diagram, _cuts;
    private readonly Option<double?> _peakGain, _cutsPercent, _toleranceDb;

    public GxtCheckCommand()
        : base(
            "check",
            "Judge a filed GXT diagram against the objective for its area, cut by cut. If it fails, the exit status is 1.",
            takesAreaAsFlag: true,
            $"coverage check filed.gxt --area {Example}")
    {
        _file = Positional<string>("GXT", "The filed diagram. It gives the satellite and the area, unless flags do.");
        _diagram = WholeFlag("--diagram", "N", "Which diagram of gain contours. Default: the first co-polar one.", 1, 10_000, "diagram_number");
        _peakGain = NumberFlag("--peak-gain-dbi", "DBI", "The filed beam's peak. Default: the file's, or else 3 dB above the edge gain.", "peak_gain_dbi");
        _cuts = WholeFlag("--cuts", "N", "How many cuts. Default 72.", 4, 3600, "cut_count");
        _cutsPercent = NumberFlag("--allow-cuts-percent", "P", "The share of the cuts that may exceed. Default 10.", "allowed_cuts_percent");
        _toleranceDb = NumberFlag("--tolerance-db", "DB", "How far above the objective still passes. Default 0.1.", "tolerance_db");
        AddOutputFlag("every crossing", ".csv");
    }

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var request = new CheckDiagramRequest { Gxt = FileOf(parsed.GetValue(_file)!), Beam = BeamOf(parsed) };
        Override(parsed.GetValue(_diagram), value => request.DiagramNumber = (int)value);
        Override(parsed.GetValue(_peakGain), value => request.PeakGainDbi = value);
        Override(parsed.GetValue(_cuts), value => request.CutCount = (int)value);
        Override(parsed.GetValue(_cutsPercent), value => request.AllowedCutsPercent = value);
        Override(parsed.GetValue(_toleranceDb), value => request.ToleranceDb = value);
        return async (channel, cancellation) =>
        {
            var check = await new CoverageServiceClient(channel).CheckDiagramAsync(request, cancellationToken: cancellation);
            printer.Print(check, () => GxtView.Print(check), (_, writer) => GxtView.WriteCsv(check, writer));
            return check.Passes ? ExitStatus.Done : ExitStatus.CheckFailed;
        };
    }
}
