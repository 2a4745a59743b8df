using System.Diagnostics;
using System.Runtime.CompilerServices;
using AntPat.Hosting;
using AntPat.Vmes.V1;
using Google.Protobuf;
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
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(2), WatchPause = TimeSpan.FromMilliseconds(250);

    private readonly string _name;
    private readonly HostSettings _settings;
    private readonly GrpcChannel _channel;
    private readonly CallInvoker _invoker;

    public Backend(string name, ServiceDescriptor service, string urls, HostSettings settings)
    {
        (_name, Service, _channel, _settings) = (name, service, Channels.ToReplicas(name, urls), settings);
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

    /// <summary>The call's key makes even the creation of a job safe to repeat.</summary>
    public CallOptions OptionsFor(HttpContext context, DateTime? deadline, CancellationToken cancellation) =>
        new([.. Callers.HeadersFor(context.Caller(), _settings), new(Callers.CallKeyHeader, $"{Guid.NewGuid():N}")], deadline, cancellation);

    public async Task<byte[]> CallAsync(MethodDescriptor method, byte[] request, CallOptions options)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                using var call = _invoker.AsyncUnaryCall(Methods[method], null, options, request);
                return await call;
            }
            catch (RpcException error) when (tries > 1 && error.StatusCode == StatusCode.NotFound && method.Name == nameof(VmesService.VmesServiceClient.DeleteJob))
            {
                throw Errors.Status(StatusCode.NotFound, $"{error.Status.Detail} An interrupted try of this call may have deleted it.");
            }
            catch (RpcException error)
            {
                if (!await error.PauseForRetryAsync(tries, options.CancellationToken))
                {
                    throw error.PassOn(_name);
                }
            }
        }
    }

    // Each message about a job replaces the one before, so a slow watcher need not be sent them all.
    public IAsyncEnumerable<byte[]> StreamAsync(MethodDescriptor method, byte[] request, CallOptions options) =>
        method.OutputType == Job.Descriptor ? ReadAsync(method, request, options).LatestOnly(options.CancellationToken) : ReadAsync(method, request, options);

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

    /// <summary>Any stream is tried again until its first message. A watch also goes on after that, through whichever replica answers.</summary>
    private async IAsyncEnumerable<byte[]> ReadAsync(MethodDescriptor method, byte[] request, CallOptions options, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var (tries, outage) = (0, new Stopwatch());
        for (byte[]? last = null; ;)
        {
            using var call = _invoker.AsyncServerStreamingCall(Methods[method], null, options, request);
            while (true)
            {
                try
                {
                    if (!await call.ResponseStream.MoveNext(cancellation))
                    {
                        yield break;
                    }
                }
                catch (RpcException error) when (last is not null && method.OutputType == Job.Descriptor && error.IsOutage() && outage.Elapsed < LongestOutage)
                {
                    outage.Start();
                    if (method.InputType != WatchJobRequest.Descriptor)
                    {
                        (method, request) = (Methods.Keys.Single(each => each.InputType == WatchJobRequest.Descriptor), new WatchJobRequest { Id = Job.Parser.ParseFrom(last).Id }.ToByteArray());
                    }

                    await Task.Delay(WatchPause, cancellation);
                    break;
                }
                catch (RpcException error)
                {
                    if (last is null && await error.PauseForRetryAsync(++tries, cancellation))
                    {
                        break;
                    }

                    throw error.PassOn(_name);
                }

                outage.Reset();
                yield return last = call.ResponseStream.Current;
            }
        }
    }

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
