using AntPat.Coverage.V1;
using AntPat.Gateway.Json;
using AntPat.Hosting;
using AntPat.Patterns.V1;
using AntPat.Vmes.V1;
using Grpc.AspNetCore.Server.Model;
using Grpc.Health.V1;
using Grpc.Reflection;

namespace AntPat.Gateway;

/// <summary>A service that the gateway can stand in front of.</summary>
public enum SuiteService
{
    Patterns,
    Vmes,
    Coverage,
}

/// <summary>The one public door: every call of the services behind it, as gRPC and as JSON over HTTP. It keeps no state.</summary>
public sealed class GatewayHost(IReadOnlyCollection<SuiteService> services) : HostDefinition
{
    public override string Name => "antpat-gateway";

    public override int DefaultHttpPort => 5080;

    public override void AddServices(WebApplicationBuilder builder, HostSettings settings)
    {
        List<ServiceDescriptor> offered = [Health.Descriptor];
        foreach (var service in services)
        {
            var (name, descriptor, url) = service switch
            {
                SuiteService.Patterns => ("pattern", PatternService.Descriptor, settings.PatternsUrl),
                SuiteService.Coverage => ("coverage", CoverageService.Descriptor, settings.CoverageUrl),
                _ => ("VMES", VmesService.Descriptor, settings.VmesUrl),
            };
            offered.Add(descriptor);
            builder.Services.AddSingleton(_ => new Backend(name, descriptor, url));
            builder.Services
                .AddGrpcHealthChecks(health => health.Services.Map(descriptor.FullName, check => check.Name == name))
                .Add(new(name, provider => provider.GetServices<Backend>().First(backend => backend.Service == descriptor), null, null));
        }

        builder.Services
            .AddSingleton<IServiceMethodProvider<GrpcRelay>, GrpcRelay>()
            .AddSingleton<GrpcRelay>()
            .AddSingleton(_ => new ReflectionServiceImpl(offered))
            .AddSingleton(_ => new ReflectionV1ServiceImpl(offered))
            .AddGrpcReflection();
    }

    public override void MapEndpoints(WebApplication app)
    {
        app.MapGrpcService<GrpcRelay>();
        app.MapGrpcReflectionService();

        var backends = app.Services.GetServices<Backend>().ToDictionary(backend => backend.Service);
        var routes = JsonRoute.All.Where(route => backends.ContainsKey(route.Method.Service)).ToList();
        foreach (var route in routes)
        {
            app.MapMethods(route.Template, [route.Verb], new JsonRelay(route, backends[route.Method.Service]).HandleAsync);
        }

        var openApi = new Lazy<string>(() => new OpenApiDocument().Write(routes));
        app.MapGet("/openapi.json", context => Results.Text(openApi.Value, "application/json").ExecuteAsync(context));
        app.MapGet("/", context => Results.Stream(typeof(GatewayHost).Assembly.GetManifestResourceStream("index.html")!, "text/html").ExecuteAsync(context));
        app.UseStatusCodePages(status => JsonErrors.ExplainMissingRouteAsync(status.HttpContext));
        app.UseSwaggerUI(page =>
        {
            (page.RoutePrefix, page.DocumentTitle) = ("docs", "AntPat API");
            page.SwaggerEndpoint("../openapi.json", "AntPat");
        });
    }
}
