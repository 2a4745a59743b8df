using System.Diagnostics.Metrics;
using AntPat.Hosting;
using AntPat.Service.Vmes.Sampling;
using Orleans.Concurrency;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>Runs shards. It keeps nothing, so a batch that is lost is simply asked for again.</summary>
[Alias("antpat.IShardGrain")]
internal interface IShardGrain : IGrainWithIntegerKey
{
    [Alias("Run"), ResponseTimeout("00:10:00")]
    Task<Immutable<byte[]>> RunAsync(ShardBatch batch, CancellationToken cancellation);
}

[StatelessWorker(1), Reentrant, GrainType("antpat.shard")]
internal sealed class ShardGrain(ComputePool pool) : Grain, IShardGrain
{
    private static readonly Counter<long> Samples = Product.Metrics.CreateCounter<long>("antpat.vmes.samples", "{sample}");

    public async Task<Immutable<byte[]>> RunAsync(ShardBatch batch, CancellationToken cancellation)
    {
        var counts = await pool.RunAsync(() => batch.Run(cancellation), cancellation);
        Samples.Add(batch.SampleCount);
        return new(counts);
    }
}
