using AntPat.Formats.Input;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;

namespace AntPat.Hosting;

/// <summary>Opens gRPC channels between the parts of the suite.</summary>
public static class Channels
{
    public static GrpcChannel To(Uri url, string? bearerToken = null)
    {
        var options = Options(url);
        if (bearerToken is not null)
        {
            options.UnsafeUseInsecureChannelCallCredentials = true;
            options.Credentials = ChannelCredentials.Create(
                TransportOf(url),
                CallCredentials.FromInterceptor((_, headers) =>
                {
                    headers.Add("authorization", $"Bearer {bearerToken}");
                    return Task.CompletedTask;
                }));
        }

        return GrpcChannel.ForAddress(url, options);
    }

    /// <summary>A channel that takes turns among a service's replicas: those listed, or every address of the one name given.</summary>
    public static GrpcChannel ToReplicas(string field, string urls)
    {
        var all = RequireUrls(field, urls);
        if (all is [var only] && (only.HostNameType != UriHostNameType.Dns || only.Scheme == Uri.UriSchemeHttps))
        {
            return To(only);
        }

        var options = Options(all[0]);
        options.Credentials = TransportOf(all[0]);
        options.ServiceConfig = new() { LoadBalancingConfigs = { new RoundRobinConfig() } };
        options.ServiceProvider = new ServiceCollection()
            .AddSingleton<ResolverFactory>(new DnsResolverFactory(refreshInterval: TimeSpan.FromSeconds(15)))
            .AddSingleton<ResolverFactory>(new StaticResolverFactory(_ => all.Select(url => new BalancerAddress(url.IdnHost, url.Port))))
            .BuildServiceProvider();
        return GrpcChannel.ForAddress($"{(all.Count > 1 ? "static" : "dns")}:///{all[0].Host}:{all[0].Port}", options);
    }

    /// <summary>Whether a call that is safe to repeat should go to the next replica. The pause is short, so that a service that is down is reported at once.</summary>
    public static async Task<bool> PauseForRetryAsync(this RpcException error, int failedTries, CancellationToken cancellation)
    {
        // A broken connection is given time to mend. A service that answers has done its own waiting.
        var isBroken = error.Status.DebugException is not null;
        if (failedTries >= (isBroken ? 3 : 2) || !error.IsOutage())
        {
            return false;
        }

        await Task.Delay(isBroken ? 120 * failedTries : 0, cancellation);
        return true;
    }

    public static Uri RequireUrl(string field, string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" && url.AbsolutePath == "/"
            ? url
            : throw new InputException(field, $"is \"{text}\". Allowed: a gRPC address such as http://127.0.0.1:5081.");

    internal static List<Uri> RequireUrls(string field, string urls) => [.. urls.Split(',', StringSplitOptions.TrimEntries).Select(url => RequireUrl(field, url))];

    private static ChannelCredentials TransportOf(Uri url) => url.Scheme == Uri.UriSchemeHttps ? ChannelCredentials.SecureSsl : ChannelCredentials.Insecure;

    private static GrpcChannelOptions Options(Uri url) => new()
    {
        HttpHandler = new SocketsHttpHandler
        {
            // An HTTP_PROXY meant for the internet cannot carry cleartext HTTP/2.
            UseProxy = url.Scheme == Uri.UriSchemeHttps,
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = TimeSpan.FromSeconds(5),

            // A frozen peer keeps its connection open, and only a ping finds it out.
            KeepAlivePingDelay = TimeSpan.FromSeconds(3),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(10),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
        },
        DisposeHttpClient = true,
        MaxReceiveMessageSize = null,
        InitialReconnectBackoff = TimeSpan.FromMilliseconds(100),
        MaxReconnectBackoff = TimeSpan.FromMilliseconds(200),
    };
}
