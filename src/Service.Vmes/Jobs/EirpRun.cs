using System.Diagnostics;
using AntPat.Service.Vmes.Eirp;
using AntPat.Service.Vmes.Pointing;
using AntPat.Service.Vmes.Sampling;
using AntPat.Vmes.V1;
using Orleans.Concurrency;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>Hears how a running job is getting on.</summary>
internal interface IRunListener
{
    void Report(JobProgress progress);

    Task SaveCheckpointAsync(byte[] checkpoint);
}

/// <summary>Takes one Annex 1 job from its checkpoint to its result.</summary>
internal sealed class EirpRun(JobInput input, ComputePool pool, IShardGrain shards, IRunListener listener)
{
    private static readonly TimeSpan CheckpointPeriod = TimeSpan.FromSeconds(1);

    private readonly EirpRequest _request = input.Eirp;

    public async Task<EirpResult> RunAsync(byte[] checkpoint, CancellationToken cancellation)
    {
        var study = await pool.RunAsync(() => new EirpStudy(_request, input.PatternTable), cancellation);
        var satellite = study.Terminal.Arc.Satellite;
        IPointingErrors errors = _request.PointingError.Measured is { } measured
            ? await pool.RunAsync(() => new LoggedErrors(measured.ElevationDeg, measured.AzimuthDeg, satellite, cancellation), cancellation)
            : new SampledErrors(await SampleAsync(study.Terminal, checkpoint, cancellation), satellite);
        return await pool.RunAsync(() => study.Answer(errors, cancellation), cancellation);
    }

    private async Task<ErrorCounts> SampleAsync(Terminal terminal, byte[] checkpoint, CancellationToken jobCancellation)
    {
        var (elevation, azimuth) = EirpRequests.ReadLaws(_request);
        var counts = new ErrorCounts(elevation, azimuth);
        counts.Add(checkpoint);
        var plan = new ShardPlan(_request.SampleCount, _request.HasTargetHalfWidthDb);
        using var sampling = CancellationTokenSource.CreateLinkedTokenSource(jobCancellation);
        var cancellation = sampling.Token;
        var progress = new RunningEstimate(_request, plan, counts, terminal, pool, cancellation);
        var sinceCheckpoint = Stopwatch.StartNew();

        // Batches are merged in order, so that the counts alone say where to resume.
        Queue<Task<Immutable<byte[]>>> running = [];
        try
        {
            for (var sent = counts.SampleCount; counts.SampleCount < plan.SampleCount;)
            {
                for (; sent < plan.SampleCount && running.Count < 2 * pool.ThreadCount; sent = plan.BatchEnd(sent))
                {
                    var batch = new ShardBatch(elevation, azimuth, _request.Seed, sent / ShardBatch.SamplesPerShard, (int)(plan.BatchEnd(sent) - sent));
                    running.Enqueue(shards.RunAsync(batch, cancellation));
                }

                counts.Add((await running.Dequeue().WaitAsync(cancellation)).Value);
                var isNarrowEnough = await progress.UpdateAsync();
                listener.Report(progress.ToMessage());
                if (isNarrowEnough)
                {
                    break;
                }

                // Only after the test above, which a resumed job would otherwise skip.
                if (sinceCheckpoint.Elapsed >= CheckpointPeriod)
                {
                    await listener.SaveCheckpointAsync(counts.Pack());
                    sinceCheckpoint.Restart();
                }
            }
        }
        finally
        {
            await sampling.CancelAsync();
        }

        return counts;
    }
}
