using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace AntPat.Hosting;

/// <summary>What is the same for every part of one AntPat release.</summary>
public static class Product
{
    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);

    public static ActivitySource Traces { get; } = new("AntPat", Version);

    public static Meter Metrics { get; } = new("AntPat", Version);
}
