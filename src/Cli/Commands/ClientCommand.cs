using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Formats.Input;
using AntPat.Gateway;
using AntPat.Hosting;
using Grpc.Core;

namespace AntPat.Cli.Commands;

/// <summary>A command that calls the gateway: a server's, or one started in this process for the occasion.</summary>
internal abstract class ClientCommand : AntPatCommand
{
    private const string TokenVariable = "ANTPAT_TOKEN";

    private readonly SuiteService _service;
    private readonly Option<string?> _server, _plugins;
    private readonly Option<bool> _json;
    private Option<string?>? _output, _rainMaps;
    private string[] _extensions = [];

    protected ClientCommand(SuiteService service, string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        _service = service;
        _server = Flag<string?>("--server", "URL", "The gateway's gRPC address; ANTPAT_SERVER sets a default. Without one, the services run in this process.");
        _plugins = Flag<string?>("--plugins", "DIR", "A folder of further plugins, when there is no server.", "AntPat:PluginsDirectory");
        _json = Flag<bool>("--json", "", "Print only the response, as JSON.");
    }

    /// <summary>The services to start when there is no server.</summary>
    protected virtual IEnumerable<SuiteService> Services => new[] { SuiteService.Patterns, _service }.Distinct();

    /// <summary>Reads the flags and files, and returns the call to make. So bad input is refused before anything is started.</summary>
    protected abstract Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer);

    protected Option AddOutputFlag(string what, params string[] extensions)
    {
        _extensions = [.. extensions, ".json"];
        return _output = Flag<string?>("--output", "FILE", $"Also write {what} to a file: {string.Join(", ", _extensions)}.");
    }

    protected void AddRainMapsFlag() =>
        _rainMaps = Flag<string?>("--rain-maps", "DIR", "A folder with the ITU's P.837 and P.839 maps, when there is no server.", "AntPat:RainMapsDirectory");

    protected Uri? ServerOf(ParseResult parsed) => (parsed.GetValue(_server) ?? Environment.GetEnvironmentVariable("ANTPAT_SERVER")) is [_, ..] text
        ? Channels.RequireUrl(_server.Name, text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}")
        : null;

    /// <summary>Settings for the services that run in this process.</summary>
    protected virtual Dictionary<string, string?> LocalSettings(ParseResult parsed) => new()
    {
        ["AntPat:PluginsDirectory"] = parsed.GetValue(_plugins),
        ["AntPat:RainMapsDirectory"] = _rainMaps is null ? null : parsed.GetValue(_rainMaps),
    };

    protected sealed override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var file = _output is not null && parsed.GetValue(_output) is { } path
            ? new OutputFile(path, _extensions, parsed.Tokens.Select(token => token.Value))
            : null;
        var server = ServerOf(parsed);
        var settings = LocalSettings(parsed);
        if (server is not null && settings.FirstOrDefault(setting => setting.Value is not null).Key is { } key)
        {
            throw new InputException(FlagFor(key)!, "applies only without a server. Give it to `antpat serve` instead.");
        }

        var call = Prepare(parsed, new(parsed.GetValue(_json), file));
        settings["AntPat:DataDirectory"] = "";

        // The environment may be set up for a server, whose lock and cluster are not this command's.
        var configuration = LocalSuite.Without(LocalSuite.Configure(LocalSuite.FreeLoopbackPorts, settings), "ApiKeysFile", "Oidc", "Tls", "Cluster", "ProbePort", "MetricsPort");
        var token = server is null ? null : ReadToken(server);
        await using var suite = server is null
            ? await LocalSuite.StartAsync([.. Services], configuration, Telemetry.IsExported(configuration), cancellation)
            : null;
        using var channel = Channels.To(server ?? suite!.Gateway.GrpcUrl, token);
        return await call(channel, cancellation);
    }

    // There is no flag for it, since other users can read a command line.
    private static string? ReadToken(Uri server) => Environment.GetEnvironmentVariable(TokenVariable)?.Trim() switch
    {
        null or "" => null,
        var token when token.Any(c => c is < '!' or > '~') => throw new InputException(TokenVariable, "holds characters that no API key or token has."),
        var token when server.Scheme == Uri.UriSchemeHttps || server.IsLoopback => token,
        _ => throw new InputException(TokenVariable, $"would go to {server.Host} unencrypted. Use an https address."),
    };
}
