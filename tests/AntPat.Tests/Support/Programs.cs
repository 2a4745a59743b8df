using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace AntPat.Tests.Support;

public sealed record Outcome(int Status, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Status is 0 or 1 ? Out : throw new InvalidOperationException(Error))!;
}

/// <summary>Runs programs as their own processes.</summary>
public static class Programs
{
    public static Task<Outcome> AntPatAsync(string commandLine, params (string Name, string Value)[] environment) =>
        RunAsync("dotnet", [Built("antpat"), .. commandLine.Split(' ')], environment);

    public static string Built(string assemblyName) => Path.Combine(AppContext.BaseDirectory, assemblyName + ".dll");

    public static async Task<Outcome> RunAsync(string program, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        using var process = Start(program, arguments, environment);
        try
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(Stop), process.StandardError.ReadToEndAsync(Stop));
            await process.WaitForExitAsync(Stop).WaitAsync(TimeSpan.FromMinutes(5), Stop);
            return new(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill();
        }
    }

    public static Process Start(string program, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = Root };
        start.Environment.Remove("ANTPAT_SERVER");
        start.Environment.Remove("ANTPAT_TOKEN");
        start.Environment.Keys.Where(name => name.EndsWith("_proxy", StringComparison.OrdinalIgnoreCase)).ToList().ForEach(name => start.Environment.Remove(name));
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }
}

/// <summary>A host in its own process, on the ports that it announces.</summary>
public sealed partial class Server : Clients
{
    private Server(Process process) => (Process, Log) = (process, process.StandardError.ReadToEndAsync());

    public Process Process { get; }

    /// <summary>Complete once the process has ended.</summary>
    public Task<string> Log { get; }

    public static Task<Server> ServeAsync(string dataDirectory, int grpcPort = 0, params string[] more) =>
        StartAsync("antpat", ["serve", "--http-port", "0", "--grpc-port", $"{grpcPort}", "--data", dataDirectory, .. more]);

    public static async Task<Server> StartAsync(string assemblyName, string[] arguments, params (string Name, string Value)[] environment)
    {
        var server = new Server(Programs.Start("dotnet", [Programs.Built(assemblyName), .. arguments], environment));
        try
        {
            var line = await server.Process.StandardOutput.ReadLineAsync(Stop).AsTask().WaitAsync(TimeSpan.FromMinutes(2), Stop);
            var urls = Url().Matches(line ?? throw new InvalidOperationException(await server.Log));
            server.Connect(new(urls[0].Value), new(urls[1].Value));
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        Process.Kill();
        Process.WaitForExit();
    }

    public async Task SignalAsync(string name)
    {
        Needs(!OperatingSystem.IsWindows(), "POSIX signals");
        Assert.Equal(0, (await Programs.RunAsync("sh", ["-c", $"kill -{name} {Process.Id}"])).Status);
    }

    public override void Dispose()
    {
        Kill();
        Process.Dispose();
        base.Dispose();
    }

    [GeneratedRegex(@"https?://[0-9.]+:\d+")]
    private static partial Regex Url();
}

public sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("antpat-test-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
