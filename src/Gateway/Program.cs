using AntPat.Hosting;

namespace AntPat.Gateway;

internal static class Program
{
    private static Task<int> Main(string[] args) => ServiceHost.RunAsync(new GatewayHost(Enum.GetValues<SuiteService>()), args);
}
