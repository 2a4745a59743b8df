using AntPat.Gateway.Access;

namespace AntPat.Tests.Gateway;

[Collection(typeof(Cluster.Alone))]
public class WorkbenchTests
{
    /// <summary>SCREENSHOTS names a folder for a picture of each step.</summary>
    [Fact]
    public async Task The_scenarios_in_web_tests_pass_in_Chromium()
    {
        NeedsProgram("node");
        NeedsProgram("curl");
        Needs(Directory.Exists(Path.Combine(Root, "node_modules", "playwright-core")), "`npm ci`");
        using var scratch = new Scratch();
        var (keys, key) = ApiKeys.None.WithNewKey("planning", null);
        await using Suite open = await Suite.StartAsync(("WorkerThreads", "2")), locked = await Suite.StartAsync(("ApiKeysFile", scratch.Write("keys.json", keys.ToJson())));
        var outcome = await Programs.RunAsync(
            "node",
            ["--test", "web/tests/workbench.test.js"],
            ("OPEN_URL", $"{open.Http.BaseAddress}"), ("LOCKED_URL", $"{locked.Http.BaseAddress}"), ("API_KEY", key),
            ("ANTPAT_DLL", Programs.Built("antpat")), ("CHROMIUM", NeedsProgram("chromium")), ("SCRATCH", scratch.Folder));
        Assert.True(outcome.Status == 0, outcome.Out + outcome.Error);
    }
}
