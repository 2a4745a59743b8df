using AntPat.Formats.Input;
using AntPat.Hosting;
using AntPat.Patterns.V1;
using Grpc.Core;
using Grpc.Net.Client;

namespace AntPat.Service.Vmes;

/// <summary>Gets patterns from the pattern service as tables, which are stored with a job so that it never needs that service again.</summary>
internal sealed class PatternTables(HostSettings settings) : IDisposable
{
    public const double DeepestDb = 250;

    private readonly GrpcChannel _channel = Channels.To(settings.PatternsUrl);

    /// <param name="field">The path of the pattern in the caller's request, to which errors are traced back.</param>
    /// <param name="pattern">The pattern.</param>
    /// <param name="depthDb">How far under the peak the table must follow it.</param>
    /// <param name="caller">The call being served, whose deadline and cancellation are passed on.</param>
    public async Task<TabulatePatternResponse> FetchAsync(string field, PatternSpec pattern, double depthDb, ServerCallContext caller)
    {
        try
        {
            return await new PatternService.PatternServiceClient(_channel).TabulatePatternAsync(
                new() { Pattern = pattern, DepthDb = depthDb }, deadline: caller.Deadline, cancellationToken: caller.CancellationToken);
        }
        catch (RpcException error)
        {
            throw error.AsInputException() is { } input && input.Field.StartsWith("pattern", StringComparison.Ordinal)
                ? new InputException(field + input.Field["pattern".Length..], input.Problem)
                : error.PassOn("pattern");
        }
    }

    public void Dispose() => _channel.Dispose();
}
