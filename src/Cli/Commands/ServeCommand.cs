using System.CommandLine;
using System.Net;
using AntPat.Gateway;

namespace AntPat.Cli.Commands;

internal sealed class ServeCommand : AntPatCommand
{
    private readonly Option<decimal?> _httpPort, _grpcPort, _threads;
    private readonly Option<string?> _data, _plugins, _rainMaps, _apiKeys;

    public ServeCommand()
        : base("serve", "Run the gateway and all services, keeping jobs on disk.", "serve", "serve --http-port 8080 --grpc-port 8081 --data ./jobs")
    {
        _httpPort = WholeFlag("--http-port", "PORT", "The port for JSON and the API page. Default 5080; 0 takes a free one.", 0, IPEndPoint.MaxPort);
        _grpcPort = WholeFlag("--grpc-port", "PORT", "The port for gRPC. Default 5081; 0 takes a free one.", 0, IPEndPoint.MaxPort);
        _data = Flag<string?>("--data", "DIR", $"Where jobs are kept. Default {DefaultDataDirectory}.");
        _plugins = Flag<string?>("--plugins", "DIR", "A folder of further plugins, which is watched for changes.", "AntPat:PluginsDirectory");
        _rainMaps = Flag<string?>("--rain-maps", "DIR", "A folder with the ITU's P.837 and P.839 maps, to look climates up in.", "AntPat:RainMapsDirectory");
        _apiKeys = Flag<string?>("--api-keys", "FILE", "Admit only callers with a key in this file, made by `antpat keys create`.", "AntPat:ApiKeysFile");
        _threads = WholeFlag("--threads", "N", "Threads that compute. Default: one for each core.", 1, 1024);
    }

    private static string DefaultDataDirectory =>
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "antpat");

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var data = new[] { parsed.GetValue(_data), LocalSuite.Configure()["AntPat:DataDirectory"], DefaultDataDirectory }.First(path => path is [_, ..])!;
        var configuration = LocalSuite.Configure(new Dictionary<string, string?>
        {
            ["AntPat:HttpPort"] = parsed.GetValue(_httpPort)?.ToString(null, null),
            ["AntPat:GrpcPort"] = parsed.GetValue(_grpcPort)?.ToString(null, null),
            ["AntPat:WorkerThreads"] = parsed.GetValue(_threads)?.ToString(null, null),
            ["AntPat:PluginsDirectory"] = parsed.GetValue(_plugins),
            ["AntPat:RainMapsDirectory"] = parsed.GetValue(_rainMaps),
            ["AntPat:ApiKeysFile"] = parsed.GetValue(_apiKeys),
            ["AntPat:DataDirectory"] = data,
        });
        await using var suite = await LocalSuite.StartAsync(Enum.GetValues<SuiteService>(), configuration, collectsTelemetry: true, cancellation);
        Console.WriteLine($"AntPat is listening: HTTP on {suite.Gateway.HttpUrl}, gRPC on {suite.Gateway.GrpcUrl}");
        Console.WriteLine($"Jobs are kept in {(configuration["AntPat:Cluster:Redis"] is null ? Path.GetFullPath(data) : "Redis")}. Ctrl-C stops the server; unfinished jobs go on at the next start.");
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitStatus.Done;
    }
}
