using System.Diagnostics;
using AntPat.Cli;
using AntPat.Patterns.V1;
using AntPat.Vmes.V1;
using Grpc.Core;

namespace AntPat.Benchmarks;

/// <summary>What a second replica adds, and how a cluster answers under load.</summary>
internal static class ClusterBenchmarks
{
    private const int WatcherCount = 200, ClientCount = 64;

    public static async Task RunScalingAsync()
    {
        using ClusterProcesses one = new(1), two = new(2);
        var request = new EirpRequest(EirpBenchmarks.Request(1.5, 0.35)) { SampleCount = 1_000_000_000, Seed = 1 };
        await Race.RunAsync(
            "One job on a cluster, samples",
            Runner.Timed("one one-core replica", request.SampleCount, () => EirpBenchmarks.RunJobAsync(one.Channel, request)),
            Runner.Timed("two", request.SampleCount, () => EirpBenchmarks.RunJobAsync(two.Channel, request)));
    }

    /// <summary>Any failed call ends the benchmark.</summary>
    public static async Task RunLoadAsync()
    {
        using var cluster = new ClusterProcesses(2);
        var (vmes, patterns) = (new VmesService.VmesServiceClient(cluster.Channel), new PatternService.PatternServiceClient(cluster.Channel));
        var gain = new EvaluateGainRequest { Pattern = PatternArgument.Parse("s1428:diameter_m=1.2,frequency_ghz=12"), AnglesDeg = { Enumerable.Range(0, 100).Select(i => 1.8 * i) } };
        async Task<List<double>> CallAsync(double seconds)
        {
            List<double> latenciesMs = [];
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds;)
            {
                var startMs = clock.Elapsed.TotalMilliseconds;
                await patterns.EvaluateGainAsync(gain);
                latenciesMs.Add(clock.Elapsed.TotalMilliseconds - startMs);
            }

            return latenciesMs;
        }

        static void Report(string name, IEnumerable<double> latenciesMs)
        {
            var sorted = latenciesMs.Order().ToList();
            Console.WriteLine($"  {name}: {sorted.Count:N0} calls, median {sorted[sorted.Count / 2]:F2} ms, 99th percentile {sorted[(int)(0.99 * sorted.Count)]:F2} ms");
        }

        Console.WriteLine("\nA call for 100 gains through the gateway of a cluster");
        await CallAsync(8);
        Report("idle, one client", await CallAsync(5));
        var job = await vmes.CreateJobAsync(new() { Eirp = new(EirpBenchmarks.Request(1.5, 0.35)) { SampleCount = 1_000_000_000_000 } });
        var watchers = Enumerable.Range(0, WatcherCount).Select(async _ =>
        {
            using var call = vmes.WatchJob(new() { Id = job.Id });
            return await call.ResponseStream.ReadAllAsync().CountAsync();
        }).ToList();
        var clients = Task.WhenAll(Enumerable.Range(0, ClientCount).Select(_ => CallAsync(60)));
        for (var seconds = 15; seconds <= 60; seconds += 15)
        {
            await Task.Delay(TimeSpan.FromSeconds(15));
            Console.WriteLine($"  memory in MB after {seconds} s: {cluster.MemoryMb}");
        }

        Report($"{ClientCount} clients, {WatcherCount} watchers and a job", (await clients).SelectMany(latencies => latencies));
        job = await vmes.CancelJobAsync(new() { Id = job.Id });
        Console.WriteLine($"  no error; each watcher had {(await Task.WhenAll(watchers)).Min()} updates or more; the job drew {job.Progress.DoneSampleCount:0.0e0} samples");
    }
}
