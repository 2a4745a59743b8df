using System.Runtime.CompilerServices;
using AntPat.Hosting;
using AntPat.Vmes.V1;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace AntPat.Gateway;

/// <summary>Calls one service behind the gateway. Messages pass as bytes, so a new call or field needs no code here.</summary>
internal sealed class Backend : IHealthCheck, IDisposable
{
    private static readonly Marshaller<byte[]> Bytes = new(bytes => bytes, bytes => bytes);

    private readonly string _name;
    private readonly GrpcChannel _channel;
    private readonly CallInvoker _invoker;

    public Backend(string name, ServiceDescriptor service, Uri url)
    {
        (_name, Service, _channel) = (name, service, Channels.To(url));
        _invoker = _channel.CreateCallInvoker();
        Methods = service.Methods.ToDictionary(method => method, method => new Method<byte[], byte[]>(
            method.IsClientStreaming ? MethodType.DuplexStreaming : method.IsServerStreaming ? MethodType.ServerStreaming : MethodType.Unary,
            service.FullName,
            method.Name,
            Bytes,
            Bytes));
    }

    public ServiceDescriptor Service { get; }

    public IReadOnlyDictionary<MethodDescriptor, Method<byte[], byte[]>> Methods { get; }

    public async Task<byte[]> CallAsync(MethodDescriptor method, byte[] request, CallOptions options)
    {
        try
        {
            using var call = _invoker.AsyncUnaryCall(Methods[method], null, options, request);
            return await call;
        }
        catch (RpcException error)
        {
            throw error.PassOn(_name);
        }
    }

    public IAsyncEnumerable<byte[]> StreamAsync(MethodDescriptor method, byte[] request, CallOptions options)
    {
        // Each message about a job replaces the one before, so a slow watcher need not be sent them all.
        return method.OutputType == Job.Descriptor ? Read().LatestOnly(options.CancellationToken) : Read();

        async IAsyncEnumerable<byte[]> Read([EnumeratorCancellation] CancellationToken cancellation = default)
        {
            using var call = _invoker.AsyncServerStreamingCall(Methods[method], null, options, request);
            while (await MoveNextAsync(call.ResponseStream, cancellation))
            {
                yield return call.ResponseStream.Current;
            }
        }
    }

    public async IAsyncEnumerable<byte[]> ExchangeAsync(
        MethodDescriptor method, IAsyncEnumerable<byte[]> requests, CallOptions options, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, options.CancellationToken);
        using var call = _invoker.AsyncDuplexStreamingCall(Methods[method], null, options);
        var sending = SendAsync();
        try
        {
            while (await MoveNextAsync(call.ResponseStream, stop.Token))
            {
                yield return call.ResponseStream.Current;
            }

            await sending;
        }
        finally
        {
            await stop.CancelAsync();
            await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        // A request that cannot be read ends the stream, so that those before it are answered before its error is.
        async Task SendAsync()
        {
            try
            {
                await foreach (var request in requests.WithCancellation(stop.Token))
                {
                    await call.RequestStream.WriteAsync(request, CancellationToken.None);
                }
            }
            finally
            {
                await call.RequestStream.CompleteAsync();
            }
        }
    }

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            var reply = await new Health.HealthClient(_channel).CheckAsync(new(), deadline: DateTime.UtcNow.AddSeconds(3), cancellationToken: cancellationToken);
            return reply.Status == HealthCheckResponse.Types.ServingStatus.Serving ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy();
        }
        catch (RpcException)
        {
            return HealthCheckResult.Unhealthy($"The {_name} service cannot be reached.");
        }
    }

    public void Dispose() => _channel.Dispose();

    private async Task<bool> MoveNextAsync(IAsyncStreamReader<byte[]> responses, CancellationToken cancellation)
    {
        try
        {
            return await responses.MoveNext(cancellation);
        }
        catch (RpcException error)
        {
            throw error.PassOn(_name);
        }
    }
}
