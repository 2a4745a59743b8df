using AntPat.Formats.Input;
using AntPat.Hosting;
using Grpc.Core;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>A caller's way to its own jobs, which waits out the seconds in which a job moves to another replica.</summary>
internal sealed partial class JobAccess(IGrainFactory grains, IHostApplicationLifetime host, ILogger<JobAccess> logger)
{
    private const int LongestId = 64;
    private static readonly TimeSpan LongestMove = TimeSpan.FromSeconds(20), Pause = TimeSpan.FromMilliseconds(250);

    /// <summary>Another caller's job is answered just as one that does not exist.</summary>
    public async Task<JobSnapshot> GetAsync(string id, ServerCallContext context)
    {
        if (string.IsNullOrWhiteSpace(id))
        {
            throw new InputException("id", "is required. Allowed: the id of a job.");
        }

        return Own(id.Length <= LongestId ? await CallAsync(id, job => job.GetAsync(), context) : null, id, context);
    }

    public static JobSnapshot Own(JobSnapshot? snapshot, string id, ServerCallContext context) =>
        snapshot?.Owner == context.Caller() ? snapshot : throw Errors.Status(StatusCode.NotFound, $"There is no job {Spelling.Shorten(id)}.");

    /// <summary>Does not check whose job it is.</summary>
    public Task<JobSnapshot?> CallAsync(string id, Func<IJobGrain, Task<JobSnapshot?>> call, ServerCallContext context) => GuardAsync(async () =>
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, host.ApplicationStopping);
        for (var giveUp = DateTime.UtcNow + LongestMove; ; await Task.Delay(Pause, stop.Token))
        {
            try
            {
                return await call(grains.GetGrain<IJobGrain>(id)).WaitAsync(stop.Token);
            }
            catch (Exception error) when (IsMoving(error) && DateTime.UtcNow < giveUp && !stop.IsCancellationRequested)
            {
                // Every call of a job's grain is safe to repeat.
            }
        }
    });

    /// <summary>Gives the failures of the cluster and the store the statuses that tell a caller what to do.</summary>
    public async Task<T> GuardAsync<T>(Func<Task<T>> call)
    {
        try
        {
            return await call();
        }
        catch (NewerFormatException error)
        {
            throw Errors.Status(StatusCode.FailedPrecondition, error.Message);
        }
        catch (Exception error) when (error is StoreUnavailableException or OrleansException or TimeoutException)
        {
            LogOutage(error.Message);
            throw Errors.Status(StatusCode.Unavailable, $"The job {(error is StoreUnavailableException ? "store" : "engine")} cannot be reached. Try again.");
        }
    }

    private static bool IsMoving(Exception error) => error is OrleansException or TimeoutException or OperationCanceledException;

    [LoggerMessage(EventId = 203, Level = LogLevel.Warning, Message = "A call about a job failed: {Reason}")]
    private partial void LogOutage(string reason);
}
