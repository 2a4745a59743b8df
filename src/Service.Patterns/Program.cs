using AntPat.Hosting;

namespace AntPat.Service.Patterns;

internal static class Program
{
    private static Task<int> Main(string[] args) => ServiceHost.RunAsync(new PatternsHost(), args);
}
