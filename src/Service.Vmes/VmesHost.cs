using System.Net;
using AntPat.Hosting;
using AntPat.Service.Vmes.Jobs;
using AntPat.Service.Vmes.Rain;
using AntPat.Service.Vmes.Studies;
using Orleans.Configuration;

namespace AntPat.Service.Vmes;

/// <summary>The VMES service: S.1857 studies as jobs on one Orleans silo.</summary>
public sealed class VmesHost : HostDefinition
{
    public override string Name => "antpat-vmes";

    public override int DefaultHttpPort => 5084;

    public override void AddServices(WebApplicationBuilder builder, HostSettings settings)
    {
        builder.Services
            .AddSingleton<IJobStore, SqliteJobStore>()
            .AddSingleton<ComputePool>()
            .AddSingleton<PatternCaller>()
            .AddSingleton(new RainMaps(settings))
            .AddSingleton<StudyFactory>()
            .AddSingleton<Sweeper>()
            .AddSingleton<JobCreator>()
            .AddSingleton<VmesGrpcService>();
        builder.UseOrleans(silo => silo
            .UseLocalhostClustering(gatewayPort: 0)
            // A lone silo never connects to the address that it advertises, so any number of them can listen on free ports.
            .Configure<EndpointOptions>(endpoints => endpoints.SiloListeningEndpoint = new(IPAddress.Loopback, 0))
            .AddStartupTask(WakeUnfinishedJobsAsync));
    }

    public override void MapEndpoints(WebApplication app)
    {
        // Opened now, so that a store that cannot be used stops the host with a plain message.
        app.Services.GetRequiredService<IJobStore>();
        app.MapGrpcService<VmesGrpcService>();
    }

    private static async Task WakeUnfinishedJobsAsync(IServiceProvider services, CancellationToken cancellation)
    {
        foreach (var id in await services.GetRequiredService<IJobStore>().ListUnfinishedIdsAsync())
        {
            await services.GetRequiredService<IGrainFactory>().GetGrain<IJobGrain>(id).GetAsync().WaitAsync(cancellation);
        }
    }
}
