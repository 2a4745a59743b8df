using System.Text.Json.Nodes;

namespace AntPat.Tests.Gateway;

/// <summary>The clients in examples/ get progress and then the worked example's 21.076, found by quadrature.</summary>
public class ExampleClientTests(SharedSuite suite)
{
    [Fact]
    public async Task Curl()
    {
        NeedsProgram("curl");
        var outcome = await Programs.RunAsync("sh", ["examples/run-job.sh", suite.Http.BaseAddress!.ToString().TrimEnd('/')]);
        var jobs = outcome.Out.Trim().Split('\n').Select(line => JsonNode.Parse(line)!).ToList();

        Assert.Contains(jobs, job => !(bool)job["done"]! && (string?)job["progress"]!["done_sample_count"] != "0");
        Assert.Equal(21.076, (double)jobs[^1]["eirp_result"]!["max_boresight_dbw_40khz"]!, 0.03);
    }

    [Fact]
    public async Task Python()
    {
        const string SystemPython = "/usr/bin/python3";
        NeedsProgram("protoc");
        Needs(File.Exists(SystemPython) && (await Programs.RunAsync(SystemPython, ["-c", "import grpc, numpy, google.protobuf"])).Status == 0, "Python with grpcio, protobuf and NumPy");
        var outcome = await Programs.RunAsync(SystemPython, ["examples/python/run_job.py", suite.GrpcUrl.Authority]);
        Assert.Matches(@"gain -6\.96 dB[\s\S]*progress[\s\S]*result 21\.0[5-9]", outcome.Out + outcome.Error);
    }

    [Fact]
    public async Task Node()
    {
        NeedsProgram("node");
        Needs(Directory.Exists(Path.Combine(Root, "examples/node/node_modules")), "`npm ci` in examples/node");
        var outcome = await Programs.RunAsync("node", ["examples/node/run-job.js", suite.GrpcUrl.Authority]);

        Assert.True(outcome.Status == 0, outcome.Error);
        Assert.Matches("progress [1-9]", outcome.Out);
        Assert.Equal(21.076, Number(outcome.Out.Split("result ")[1].Split(' ')[0]), 0.03);
    }
}
