using System.Runtime.CompilerServices;
using AntPat.Coverage.V1;
using AntPat.Patterns.V1;
using AntPat.Vmes.V1;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Configuration;

namespace AntPat.Client;

/// <summary>
/// A connection to a gateway. Every call is tried again for some seconds while the server is unavailable. Keep one for the
/// life of a program: it may be used from many threads at once.
/// </summary>
public sealed class AntPatClient : IDisposable
{
    private readonly GrpcChannel _channel;

    /// <param name="address">The gateway's gRPC address, such as <c>http://127.0.0.1:5081</c>.</param>
    /// <param name="token">An API key or an OIDC token, if the gateway asks for one.</param>
    /// <exception cref="ArgumentException">The token would leave this machine unencrypted.</exception>
    public AntPatClient(string address, string? token = null)
    {
        var url = new Uri(address);
        var isEncrypted = url.Scheme == Uri.UriSchemeHttps;
        var handler = new SocketsHttpHandler { UseProxy = isEncrypted, EnableMultipleHttp2Connections = true, KeepAlivePingDelay = TimeSpan.FromSeconds(20) };
        var retries = new RetryPolicy
        {
            MaxAttempts = 10,
            InitialBackoff = TimeSpan.FromSeconds(0.25),
            MaxBackoff = TimeSpan.FromSeconds(5),
            BackoffMultiplier = 2,
            RetryableStatusCodes = { StatusCode.Unavailable },
        };
        var http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.Authorization = string.IsNullOrEmpty(token) ? null
            : isEncrypted || url.IsLoopback ? new("Bearer", token)
            : throw new ArgumentException($"A token would go to {url.Host} unencrypted. Use an https address.", nameof(address));
        _channel = GrpcChannel.ForAddress(url, new()
        {
            HttpClient = http,
            DisposeHttpClient = true,
            MaxReceiveMessageSize = null,
            MaxRetryAttempts = null,
            MaxRetryBufferSize = null,
            MaxRetryBufferPerCallSize = null,
            ServiceConfig = new() { MethodConfigs = { new() { Names = { MethodName.Default }, RetryPolicy = retries } } },
        });
        (Patterns, Coverage, Vmes) = (new(_channel), new(_channel), new(_channel));
    }

    /// <summary>Every call about patterns.</summary>
    public PatternService.PatternServiceClient Patterns { get; }

    /// <summary>Every call about coverage.</summary>
    public CoverageService.CoverageServiceClient Coverage { get; }

    /// <summary>Every call about studies. Give a job created here a <c>RequestId</c>, so that a retry cannot make a second.</summary>
    public VmesService.VmesServiceClient Vmes { get; }

    /// <summary>A model and its numeric parameters.</summary>
    public static PatternSpec Pattern(string model, params IEnumerable<(string Name, double Value)> parameters) => new() { Model = model, Parameters = { parameters.ToDictionary() } };

    /// <summary>The gains at some angles, with their notices and provenance.</summary>
    public Task<EvaluateGainResponse> GainsAsync(PatternSpec pattern, IEnumerable<double> anglesDeg, CancellationToken cancellation = default) =>
        Patterns.EvaluateGainAsync(new() { Pattern = pattern, AnglesDeg = { anglesDeg } }, cancellationToken: cancellation).ResponseAsync;

    /// <summary>A beam's contours.</summary>
    public Task<DrawContoursResponse> ContoursAsync(Beam beam, IEnumerable<double> levelsDb, CancellationToken cancellation = default) =>
        Coverage.DrawContoursAsync(new() { Beam = beam, LevelsDb = { levelsDb } }, cancellationToken: cancellation).ResponseAsync;

    /// <summary>Starts a study of Annex 1 and yields its states, the last of which is done. Leaving early leaves the job running.</summary>
    public IAsyncEnumerable<Job> RunAsync(EirpRequest study, CancellationToken cancellation = default) => RunAsync(new CreateJobRequest { Eirp = study }, cancellation);

    /// <summary>The same for Annex 2.</summary>
    public IAsyncEnumerable<Job> RunAsync(InterferenceRequest study, CancellationToken cancellation = default) => RunAsync(new CreateJobRequest { Interference = study }, cancellation);

    /// <summary>Yields a job's states, across dropped connections and restarts.</summary>
    public IAsyncEnumerable<Job> WatchAsync(string id, CancellationToken cancellation = default) => Vmes.FollowJobAsync(id, cancellation);

    public void Dispose() => _channel.Dispose();

    private async IAsyncEnumerable<Job> RunAsync(CreateJobRequest request, [EnumeratorCancellation] CancellationToken cancellation)
    {
        request.RequestId = $"{Guid.NewGuid():N}";
        var created = await Vmes.CreateJobAsync(request, cancellationToken: cancellation).ConfigureAwait(false);
        await foreach (var job in WatchAsync(created.Id, cancellation).ConfigureAwait(false))
        {
            yield return job;
        }
    }
}
