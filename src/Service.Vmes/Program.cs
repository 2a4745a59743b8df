using AntPat.Hosting;

namespace AntPat.Service.Vmes;

internal static class Program
{
    private static Task<int> Main(string[] args) => ServiceHost.RunAsync(new VmesHost(), args);
}
