using System.Diagnostics;

namespace AntPat.Tests.Cluster;

/// <summary>Tests of many processes have the machine to themselves: a starved replica would be declared dead.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class Alone;

/// <summary>A real redis-server on a loopback address.</summary>
public sealed class RedisServer : IDisposable
{
    private readonly Process _process;

    private RedisServer(Process process) => _process = process;

    /// <summary>The first three bytes of loopback addresses that nothing else uses, so that hosts can keep their ports across restarts.</summary>
    public static string NewSubnet()
    {
        Needs(OperatingSystem.IsLinux(), "Linux, for its many loopback addresses");
        NeedsProgram("redis-server");
        return $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(1, 255)}";
    }

    public static async Task<RedisServer> StartAsync(string address, params IEnumerable<string> arguments)
    {
        var server = new RedisServer(Programs.Start("redis-server", [.. arguments, "--bind", address, "--protected-mode", "no"]));
        while (await server._process.StandardOutput.ReadLineAsync(Stop) is { } line)
        {
            if (line.Contains("Ready to accept connections"))
            {
                _ = server._process.StandardOutput.ReadToEndAsync();
                return server;
            }
        }

        throw new InvalidOperationException("redis-server did not start.");
    }

    /// <summary>SIGKILL.</summary>
    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
