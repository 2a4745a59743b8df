using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Coverage.V1;
using AntPat.Formats.Reports;
using AntPat.Formats.Tables;
using Grpc.Core;

namespace AntPat.Cli.Commands;

internal sealed class ContoursCommand : BeamCommand
{
    private readonly Option<string?> _levels, _name, _administration;
    private readonly Option<bool> _receives;

    public ContoursCommand()
        : base(
            "contours",
            "Draw a beam's coverage contour and gain contours.",
            takesAreaAsFlag: false,
            $"coverage contours {Example} --levels 0,3,10 --output map.svg",
            "coverage contours --satellite-lon 0 --boresight 48,10 --pattern s672-circular:peak_gain_dbi=40,beamwidth_deg=2,sidelobe_db=-25 --output spot.geojson")
    {
        _levels = Flag<string?>("--levels", "DB", "Under a shaped beam's edge gain or an aimed beam's peak. Default 0,3,10,20, or 3,10,20.", "levels_db");
        _name = Flag<string?>("--name", "TEXT", "The name in the file written. Default: that of the area's file.");
        _administration = Flag<string?>("--administration", "CODE", "For GXT: the administration's code.");
        _receives = Flag<bool>("--receive", "", "For GXT: mark the beam as one that the satellite receives in.");
        AddOutputFlag("a report, or the contours,", ".html", ".geojson", ".kml", ".gxt", ".csv", ".svg");
    }

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var beam = BeamOf(parsed);
        var request = new DrawContoursRequest { Beam = beam, LevelsDb = { NumberList.Parse(_levels.Name, parsed.GetValue(_levels) ?? (beam.Area is null ? "3,10,20" : "0,3,10,20")) } };
        var name = parsed.GetValue(_name) ?? Path.GetFileNameWithoutExtension(beam.Area?.File.Name ?? "Beam");
        return async (channel, cancellation) =>
        {
            var response = await new CoverageService.CoverageServiceClient(channel).DrawContoursAsync(request, cancellationToken: cancellation);
            printer.Print(response, () => CoverageView.PrintContours(response), (extension, writer) =>
                Exports.Write(new() { Name = name, Contours = request, ContoursResult = response }, extension, writer, parsed.GetValue(_administration) ?? "", parsed.GetValue(_receives)));
            return ExitStatus.Done;
        };
    }
}
