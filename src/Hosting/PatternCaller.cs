using AntPat.Formats.Input;
using AntPat.Patterns.V1;
using Grpc.Core;
using Grpc.Net.Client;

namespace AntPat.Hosting;

/// <summary>Calls the pattern service on behalf of another service's caller.</summary>
public sealed class PatternCaller(HostSettings settings) : IDisposable
{
    private const string OwnField = "pattern";

    private readonly GrpcChannel _channel = Channels.ToReplicas(nameof(settings.PatternsUrl), settings.PatternsUrl);

    /// <param name="field">The path of the pattern in the caller's request, to which errors are traced back.</param>
    /// <param name="caller">The call being served, whose deadline and cancellation are passed on.</param>
    /// <param name="call">The call to make.</param>
    public async Task<T> CallAsync<T>(string field, ServerCallContext caller, Func<PatternService.PatternServiceClient, CallOptions, AsyncUnaryCall<T>> call)
    {
        Metadata headers = [.. Callers.HeadersFor(caller.Caller(), settings), new(Callers.DerivedCallHeader, "1")];
        for (var tries = 1; ; tries++)
        {
            try
            {
                return await call(new(_channel), new(headers, caller.Deadline, caller.CancellationToken));
            }
            catch (RpcException error)
            {
                if (!await error.PauseForRetryAsync(tries, caller.CancellationToken))
                {
                    throw error.AsInputException() switch
                    {
                        null => error.PassOn("pattern"),
                        var input when input.Field.StartsWith(OwnField, StringComparison.Ordinal) => new InputException(field + input.Field[OwnField.Length..], input.Problem),
                        var input => new InputException(field, $"does not suit this study: a value computed for it {input.Problem}"),
                    };
                }
            }
        }
    }

    public void Dispose() => _channel.Dispose();
}
