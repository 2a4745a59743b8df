using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Formats.Input;
using AntPat.Formats.Reports;
using AntPat.Patterns.V1;
using Grpc.Core;

namespace AntPat.Cli.Commands;

internal sealed class PatternCheckCommand : PatternCommand
{
    private readonly Option<string> _against;
    private readonly Option<double?> _cutsPercent, _anglesPercent, _minAngle, _maxAngle, _tolerance, _contour;

    public PatternCheckCommand()
        : base(
            "check",
            "Check a measured pattern against an envelope, cut by cut. If it fails, the exit status is 1.",
            $"patterns check examples/generated-dish.csv --against {Dish} --min-angle-deg 2 --allow-angles-percent 10",
            "patterns check beam.cut --against s672-circular:peak_gain_dbi=40,beamwidth_deg=2,sidelobe_db=-25 --output check.svg")
    {
        _against = RequiredFlag<string>("--against", "PATTERN", "The envelope: any model.", "against");
        _cutsPercent = NumberFlag("--allow-cuts-percent", "P", "The share of the cuts that may exceed. Default 10 for S.672, otherwise 0.", "allowed_cuts_percent");
        _anglesPercent = NumberFlag("--allow-angles-percent", "P", "Instead, the share of each cut's angles that may exceed.", "allowed_angles_percent");
        _minAngle = NumberFlag("--min-angle-deg", "DEG", "Judge only this far from the axis and more.", "min_angle_deg");
        _maxAngle = NumberFlag("--max-angle-deg", "DEG", "Judge only up to this far from the axis.", "max_angle_deg");
        _tolerance = NumberFlag("--tolerance-db", "DB", "How far above the envelope still passes. Default 0.0001.", "tolerance_db");
        _contour = NumberFlag("--contour-deg", "DEG", "For a shaped-beam envelope: the coverage contour's angle from the axis.", "contour_deg");
        AddOutputFlag("a report, or the cuts and the envelope,", ".html", ".svg", ".csv");
    }

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var request = new CheckPatternRequest { Measured = PatternOf(parsed), Against = PatternArgument.Parse(parsed.GetValue(_against)!) };
        Override(parsed.GetValue(_cutsPercent), value => request.AllowedCutsPercent = value);
        Override(parsed.GetValue(_anglesPercent), value => request.AllowedAnglesPercent = request.HasAllowedCutsPercent
            ? throw new InputException(_anglesPercent.Name, $"is given with {_cutsPercent.Name}. Allowed: one of them.")
            : value);
        Override(parsed.GetValue(_minAngle), value => request.MinAngleDeg = value);
        Override(parsed.GetValue(_maxAngle), value => request.MaxAngleDeg = value);
        Override(parsed.GetValue(_tolerance), value => request.ToleranceDb = value);
        Override(parsed.GetValue(_contour), value => request.ContourDeg = value);
        return async (channel, cancellation) =>
        {
            var check = await new PatternService.PatternServiceClient(channel).CheckPatternAsync(request, cancellationToken: cancellation);
            printer.Print(check, () => CheckView.Print(check), (extension, writer) => Exports.Write(new() { Check = request, CheckResult = check }, extension, writer));
            return check.Passes ? ExitStatus.Done : ExitStatus.CheckFailed;
        };
    }
}
