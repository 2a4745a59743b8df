using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace AntPat.Hosting;

/// <summary>Opens a host's ports: HTTP first, then gRPC, then those for probes and metrics, which are never encrypted.</summary>
internal static class Ports
{
    public static void Open(KestrelServerOptions kestrel, IPAddress address, HostDefinition definition, HostSettings settings)
    {
        var certificate = definition.IsPublic && settings.Tls is { CertificateFile: { } path, KeyFile: { } keyPath }
            ? new WatchedFile<SslStreamCertificateContext>("AntPat:Tls", () => $"{File.ReadAllText(path)}\n{File.ReadAllText(keyPath)}", ReadCertificate)
            : null;
        void Listen(int? port, HttpProtocols cleartextProtocol, WatchedFile<SslStreamCertificateContext>? tls)
        {
            if (port is null)
            {
                return;
            }

            kestrel.Listen(address, port.Value, listener =>
            {
                listener.Protocols = tls is null ? cleartextProtocol : HttpProtocols.Http1AndHttp2;
                if (tls is not null)
                {
                    // A renewal replaces two files, so for a moment they may not match.
                    listener.UseHttps(new TlsHandshakeCallbackOptions
                    {
                        OnConnection = _ => new(new SslServerAuthenticationOptions { ServerCertificateContext = tls.Read((_, last) => last) }),
                    });
                }
            });
        }

        Listen(settings.HttpPort ?? definition.DefaultHttpPort, HttpProtocols.Http1, certificate);
        Listen(settings.GrpcPort ?? definition.DefaultHttpPort + 1, HttpProtocols.Http2, certificate);
        Listen(settings.ProbePort, HttpProtocols.Http2, null);
        Listen(settings.MetricsPort, HttpProtocols.Http1, null);
        kestrel.Limits.MaxRequestBodySize = null; // Messages are limited one by one, so that a stream may be any length.
        kestrel.Limits.MinResponseDataRate = null; // A watcher may read as slowly as it likes.
    }

    private static SslStreamCertificateContext ReadCertificate(string pem)
    {
        X509Certificate2Collection chain = [];
        chain.ImportFromPem(pem);

        // Windows cannot serve with a key that exists only in memory, which the round trip avoids.
        using var leaf = X509Certificate2.CreateFromPem(pem, pem);
        return SslStreamCertificateContext.Create(X509CertificateLoader.LoadPkcs12(leaf.Export(X509ContentType.Pkcs12), null), chain, offline: true);
    }
}
