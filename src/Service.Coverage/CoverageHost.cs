using AntPat.Hosting;

namespace AntPat.Service.Coverage;

/// <summary>The coverage service: the geometry of S.672. It keeps no state.</summary>
public sealed class CoverageHost : HostDefinition
{
    public override string Name => "antpat-coverage";

    public override int DefaultHttpPort => 5086;

    public override void AddServices(WebApplicationBuilder builder, HostSettings settings) =>
        builder.Services.AddSingleton<PatternCaller>().AddSingleton<CoverageGrpcService>();

    public override void MapEndpoints(WebApplication app) => app.MapGrpcService<CoverageGrpcService>();
}
