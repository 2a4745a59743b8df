using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Coverage.V1;
using AntPat.Formats.Input;
using AntPat.Formats.Tables;
using Grpc.Core;
using static AntPat.Coverage.V1.CoverageService;

namespace AntPat.Cli.Commands;

internal sealed class PointGainCommand : BeamCommand
{
    private const int PointsPerCall = 1 << 20;

    private readonly Option<string> _points;

    public PointGainCommand()
        : base("gain", "Compute a beam's gain toward places.", takesAreaAsFlag: false, $"coverage gain {Example} --points examples/stations.csv")
    {
        _points = RequiredFlag<string>("--points", "CSV", "A table with the columns lat_deg and lon_deg, and perhaps name.");
        AddOutputFlag("the gains", ".csv");
    }

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        using var file = TextFile.Open(parsed.GetValue(_points)!);
        var (places, beam) = (PlaceTable.Read(file, parsed.GetValue(_points)!), BeamOf(parsed));
        return async (channel, cancellation) =>
        {
            var all = new PointGains();
            foreach (var (lats, lons) in places.Ring.LatDeg.Chunk(PointsPerCall).Zip(places.Ring.LonDeg.Chunk(PointsPerCall)))
            {
                CoverageView.Append(all, await new CoverageServiceClient(channel).EvaluatePointsAsync(new() { Beam = beam, LatDeg = { lats }, LonDeg = { lons } }, cancellationToken: cancellation));
            }

            CoverageView.PrintGains(printer, all, places.Ring, places.Names);
            return ExitStatus.Done;
        };
    }
}

internal sealed class GridCommand : BeamCommand
{
    private readonly Option<string> _box;
    private readonly Option<double?> _step;

    public GridCommand()
        : base("grid", "Compute a beam's gain over a grid.", takesAreaAsFlag: false, $"coverage grid {Example} --box 30,-15,50,10 --step-deg 0.5 --output grid.csv")
    {
        _box = RequiredFlag<string>("--box", "SOUTH,WEST,NORTH,EAST", "The grid's edges, in degrees.");
        _step = NumberFlag("--step-deg", "DEG", "The step in latitude and longitude. Default 1.", "step_deg");
        AddOutputFlag("the gains", ".csv");
    }

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var box = Numbers(_box, parsed.GetValue(_box)!, 4);
        var request = new StreamGridRequest
        {
            Beam = BeamOf(parsed),
            SouthLatDeg = box[0],
            WestLonDeg = box[1],
            NorthLatDeg = box[2],
            EastLonDeg = box[3],
            StepDeg = parsed.GetValue(_step) ?? 1,
        };
        return async (channel, cancellation) =>
        {
            using var call = new CoverageServiceClient(channel).StreamGrid(request, cancellationToken: cancellation);
            var all = await call.ResponseStream.ReadAllAsync(cancellation).AggregateAsync(new PointGains(), CoverageView.Append, cancellation);
            CoverageView.PrintGains(printer, all, new() { LatDeg = { all.LatDeg }, LonDeg = { all.LonDeg } }, []);
            return ExitStatus.Done;
        };
    }
}

internal sealed class ArcCommand : BeamCommand
{
    private readonly Option<string?> _longitudes;

    public ArcCommand()
        : base("arc", "Compute a beam's gain toward the geostationary arc.", takesAreaAsFlag: false, $"coverage arc {Example} --longitudes -28,60,130")
    {
        _longitudes = Flag<string?>("--longitudes", "DEG", "Places on the arc: a list or a range. Default: every degree.", "lon_deg");
        AddOutputFlag("the gains", ".csv");
    }

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var request = new EvaluateArcRequest { Beam = BeamOf(parsed) };
        Override(parsed.GetValue(_longitudes), text => request.LonDeg.AddRange(NumberList.Parse(_longitudes.Name, text)));
        return async (channel, cancellation) =>
        {
            var arc = await new CoverageServiceClient(channel).EvaluateArcAsync(request, cancellationToken: cancellation);
            NumberColumn[] columns = [new("lon_deg", arc.LonDeg), new("gain_dbi", arc.GainDbi), new("offset_deg", arc.OffsetDeg), NumberColumn.OfFlags("hidden", arc.Hidden)];
            printer.PrintColumns(arc, columns, () => CoverageView.PrintOrigin(arc.Notices, arc.Provenance));
            return ExitStatus.Done;
        };
    }
}

internal sealed class EllipseCommand : BeamCommand
{
    private readonly Option<double?> _least;

    public EllipseCommand()
        : base("ellipse", "Find the smallest elliptical beam that covers an area.", takesAreaAsFlag: false, "coverage ellipse examples/iberia.csv --satellite-lon -30 --min-beamwidth-deg 0.8") =>
        _least = NumberFlag("--min-beamwidth-deg", "DEG", "Neither axis is shorter than this.", "min_beamwidth_deg");

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var request = new FitEllipseRequest { Beam = BeamOf(parsed) };
        Override(parsed.GetValue(_least), value => request.MinBeamwidthDeg = value);
        return async (channel, cancellation) =>
        {
            var response = await new CoverageServiceClient(channel).FitEllipseAsync(request, cancellationToken: cancellation);
            printer.Print(response, () =>
            {
                Screen.Heading($"Smallest ellipse: {CoverageView.Describe(response.Ellipse)}");
                CoverageView.PrintOrigin(response.Notices, response.Provenance);
            });
            return ExitStatus.Done;
        };
    }
}
