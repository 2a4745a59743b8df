using System.Diagnostics;
using AntPat.Service.Vmes.Eirp;
using AntPat.Service.Vmes.Pointing;
using AntPat.Service.Vmes.Sampling;
using AntPat.Vmes.V1;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>Keeps a simulation's estimate and its forecast of the time left up to date.</summary>
internal sealed class RunningEstimate(
    EirpRequest request, ShardPlan plan, ErrorCounts counts, Terminal terminal, ComputePool pool, CancellationToken cancellation)
{
    // An estimate costs as much as ten million samples, and moves little until the samples have grown by half.
    private const double GrowthBetweenEstimates = 1.5;
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(0.7), LongestPause = TimeSpan.FromSeconds(10);

    private readonly Stopwatch _sinceStart = Stopwatch.StartNew(), _sinceEstimate = new();
    private readonly long _startSampleCount = counts.SampleCount;
    private (DensityEstimate Estimate, long SampleCount)? _latest;
    private Task _estimating = Task.CompletedTask;

    /// <summary>Takes in newly merged counts.</summary>
    /// <returns>Whether the job has reached the width that it was to stop at.</returns>
    public async Task<bool> UpdateAsync()
    {
        if (counts.SampleCount == plan.SampleCount)
        {
            return false;
        }

        if (plan.IsStop(counts.SampleCount))
        {
            return (await EstimateAsync()).HalfWidthDb <= request.TargetHalfWidthDb;
        }

        var pause = _latest?.SampleCount * GrowthBetweenEstimates <= counts.SampleCount ? ShortestPause : LongestPause;
        if (!request.HasTargetHalfWidthDb && _estimating.IsCompleted && (_latest is null || _sinceEstimate.Elapsed > pause))
        {
            await _estimating;
            _estimating = EstimateAsync();
        }

        return false;
    }

    public JobProgress ToMessage()
    {
        var progress = new JobProgress { DoneSampleCount = counts.SampleCount, TotalSampleCount = plan.SampleCount };
        if (_latest is var (estimate, sampleCount))
        {
            progress.EirpEstimate = new() { MaxBoresightDbw40Khz = estimate.Limit.Dbw40Khz, Interval = EirpStudy.Interval(estimate), SampleCount = sampleCount };
            if (request.HasTargetHalfWidthDb)
            {
                // The statistical part of the width falls with the root of the count.
                var ratio = (estimate.HalfWidthDb - DensityEstimate.NumericalAllowanceDb) / (request.TargetHalfWidthDb - DensityEstimate.NumericalAllowanceDb);
                progress.TotalSampleCount = estimate.HalfWidthDb <= request.TargetHalfWidthDb
                    ? counts.SampleCount
                    : plan.NextStop((long)Math.Clamp(sampleCount * ratio * ratio, counts.SampleCount, plan.SampleCount));
            }
        }

        progress.RemainingS = _sinceStart.Elapsed.TotalSeconds * (progress.TotalSampleCount - counts.SampleCount) / (counts.SampleCount - _startSampleCount);
        return progress;
    }

    private async Task<DensityEstimate> EstimateAsync()
    {
        var errors = new SampledErrors(counts, terminal.Arc.Satellite);
        var estimate = await pool.RunAsync(() => DensityEstimate.From(new(terminal, errors, cancellation)), cancellation);
        _latest = (estimate, errors.SampleCount);
        _sinceEstimate.Restart();
        return estimate;
    }
}
