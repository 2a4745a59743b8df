using System.Diagnostics;
using System.Diagnostics.Metrics;
using AntPat.Hosting;
using AntPat.Service.Vmes.Studies;
using AntPat.Vmes.V1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Orleans.Concurrency;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>Holds a job's state and runs it. Watchers only ever read the latest snapshot, so none can hold the job up.</summary>
[GrainType("antpat.job")]
internal sealed partial class JobGrain(IJobStore store, ComputePool pool, IHostApplicationLifetime host, ILogger<JobGrain> logger)
    : Grain, IJobGrain, IRunListener, IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);
    private static readonly UpDownCounter<long> RunningJobs = Product.Metrics.CreateUpDownCounter<long>("antpat.vmes.jobs.running", "{job}");

    // The run goes on between the grain's calls, so their writes take turns here.
    private readonly SemaphoreSlim _writing = new(1);
    private StoredJob? _stored;
    private JobSnapshot? _snapshot;
    private TaskCompletionSource _changed = new();
    private CancellationTokenSource? _stop;
    private Task _run = Task.CompletedTask;

    private string Id => this.GetPrimaryKeyString();

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        Publish(await store.FindAsync(Id));
        if (_stored is { Job.Done: false })
        {
            Start(null);
        }
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => StopAsync();

    public async Task<JobSnapshot> CreateAsync(string requestHash, Immutable<byte[]> jobInput)
    {
        if (_snapshot is null)
        {
            var input = JobInput.Parser.ParseFrom(jobInput.Value);
            var job = StudyFactory.Outline(input);
            (job.Id, job.State, job.CreateTime) = (Id, JobState.Running, Timestamp.FromDateTime(DateTime.UtcNow));
            var stored = new StoredJob(job, requestHash, []);
            await store.InsertAsync(stored, input);
            Publish(stored);
            Start(input);
        }

        return _snapshot!;
    }

    public Task<JobSnapshot?> GetAsync() => Task.FromResult(_snapshot);

    public async Task<JobSnapshot?> WaitForChangeAsync(Guid seenRevision, TimeSpan shortestWait)
    {
        var clock = Stopwatch.StartNew();
        while (_stored is { Job.Done: false } && !host.ApplicationStopping.IsCancellationRequested
            && (_snapshot!.Revision == seenRevision || shortestWait > LongestWait ? LongestWait : shortestWait) - clock.Elapsed is { Ticks: > 0 } left)
        {
            await _changed.Task.WaitAsync(left + TimeSpan.FromMilliseconds(1), host.ApplicationStopping)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }

        return _snapshot;
    }

    public async Task<JobSnapshot?> CancelAsync()
    {
        await FinishAsync(JobState.Cancelled, _ => { });
        await StopAsync();
        return _snapshot;
    }

    public async Task<JobSnapshot?> DeleteAsync()
    {
        var last = await CancelAsync();
        await store.DeleteAsync(Id);
        Publish(null);
        return last;
    }

    public void Report(JobProgress progress)
    {
        if (_stored is { Job.Done: false })
        {
            var job = _stored.Job.Clone();
            job.Progress = progress;
            Publish(_stored with { Job = job });
        }
    }

    public Task SaveCheckpointAsync(byte[] checkpoint) => SaveAsync(stored => stored with { Checkpoint = checkpoint });

    public void Dispose()
    {
        _stop?.Dispose();
        _writing.Dispose();
    }

    private void Start(JobInput? input)
    {
        _stop?.Dispose();
        _stop = CancellationTokenSource.CreateLinkedTokenSource(host.ApplicationStopping);
        _run = RunAsync(input, _stop.Token);
    }

    private Task StopAsync()
    {
        _stop?.Cancel();
        return _run;
    }

    private async Task RunAsync(JobInput? input, CancellationToken cancellation)
    {
        DelayDeactivation(TimeSpan.FromDays(365));
        RunningJobs.Add(1);
        try
        {
            input ??= await store.ReadInputAsync(Id);
            using var activity = Product.Traces.StartActivity("vmes.job", ActivityKind.Internal, input.TraceParent)?.SetTag("antpat.job.id", Id);
            var shards = GrainFactory.GetGrain<IShardGrain>(0);
            var outcome = await new StudyRun(pool, async (batch, stop) => (await shards.RunAsync(batch, stop)).Value, this).RunAsync(input, _stored!.Checkpoint, cancellation);
            await FinishAsync(JobState.Succeeded, job =>
            {
                job.Progress = null;
                job.MergeFrom(outcome);
            });
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            LogFailure(error, Id);
            await FailAsync();
        }
        catch (Exception)
        {
            // Cancelled, or the server is stopping and the job resumes from its checkpoint at the next start.
        }
        finally
        {
            RunningJobs.Add(-1);
            DelayDeactivation(TimeSpan.Zero);
        }
    }

    private async Task FailAsync()
    {
        var failure = new JobFailure { Code = (int)Google.Rpc.Code.Internal, Message = "The job failed unexpectedly. The server's log has the details." };
        try
        {
            await FinishAsync(JobState.Failed, job => job.Failure = failure);
        }
        catch (Exception error)
        {
            // The store itself is at fault. It still has the last checkpoint, from which the next call resumes the job.
            LogFailure(error, Id);
            DeactivateOnIdle();
        }
    }

    private Task FinishAsync(JobState state, Action<Job> addOutcome) => SaveAsync(stored =>
    {
        var job = stored.Job.Clone();
        (job.State, job.Done, job.EndTime) = (state, true, Timestamp.FromDateTime(DateTime.UtcNow));
        job.Progress.ClearRemainingS();
        addOutcome(job);
        return stored with { Job = job, Checkpoint = [] };
    });

    private async Task SaveAsync(Func<StoredJob, StoredJob> change)
    {
        await _writing.WaitAsync();
        try
        {
            if (_stored is { Job.Done: false })
            {
                var changed = change(_stored);
                await store.UpdateAsync(changed);
                Publish(changed);
            }
        }
        finally
        {
            _writing.Release();
        }
    }

    private void Publish(StoredJob? stored)
    {
        (_stored, _snapshot) = (stored, stored is null ? null : new(Guid.NewGuid(), stored.RequestHash, stored.Job.ToByteArray()));
        Interlocked.Exchange(ref _changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }

    [LoggerMessage(EventId = 200, Level = LogLevel.Error, Message = "Job {Id} failed.")]
    private partial void LogFailure(Exception error, string id);
}
