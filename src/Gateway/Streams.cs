using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace AntPat.Gateway;

internal static class Streams
{
    /// <summary>Reads a stream at its own pace, and gives a slower consumer only the newest item. The last item and any error always arrive.</summary>
    public static async IAsyncEnumerable<T> LatestOnly<T>(this IAsyncEnumerable<T> source, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var latest = Channel.CreateBounded<T>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var pump = PumpAsync();
        try
        {
            await foreach (var item in latest.Reader.ReadAllAsync(cancellation))
            {
                yield return item;
            }

            await pump;
        }
        finally
        {
            await stop.CancelAsync();
            await pump.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task PumpAsync()
        {
            try
            {
                await foreach (var item in source.WithCancellation(stop.Token))
                {
                    latest.Writer.TryWrite(item);
                }
            }
            finally
            {
                latest.Writer.Complete();
            }
        }
    }
}
