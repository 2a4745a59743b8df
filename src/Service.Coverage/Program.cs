using AntPat.Hosting;

namespace AntPat.Service.Coverage;

internal static class Program
{
    private static Task<int> Main(string[] args) => ServiceHost.RunAsync(new CoverageHost(), args);
}
