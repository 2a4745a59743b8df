using AntPat.Patterns.V1;

namespace AntPat.Benchmarks;

/// <summary>Each model's example at a million random angles in one call, beside NumPy's S.1428 in its own process.</summary>
internal static class ModelBenchmarks
{
    private const int AngleCount = 1_000_000;

    public static async Task RunAsync()
    {
        using var server = new ServerProcess(2);
        var (client, random) = (new PatternService.PatternServiceClient(server.Channel), new Random(1));
        var request = new EvaluateGainRequest { AnglesDeg = { Enumerable.Range(0, AngleCount).Select(_ => 180 * random.NextDouble()) } };
        Runner Of(ModelDescription model) => Runner.Timed(model.Id, AngleCount, async () =>
        {
            request.Pattern = model.Example;
            await client.EvaluateGainAsync(request);
        });
        await Race.RunAsync("Gains through the gateway", [Baseline.Job("gain", AngleCount), .. (await client.ListPatternsAsync(new())).Patterns.Select(Of)]);
    }
}
