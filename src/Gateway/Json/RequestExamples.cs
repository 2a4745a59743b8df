using AntPat.Patterns.V1;
using AntPat.Vmes.V1;
using Google.Protobuf;

namespace AntPat.Gateway.Json;

/// <summary>A request that works for each call with a body, so that the API page's "Try it out" succeeds as it stands.</summary>
internal static class RequestExamples
{
    private static readonly PatternSpec Dish = new() { Model = "s1428", Parameters = { ["diameter_m"] = 1.2, ["frequency_ghz"] = 12 } };

    public static IReadOnlyList<IMessage> All { get; } =
    [
        new DescribePatternRequest { Pattern = Dish },
        new EvaluateGainRequest { Pattern = Dish, AnglesDeg = { 0, 1.5, 10 } },
        new EvaluateDirectionsRequest { Pattern = Dish, PointingAzimuthDeg = 180, PointingElevationDeg = 30, AzimuthsDeg = { 182 }, ElevationsDeg = { 31 } },
        new FindAnglesRequest { Pattern = Dish, DropDb = { 3, 20 } },
        new CheckPatternRequest
        {
            Measured = new() { Measured = new() { Name = "dish.csv", Content = ByteString.CopyFromUtf8("angle_deg,gain_dbi\n0,41\n5,9\n20,-5\n") } },
            Against = Dish,
        },
        new TabulatePatternRequest { Pattern = Dish, ToleranceDb = 0.1 },
        new CreateJobRequest
        {
            Eirp = new()
            {
                Pattern = new() { Model = "s1857-aperture", Parameters = { ["diameter_m"] = 0.51, ["frequency_ghz"] = 14.2 } },
                PointingError = new() { Stable = new() { Alpha = 1.5, ScaleDeg = 0.35 } },
                SampleCount = 10_000_000,
            },
        },
    ];
}
