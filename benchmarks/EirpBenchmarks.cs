using AntPat.Cli;
using AntPat.Vmes.V1;
using Grpc.Core;

namespace AntPat.Benchmarks;

/// <summary>The worked example of Annex 1 as a stored job, from the request to the result with its interval and curves.</summary>
internal static class EirpBenchmarks
{
    public static async Task RunAsync()
    {
        using (ServerProcess one = new(1), two = new(2))
        {
            await Race.RunAsync(
                "Annex 1 through the gateway, samples",
                Baseline.Job("eirp", 1_000_000),
                Runner.Timed("one core, 1e6", 1e6, () => RunJobAsync(one, 1e6)),
                Runner.Timed("one core, 1e8 (the default)", 1e8, () => RunJobAsync(one, 1e8)),
                Runner.Timed("one core, 1e9", 1e9, () => RunJobAsync(one, 1e9)),
                Runner.Timed("two cores, 1e9", 1e9, () => RunJobAsync(two, 1e9)));
        }

        foreach (var sampleCount in new[] { 1e7, 1e9, 1e10 })
        {
            using var server = new ServerProcess(2);
            await RunJobAsync(server, sampleCount);
            Console.WriteLine($"  peak memory of a fresh server after {sampleCount:0e0} samples: {server.PeakMemoryMb:F0} MB");
        }
    }

    public static EirpRequest Request(double alpha, double scaleDeg) => new()
    {
        Pattern = PatternArgument.Parse("s1857-aperture:diameter_m=0.51,frequency_ghz=14.2"),
        PointingError = new() { Stable = new() { Alpha = alpha, ScaleDeg = scaleDeg } },
    };

    private static Task RunJobAsync(ServerProcess server, double sampleCount) => RunJobAsync(server.Channel, new EirpRequest(Request(1.5, 0.35)) { SampleCount = (long)sampleCount, Seed = 1 });

    public static async Task RunJobAsync(ChannelBase channel, EirpRequest request)
    {
        using var call = new VmesService.VmesServiceClient(channel).RunJob(new() { Eirp = request });
        if (await call.ResponseStream.ReadAllAsync().LastAsync() is { State: not JobState.Succeeded } job)
        {
            throw new InvalidOperationException($"The job did not succeed: {job}");
        }
    }
}
