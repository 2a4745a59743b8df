namespace AntPat.Hosting;

/// <summary>What sets one of the suite's hosts apart from the others.</summary>
public abstract class HostDefinition
{
    /// <summary>The service's name in logs and telemetry.</summary>
    public abstract string Name { get; }

    /// <summary>The default port for HTTP/1.1. The default for gRPC is the next one, since cleartext cannot share a port.</summary>
    public abstract int DefaultHttpPort { get; }

    /// <summary>Whether callers come to it directly. Such a host registers its own <see cref="Door"/>.</summary>
    public virtual bool IsPublic => false;

    public abstract void AddServices(WebApplicationBuilder builder, HostSettings settings);

    public abstract void MapEndpoints(WebApplication app);
}
