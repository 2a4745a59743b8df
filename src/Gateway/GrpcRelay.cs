using Grpc.AspNetCore.Server.Model;
using Grpc.Core;

namespace AntPat.Gateway;

/// <summary>Offers every method of the backends over gRPC, passing on deadlines, cancellation and error details.</summary>
internal sealed class GrpcRelay(IEnumerable<Backend> backends, IHostApplicationLifetime host) : IServiceMethodProvider<GrpcRelay>
{
    public void OnServiceMethodDiscovery(ServiceMethodProviderContext<GrpcRelay> context)
    {
        foreach (var backend in backends)
        {
            foreach (var (descriptor, method) in backend.Methods)
            {
                if (method.Type == MethodType.Unary)
                {
                    context.AddUnaryMethod(method, [], (_, request, call) => backend.CallAsync(descriptor, request, OptionsOf(backend, call)));
                }
                else if (method.Type == MethodType.DuplexStreaming)
                {
                    context.AddDuplexStreamingMethod(
                        method, [], (_, requests, responses, call) => CopyAsync(backend.ExchangeAsync(descriptor, requests.ReadAllAsync(), OptionsOf(backend, call)), responses));
                }
                else
                {
                    context.AddServerStreamingMethod(
                        method, [], (_, request, responses, call) => CopyAsync(backend.StreamAsync(descriptor, request, OptionsOf(backend, call)), responses));
                }
            }
        }
    }

    private static CallOptions OptionsOf(Backend backend, ServerCallContext call) => backend.OptionsFor(call.GetHttpContext(), call.Deadline, call.CancellationToken);

    // A watch can last for hours, so a gateway that is stopping ends it, and the watcher comes back.
    private async Task CopyAsync(IAsyncEnumerable<byte[]> messages, IServerStreamWriter<byte[]> responses)
    {
        await foreach (var message in messages.WithCancellation(host.ApplicationStopping))
        {
            await responses.WriteAsync(message);
        }
    }
}
