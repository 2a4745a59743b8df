using System.Diagnostics;
using AntPat.Vmes.V1;

namespace AntPat.Tests.Cluster;

/// <summary>A gateway, the two other services, two one-thread VMES replicas and Redis, each a process, with a job to lose.</summary>
public sealed class Deployment : IAsyncDisposable
{
    public const int Gateway = 1, Patterns = 2, Coverage = 3, FirstReplica = 4, SecondReplica = 5;

    private readonly Scratch _data = new(), _plugins = new();
    private readonly Dictionary<int, Server> _hosts = [];
    private readonly List<Server> _started = [];
    private RedisServer? _redis;
    private string? _subnet;

    public Server this[int host] => _hosts[host];

    public IEnumerable<Server> Replicas => [this[FirstReplica], this[SecondReplica]];

    /// <summary>A study that takes two threads about eight seconds here, with a plugin's pattern.</summary>
    public EirpRequest Study { get; private set; } = null!;

    /// <summary>Its result from a single process.</summary>
    public EirpResult Expected { get; private set; } = null!;

    public string RedisAddress => $"{_subnet}.9:6379";

    /// <summary>Starts whatever is not running, and waits until all is ready.</summary>
    public async Task MendAsync()
    {
        _subnet ??= RedisServer.NewSubnet();
        if (Expected is null)
        {
            PutPlugin("1.0.0", 3);
            await using var single = await Suite.StartAsync(("PluginsDirectory", _plugins.Folder), ("WorkerThreads", "2"));
            await single.RunAsync(WorkedExample(1000));
            var clock = Stopwatch.StartNew();
            await single.RunAsync(WorkedExample(200_000_000));
            Study = new(WorkedExample((long)(1.6e9 / clock.Elapsed.TotalSeconds))) { Pattern = Spec("bowl") };
            Expected = await single.RunAsync(Study);
        }

        _redis ??= await RedisServer.StartAsync($"{_subnet}.9", "--dir", _data.Folder, "--appendonly", "yes", "--appendfsync", "always", "--save", "");
        await Task.WhenAll(Enumerable.Range(1, 5).Where(host => _hosts.GetValueOrDefault(host)?.Process.HasExited != false).ToList().Select(StartAsync));
        foreach (var host in _hosts.Values)
        {
            await EventuallyAsync(async () => (await host.Http.GetAsync("/readyz", Stop)).IsSuccessStatusCode, "every host to be ready");
        }
    }

    public void KillRedis()
    {
        _redis?.Dispose();
        _redis = null;
    }

    public void PutPlugin(string version, int steepness) => File.WriteAllBytes(
        Path.Combine(Directory.CreateDirectory(_plugins["bowl"]).FullName, "plugin.dll"),
        Tests.Patterns.PluginTests.Model("Bowl", version, "bowl", $"System.Math.Max(-50, -{steepness} * x * x)"));

    public ValueTask DisposeAsync()
    {
        _started.ForEach(host => host.Dispose());
        KillRedis();
        _data.Dispose();
        _plugins.Dispose();
        return default;
    }

    private async Task StartAsync(int host)
    {
        string Url(int other) => $"http://{_subnet}.{other}:5081";
        string[] settings =
        [
            $"BindAddress={_subnet}.{host}", "HttpPort=5080", "GrpcPort=5081", $"ServiceSecret={new string('s', 32)}", "WorkerThreads=1", $"PluginsDirectory={_plugins.Folder}",
            $"PatternsUrl={Url(Patterns)}", $"CoverageUrl={Url(Coverage)}", $"VmesUrl={Url(FirstReplica)},{Url(SecondReplica)}", $"Cluster:Redis={RedisAddress}", $"Cluster:Address={_subnet}.{host}",
        ];
        var program = host switch { Gateway => "Gateway", Patterns => "Service.Patterns", Coverage => "Service.Coverage", _ => "Service.Vmes" };
        var server = await Server.StartAsync($"AntPat.{program}", [.. settings.Select(setting => $"--AntPat:{setting}")]);
        lock (_hosts)
        {
            // The clients of an ended host may still be watching, and reach its successor at the same address.
            _started.Add(_hosts[host] = server);
        }
    }
}
