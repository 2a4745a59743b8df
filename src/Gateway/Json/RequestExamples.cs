using AntPat.Coverage.V1;
using AntPat.Patterns.V1;
using AntPat.Vmes.V1;
using Google.Protobuf;

namespace AntPat.Gateway.Json;

/// <summary>A request that works for each call with a body, so that the API page's "Try it out" succeeds as it stands.</summary>
internal static class RequestExamples
{
    private static readonly PatternSpec Dish = new() { Model = "s1428", Parameters = { ["diameter_m"] = 1.2, ["frequency_ghz"] = 12 } };

    private static readonly CheckPatternRequest Check = new()
    {
        Measured = new() { Measured = new() { Name = "dish.csv", Content = ByteString.CopyFromUtf8("angle_deg,gain_dbi\n0,41\n5,9\n20,-5\n") } },
        Against = Dish,
    };

    private static readonly EirpRequest Terminal = new()
    {
        Pattern = new() { Model = "s1857-aperture", Parameters = { ["diameter_m"] = 0.51, ["frequency_ghz"] = 14.2 } },
        PointingError = new() { Stable = new() { Alpha = 1.5, ScaleDeg = 0.35 } },
    };

    private static readonly Beam Shaped = new()
    {
        SatelliteLonDeg = 13,
        Area = new() { Region = new() { Polygons = { new Polygon { Rings = { new Ring { LonDeg = { 5, 18, 12 }, LatDeg = { 38, 39, 48 } } } } } } },
        Pattern = new()
        {
            Model = "s672-shaped",
            Parameters = { ["edge_gain_dbi"] = 35, ["diameter_m"] = 2.4, ["frequency_ghz"] = 12, ["f_over_d"] = 1, ["f_over_dp"] = 0.35 },
        },
    };

    private static readonly AreaFile Gxt = new()
    {
        Content = ByteString.CopyFromUtf8("[GeoMain]\nlong_nom=13\n[COHeader]\n[C1]\ngain=-10\np1=0;33\np2=23;33\np3=12;56\np4=0;33\n"),
    };

    public static IReadOnlyList<IMessage> All { get; } =
    [
        new DescribePatternRequest { Pattern = Dish },
        new EvaluateGainRequest { Pattern = Dish, AnglesDeg = { 0, 1.5, 10 } },
        new EvaluateDirectionsRequest { Pattern = Dish, PointingAzimuthDeg = 180, PointingElevationDeg = 30, AzimuthsDeg = { 182 }, ElevationsDeg = { 31 } },
        new FindAnglesRequest { Pattern = Dish, DropDb = { 3, 20 } },
        Check,
        new ExportCheckRequest { Check = Check, Format = "csv" },
        new TabulatePatternRequest { Pattern = Dish, ToleranceDb = 0.1 },
        new DrawContoursRequest { Beam = Shaped, LevelsDb = { 3, 10 } },
        new ExportContoursRequest { Contours = new() { Beam = Shaped, LevelsDb = { 3 } }, Format = "geojson" },
        new EvaluatePointsRequest { Beam = Shaped, LatDeg = { 41.9, 48.9 }, LonDeg = { 12.5, 2.35 } },
        new StreamGridRequest { Beam = Shaped, SouthLatDeg = 30, NorthLatDeg = 55, WestLonDeg = 0, EastLonDeg = 25, StepDeg = 5 },
        new EvaluateArcRequest { Beam = Shaped, LonDeg = { 11, -150 } },
        new FitEllipseRequest { Beam = Shaped },
        new ReadGxtRequest { File = Gxt },
        new CheckDiagramRequest { Gxt = Gxt, Beam = Shaped },
        new CreateJobRequest { Eirp = new(Terminal) { SampleCount = 10_000_000 } },
        new SweepRequest { Eirp = Terminal, Axes = { new SweepAxis { Name = "scale_deg", Values = { 0.1, 0.2, 0.35 } } } },
        new FindLargestScaleRequest { Eirp = new(Terminal) { BoresightDbw40Khz = 22 } },
        new ReadDriveLogRequest { Name = "log.csv", Content = ByteString.CopyFromUtf8("az (mrad),el (mrad)\n3,-1\n-2,4\n") },
        new FitErrorsRequest { Measured = new() { ElevationDeg = { Wobble(1) }, AzimuthDeg = { Wobble(2) } } },
        new EvaluateRainRequest { LatDeg = 51.5, ElevationDeg = 30, FrequencyGhz = 14.25, Rain = new() { R001MmH = 30, HeightKm = 3 }, Percent = 0.01 },
    ];

    private static IEnumerable<double> Wobble(int step) => Enumerable.Range(0, 100).Select(row => Math.Round(0.1 * Math.Tan(row * step), 2));
}
