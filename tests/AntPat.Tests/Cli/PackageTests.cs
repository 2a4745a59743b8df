using AntPat.Client;

namespace AntPat.Tests.Cli;

/// <summary>The packages as a user gets them. 21.076 is the worked example by quadrature, and -6.96 dB is eq. (2) at 2.22 degrees.</summary>
public class PackageTests(SharedSuite suite)
{
    private static string Feed
    {
        get
        {
            var feed = Path.Combine(Root, "artifacts", "packages");
            Needs(Directory.Exists(feed), "`dotnet pack --output artifacts/packages`");
            return feed;
        }
    }

    [Fact]
    public async Task The_installed_tool_runs_both_studies_and_the_page_from_another_folder()
    {
        using Scratch tool = new(), work = new();
        var install = await Programs.RunAsync("dotnet", ["tool", "install", "antpat", "--tool-path", tool.Folder, "--source", Feed]);
        Assert.True(install.Status == 0, install.Error);
        Task<Outcome> RunAsync(string arguments) => Programs.RunAsync("sh", ["-c", $"cd '{work.Folder}' && '{tool["antpat"]}' examples >/dev/null && '{tool["antpat"]}' {arguments}"]);
        Assert.Equal(21.076, (double)(await RunAsync("vmes eirp examples/worked-example.yaml --seed 1 --json")).Json["max_boresight_dbw_40khz"]!, 0.03);
        Assert.Equal(0, (await RunAsync($"coverage contours examples/iberia.csv --satellite-lon -30 --pattern {WorkedExampleDish} --output map.html")).Status);
        Assert.Contains("<svg", await File.ReadAllTextAsync(work["map.html"], Stop));

        var installed = Directory.GetFiles(tool.Folder, "antpat.dll", SearchOption.AllDirectories).Single()[..^".dll".Length];
        using var server = await Server.StartAsync(installed, ["serve", "--http-port", "0", "--grpc-port", "0", "--data", work["data"]]);
        Assert.Contains("app/app.js", await server.Http.GetStringAsync("/", Stop));
        Assert.Contains("Download gains", await server.Http.GetStringAsync("/app/app.js", Stop));
    }

    [Fact]
    public async Task The_CSharp_example_runs_on_the_packed_client()
    {
        using var outside = new Scratch();
        Array.ForEach(Directory.GetFiles(Path.Combine(Root, "examples", "csharp")), file => File.Copy(file, outside[Path.GetFileName(file)]));

        // A folder of packages of its own, since the shared one would keep an earlier build of the same version.
        var outcome = await Programs.RunAsync(
            "dotnet",
            ["run", "--project", outside.Folder, "--disable-build-servers", $"-p:RestoreAdditionalProjectSources={Feed}", $"-p:RestorePackagesPath={outside["packages"]}", "-p:NuGetAudit=false", $"{suite.GrpcUrl}"]);
        Assert.Matches(@"gain -6\.96 dB[\s\S]*progress[\s\S]*result 21\.0[5-9]", outcome.Out + outcome.Error);
    }

    [Fact]
    public async Task The_client_waits_out_a_restart_of_the_server()
    {
        using var data = new Scratch();
        using var first = await Server.ServeAsync(data.Folder);
        using var client = new AntPatClient($"{first.GrpcUrl}");
        await using var states = client.RunAsync(WorkedExample(300_000_000), Stop).GetAsyncEnumerator(Stop);
        await states.MoveNextAsync();
        first.Kill();
        var gains = client.GainsAsync(Spec(WorkedExampleDish), [2.22], Stop);
        using var second = await Server.ServeAsync(data.Folder, first.GrpcUrl.Port);
        Assert.Equal(-6.96, (await gains).GainDbi[0], 0.005);
        while (!states.Current.Done)
        {
            await states.MoveNextAsync();
        }

        Assert.Equal(21.076, states.Current.EirpResult.MaxBoresightDbw40Khz, 0.03);
    }
}
