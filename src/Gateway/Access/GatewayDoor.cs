using System.Threading.RateLimiting;
using AntPat.Formats.Input;
using AntPat.Hosting;
using Grpc.Core;

namespace AntPat.Gateway.Access;

/// <summary>Admits callers by API key or bearer token, and holds each to its rate.</summary>
internal sealed partial class GatewayDoor : Door, IDisposable
{
    // These are pages that hold no data. A browser must load them before it can be given a key.
    private static readonly string[] OpenPaths = ["/docs", "/openapi.json", Workbench.AssetsPath];

    private readonly WatchedFile<Dictionary<string, ApiKey>>? _keysByHash;
    private readonly OidcTokens? _tokens;
    private readonly PartitionedRateLimiter<string> _rates;
    private readonly int _callsPerSecond;
    private readonly ILogger _logger;

    public GatewayDoor(HostSettings settings, ILogger<GatewayDoor> logger)
        : base(settings)
    {
        _keysByHash = settings.ApiKeysFile is { } path
            ? new("AntPat:ApiKeysFile", () => File.ReadAllText(path), text => ApiKeys.Parse(text, path).Keys.DistinctBy(key => key.Sha256).ToDictionary(key => key.Sha256))
            : null;
        _tokens = settings.Oidc.Authority is { } authority ? new(settings.Oidc, authority) : null;
        if (IsLocked && settings.ServiceSecret is null)
        {
            throw new InputException("AntPat:ServiceSecret", "is required with authentication, or the services could not be told who is calling.");
        }

        (_callsPerSecond, _logger) = (settings.Limits.CallsPerSecond, logger);
        _rates = PartitionedRateLimiter.Create<string, string>(caller => RateLimitPartition.GetTokenBucketLimiter(
            caller, _ => new() { TokenLimit = _callsPerSecond, TokensPerPeriod = _callsPerSecond, ReplenishmentPeriod = TimeSpan.FromSeconds(1) }));
    }

    public override bool IsLocked => _keysByHash is not null || _tokens is not null;

    public override string LockKeys => "AntPat:ApiKeysFile or AntPat:Oidc:Authority";

    public void Dispose() => _rates.Dispose();

    protected override async ValueTask<string> AdmitAsync(HttpContext context)
    {
        var path = context.Request.Path;
        if (path == "/" || OpenPaths.Any(open => path.StartsWithSegments(open)))
        {
            return "";
        }

        var caller = IsLocked ? await IdentifyAsync(context.Request.Headers.Authorization.ToString()) : "";
        using var turn = _rates.AttemptAcquire(caller);
        return turn.IsAcquired
            ? caller
            : throw Errors.Status(StatusCode.ResourceExhausted, $"Too many calls. Allowed on this server: {_callsPerSecond} a second (AntPat:Limits:CallsPerSecond).");
    }

    // The prefixes keep a token's subject from ever being taken for a key's caller.
    private async ValueTask<string> IdentifyAsync(string authorization)
    {
        if (authorization.Split(' ', 2, StringSplitOptions.TrimEntries) is not [var scheme, var token] || !scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase))
        {
            throw Errors.Status(StatusCode.Unauthenticated, "This server needs an API key or a token, in the header `Authorization: Bearer ...`.");
        }

        if (_keysByHash?.Read(RefuseAllKeys).GetValueOrDefault(ApiKeys.Hash(token)) is { } key && !(key.ExpireTime <= DateTimeOffset.UtcNow))
        {
            return $"key:{key.Caller}";
        }

        return _tokens is not null && await _tokens.CallerOfAsync(token) is { } subject
            ? $"oidc:{subject}"
            : throw Errors.Status(StatusCode.Unauthenticated, "The API key or token is unknown, revoked or expired.");
    }

    // The edit that broke the file may have been meant to revoke a key.
    private Dictionary<string, ApiKey> RefuseAllKeys(Exception error, Dictionary<string, ApiKey> last)
    {
        LogUnusableKeys(_logger, error.Message);
        return [];
    }

    [LoggerMessage(EventId = 300, Level = LogLevel.Error, Message = "All API keys are refused until their file is mended: {Reason}")]
    private static partial void LogUnusableKeys(ILogger logger, string reason);
}
