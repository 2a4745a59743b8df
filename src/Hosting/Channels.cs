using AntPat.Formats.Input;
using Grpc.Net.Client;

namespace AntPat.Hosting;

/// <summary>Opens gRPC channels between the parts of the suite.</summary>
public static class Channels
{
    public static GrpcChannel To(Uri url) => GrpcChannel.ForAddress(url, new()
    {
        // An HTTP_PROXY meant for the internet cannot carry cleartext HTTP/2.
        HttpHandler = new SocketsHttpHandler
        {
            UseProxy = url.Scheme == Uri.UriSchemeHttps,
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = TimeSpan.FromSeconds(5),
        },
        DisposeHttpClient = true,
        MaxReceiveMessageSize = Product.LargestMessageBytes,
        InitialReconnectBackoff = TimeSpan.FromMilliseconds(200),
        MaxReconnectBackoff = TimeSpan.FromSeconds(1),
    });

    public static Uri RequireUrl(string field, string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" && url.AbsolutePath == "/"
            ? url
            : throw new InputException(field, $"is \"{text}\". Allowed: a gRPC address such as http://127.0.0.1:5081.");
}
