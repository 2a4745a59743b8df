using AntPat.Cli;
using AntPat.Coverage.V1;
using AntPat.Formats.Areas;

namespace AntPat.Benchmarks;

/// <summary>Contours and gains for the contiguous USA from 101 W, through the gateway. A ratio is how many would fit in NumPy's time.</summary>
internal static class CoverageBenchmarks
{
    public static async Task RunAsync()
    {
        var path = Environment.GetEnvironmentVariable("ANTPAT_BENCHMARK_AREA") ?? "../shared/samples/areas/usa-contiguous.geojson";
        if (!File.Exists(path))
        {
            Console.WriteLine("\nCoverage: skipped. Set ANTPAT_BENCHMARK_AREA to a file of the contiguous USA.");
            return;
        }

        var region = AreaReader.Read(await File.ReadAllBytesAsync(path), path).Region;
        var finer = new Region { Polygons = { region.Polygons.Select(polygon => new Polygon { Rings = { polygon.Rings.Select(Refine) } }) } };
        using var server = new ServerProcess(2);
        var client = new CoverageService.CoverageServiceClient(server.Channel);
        Runner Contours(string name, Region area, Method method) => Runner.Timed(
            name, 1, async () => await client.DrawContoursAsync(new() { Beam = BeamOver(area, method), LevelsDb = { 0, 2, 4, 6, 8, 10, 15, 20, 25, 30 } }));
        Runner Gains(int count, Method method)
        {
            var random = new Random(1);
            var request = new EvaluatePointsRequest
            {
                Beam = BeamOver(region, method),
                LatDeg = { Enumerable.Range(0, count).Select(_ => 5 + 60 * random.NextDouble()) },
                LonDeg = { Enumerable.Range(0, count).Select(_ => -150 + 100 * random.NextDouble()) },
            };
            return Runner.Timed($"{count:0e0} point gains, {method}", 1, async () => await client.EvaluatePointsAsync(request));
        }

        await Race.RunAsync(
            "Coverage through the gateway, jobs",
            Baseline.Job("eirp", 1_000_000) with { ItemCount = 1 },
            Contours("ten contours, Convex", region, Method.Convex),
            Contours("ten contours, Convex, ten times the vertices", finer, Method.Convex),
            Contours("ten contours, Concave", region, Method.Concave),
            Contours("ten contours, Concave, ten times the vertices", finer, Method.Concave),
            Gains(100_000, Method.Convex),
            Gains(1_000_000, Method.Convex),
            Gains(100_000, Method.Concave));
    }

    private static Beam BeamOver(Region region, Method method) => new()
    {
        SatelliteLonDeg = -101,
        Area = new() { Region = region },
        Method = method,
        Pattern = PatternArgument.Parse("s672-shaped:edge_gain_dbi=30,diameter_m=2.4,frequency_ghz=12,f_over_d=1,f_over_dp=0.35"),
    };

    // Each edge bows a little, so that the new vertices are not on a line.
    private static Ring Refine(Ring ring) => Regions.ToRing(ring.Points().Zip(ring.Points().Skip(1)).SelectMany(edge => Enumerable.Range(0, 10).Select(step =>
    {
        var (east, north, along) = (edge.Second.LonDeg - edge.First.LonDeg, edge.Second.LatDeg - edge.First.LatDeg, step / 10.0);
        var across = 0.01 * along * (1 - along);
        return (edge.First.LonDeg + along * east + across * north, edge.First.LatDeg + along * north - across * east);
    })));
}
