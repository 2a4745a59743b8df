using System.Diagnostics;
using System.Runtime.CompilerServices;
using AntPat.Vmes.V1;
using Grpc.Core;

namespace AntPat.Client;

/// <summary>Follows jobs across dropped connections and server restarts.</summary>
public static class JobWatching
{
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(2), RetryPause = TimeSpan.FromMilliseconds(500);

    /// <summary>Yields a job's states, the last of which is done. It gives up once the server has been away for two minutes.</summary>
    public static async IAsyncEnumerable<Job> FollowJobAsync(
        this VmesService.VmesServiceClient client, string id, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var outage = new Stopwatch();
        while (true)
        {
            using var call = client.WatchJob(new() { Id = id }, cancellationToken: cancellation);
            while (await MoveNextAsync(call.ResponseStream).ConfigureAwait(false))
            {
                outage.Reset();
                yield return call.ResponseStream.Current;
                if (call.ResponseStream.Current.Done)
                {
                    yield break;
                }
            }

            await Task.Delay(RetryPause, cancellation).ConfigureAwait(false);
        }

        async Task<bool> MoveNextAsync(IAsyncStreamReader<Job> stream)
        {
            try
            {
                return await stream.MoveNext(cancellation).ConfigureAwait(false);
            }
            catch (RpcException error) when (!cancellation.IsCancellationRequested && outage.Elapsed < LongestOutage
                && (error.StatusCode is StatusCode.Unavailable or StatusCode.Cancelled || error.Status.DebugException is not null))
            {
                outage.Start();
                return false;
            }
        }
    }
}
