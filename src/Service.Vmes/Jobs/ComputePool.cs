using System.Diagnostics.Metrics;
using AntPat.Hosting;

namespace AntPat.Service.Vmes.Jobs;

/// <summary>Whose work a piece is: a caller's, and within that a job's or a call's.</summary>
[GenerateSerializer, Immutable, Alias("antpat.Share")]
internal sealed record Share(string Caller, string Work)
{
    public static Share Of(Grpc.Core.ServerCallContext call) => new(call.Caller(), Grpc.Core.ServerCallContextExtensions.GetHttpContext(call).TraceIdentifier);
}

/// <summary>
/// Threads for computing. Callers take turns, and so do each caller's jobs, a short piece at a time. The threads are apart
/// from the thread pool, which must stay free for calls and for Orleans' heartbeats.
/// </summary>
internal sealed class ComputePool : IDisposable
{
    private static readonly UpDownCounter<long> Depth = Product.Metrics.CreateUpDownCounter<long>("antpat.vmes.queue.depth", "{piece}");

    // The first entry at each level is next, and goes to the back once served.
    private readonly OrderedDictionary<string, OrderedDictionary<string, Queue<Action>>> _waitingByCaller = [];
    private bool _isDisposed;

    public ComputePool(HostSettings settings)
    {
        ThreadCount = settings.WorkerThreads;
        for (var i = 0; i < ThreadCount; i++)
        {
            new Thread(Work) { IsBackground = true, Name = $"AntPat compute {i}" }.UnsafeStart();
        }
    }

    public int ThreadCount { get; }

    public Task<T> RunAsync<T>(Share share, Func<T> work, CancellationToken cancellation)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        void Run()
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
        }

        lock (_waitingByCaller)
        {
            _waitingByCaller.TryAdd(share.Caller, []);
            _waitingByCaller[share.Caller].TryAdd(share.Work, []);
            _waitingByCaller[share.Caller][share.Work].Enqueue(Run);
            Depth.Add(1);
            Monitor.Pulse(_waitingByCaller);
        }

        return result.Task.WaitAsync(cancellation);
    }

    public void Dispose()
    {
        lock (_waitingByCaller)
        {
            _isDisposed = true;
            Monitor.PulseAll(_waitingByCaller);
        }
    }

    private static TResult TakeTurn<TQueue, TResult>(OrderedDictionary<string, TQueue> line, Func<TQueue, TResult> take)
        where TQueue : System.Collections.ICollection
    {
        var (key, queue) = line.GetAt(0);
        line.RemoveAt(0);
        var taken = take(queue);
        if (queue.Count > 0)
        {
            line.Add(key, queue);
        }

        return taken;
    }

    private void Work()
    {
        while (Take() is { } piece)
        {
            piece();
        }
    }

    private Action? Take()
    {
        lock (_waitingByCaller)
        {
            while (_waitingByCaller.Count == 0)
            {
                if (_isDisposed)
                {
                    return null;
                }

                Monitor.Wait(_waitingByCaller);
            }

            Depth.Add(-1);
            return TakeTurn(_waitingByCaller, jobs => TakeTurn(jobs, pieces => pieces.Dequeue()));
        }
    }
}
