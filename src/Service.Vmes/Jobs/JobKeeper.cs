using AntPat.Hosting;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>Wakes jobs that a crash or a stop left unfinished, and deletes those past their time. Every replica does both, so none is needed.</summary>
internal sealed partial class JobKeeper(IJobStore store, IGrainFactory grains, HostSettings settings, ILogger<JobKeeper> logger) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        do
        {
            try
            {
                var expired = settings.JobRetentionDays is { } days ? await store.ListEndedIdsAsync(DateTimeOffset.UtcNow.AddDays(-days).ToUnixTimeSeconds()) : [];
                var calls = (await store.ListUnfinishedIdsAsync()).Select(id => grains.GetGrain<IJobGrain>(id).GetAsync()).Concat(expired.Select(id => grains.GetGrain<IJobGrain>(id).DeleteAsync()));

                // A replica that hangs must not hold up the next round.
                await Task.WhenAll(calls).WaitAsync(2 * Period, stoppingToken);
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogFailure(error.Message);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    [LoggerMessage(EventId = 202, Level = LogLevel.Warning, Message = "Some jobs could not be tended, and will be tried again: {Reason}")]
    private partial void LogFailure(string reason);
}
