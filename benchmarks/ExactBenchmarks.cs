using AntPat.Cli;
using AntPat.Vmes.V1;

namespace AntPat.Benchmarks;

/// <summary>The exact solver on the rows of tests/Vectors/s1857-eirp.csv, each as a stored job with all its curves.</summary>
internal static class ExactBenchmarks
{
    private static readonly (double Alpha, double ScaleDeg, string? Site)[] Rows =
        [(1.5, 0.35, null), (1.5, 0.2, null), (2, 0.35, null), (1, 0.1, null), (1.5, 0.35, "39.8,32.8"), (1.5, 0.35, "51.5,0.12")];

    public static async Task RunAsync()
    {
        using var server = new ServerProcess(2);
        await Race.RunAsync(
            "Annex 1 by the exact method through the gateway, jobs",
            [
                Baseline.Job("eirp", 1_000_000) with { ItemCount = 1 },
                .. Rows.Select(row => Runner.Timed($"alpha {row.Alpha}, scale {row.ScaleDeg}, {row.Site ?? "no site"}", 1, () => EirpBenchmarks.RunJobAsync(server.Channel, Request(row)))),
            ]);
    }

    private static EirpRequest Request((double Alpha, double ScaleDeg, string? Site) row)
    {
        var request = EirpBenchmarks.Request(row.Alpha, row.ScaleDeg);
        request.Method = Method.Exact;
        if (row.Site is { } site)
        {
            (request.Site, request.SatelliteLonDeg) = (SiteArgument.Parse("", site), 12);
        }

        return request;
    }
}
