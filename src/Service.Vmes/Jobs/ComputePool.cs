using System.Collections.Concurrent;
using AntPat.Hosting;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>
/// Threads for computing, first come first served. They are apart from the thread pool, which must stay free for calls
/// and for Orleans' heartbeats. A job queues only a few short pieces at a time, so jobs take turns.
/// </summary>
internal sealed class ComputePool : IDisposable
{
    private readonly BlockingCollection<Action> _queue = [];

    public ComputePool(HostSettings settings)
    {
        ThreadCount = settings.WorkerThreads;
        for (var i = 0; i < ThreadCount; i++)
        {
            new Thread(Work) { IsBackground = true, Name = $"AntPat compute {i}" }.UnsafeStart();
        }
    }

    public int ThreadCount { get; }

    public Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        _queue.Add(
            () =>
            {
                try
                {
                    cancellation.ThrowIfCancellationRequested();
                    result.SetResult(work());
                }
                catch (OperationCanceledException)
                {
                    result.SetCanceled(cancellation);
                }
                catch (Exception error)
                {
                    result.SetException(error);
                }
            },
            cancellation);
        return result.Task.WaitAsync(cancellation);
    }

    public void Dispose() => _queue.CompleteAdding();

    private void Work()
    {
        foreach (var work in _queue.GetConsumingEnumerable())
        {
            work();
        }
    }
}
