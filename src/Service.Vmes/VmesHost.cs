using AntPat.Hosting;
using AntPat.Service.Vmes.Jobs;
using AntPat.Service.Vmes.Rain;
using AntPat.Service.Vmes.Studies;

namespace AntPat.Service.Vmes;

/// <summary>The VMES service: S.1857 studies as jobs on Orleans.</summary>
public sealed class VmesHost : HostDefinition
{
    public override string Name => "antpat-vmes";

    public override int DefaultHttpPort => 5084;

    public override void AddServices(WebApplicationBuilder builder, HostSettings settings)
    {
        builder.Services
            .AddSingleton<ShardDispatcher>()
            .AddSingleton<JobAccess>()
            .AddSingleton<ComputePool>()
            .AddSingleton<PatternCaller>()
            .AddSingleton(new RainMaps(settings))
            .AddSingleton<StudyFactory>()
            .AddSingleton<Sweeper>()
            .AddSingleton<JobCreator>()
            .AddSingleton<VmesGrpcService>();
        Silos.Add(builder, settings);
        builder.Services.AddHostedService<JobKeeper>();
    }

    public override void MapEndpoints(WebApplication app)
    {
        // Opened now, so that a store that cannot be used stops the host with a plain message.
        app.Services.GetRequiredService<IJobStore>();
        app.MapGrpcService<VmesGrpcService>();
    }
}
