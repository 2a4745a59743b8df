using System.Net;
using AntPat.Formats.Input;

namespace AntPat.Hosting;

/// <summary>The <c>AntPat</c> section of a host's configuration. docs/operations.md describes each key.</summary>
public sealed class HostSettings
{
    public string BindAddress { get; set; } = "127.0.0.1";

    public bool AllowUnauthenticatedRemoteAccess { get; set; }

    public int? HttpPort { get; set; }

    public int? GrpcPort { get; set; }

    public Uri PatternsUrl { get; set; } = new("http://127.0.0.1:5083");

    public Uri VmesUrl { get; set; } = new("http://127.0.0.1:5085");

    public Uri CoverageUrl { get; set; } = new("http://127.0.0.1:5087");

    public string? PluginsDirectory { get; set; }

    public string? RainMapsDirectory { get; set; }

    public string? DataDirectory { get; set; }

    public int WorkerThreads { get; set; } = Environment.ProcessorCount;

    /// <exception cref="InputException">A key is unknown, or its value is not allowed.</exception>
    public static HostSettings From(IConfiguration configuration)
    {
        var section = configuration.GetSection("AntPat");
        var keys = typeof(HostSettings).GetProperties().Select(property => property.Name).ToList();
        if (section.GetChildren().FirstOrDefault(child => !keys.Contains(child.Key, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw new InputException(unknown.Path, $"is not a setting. {Spelling.Suggest(unknown.Key, keys)}");
        }

        try
        {
            return section.Get<HostSettings>() ?? new();
        }
        catch (InvalidOperationException error)
        {
            throw new InputException("The configuration", $"is not valid: {error.Message}");
        }
    }

    internal IPAddress Validate()
    {
        Check.InRange("AntPat:HttpPort", HttpPort ?? 0, 0, IPEndPoint.MaxPort);
        Check.InRange("AntPat:GrpcPort", GrpcPort ?? 0, 0, IPEndPoint.MaxPort);
        Check.InRange("AntPat:WorkerThreads", WorkerThreads, 1, 1024);
        foreach (var (key, url) in new[] { (nameof(PatternsUrl), PatternsUrl), (nameof(VmesUrl), VmesUrl), (nameof(CoverageUrl), CoverageUrl) })
        {
            Channels.RequireUrl($"AntPat:{key}", url.OriginalString);
        }

        if (!IPAddress.TryParse(BindAddress, out var address))
        {
            throw new InputException("AntPat:BindAddress", $"is \"{BindAddress}\". Allowed: an IP address, such as 127.0.0.1.");
        }

        return IPAddress.IsLoopback(address) || AllowUnauthenticatedRemoteAccess
            ? address
            : throw new InputException(
                "AntPat:BindAddress",
                $"is {address}, which would let anyone who reaches it in. Use a loopback address, or set AntPat:AllowUnauthenticatedRemoteAccess to true.");
    }
}
