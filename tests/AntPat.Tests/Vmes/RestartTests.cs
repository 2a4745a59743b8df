using AntPat.Client;
using AntPat.Vmes.V1;

namespace AntPat.Tests.Vmes;

public sealed class RestartTests(SharedSuite suite) : IDisposable
{
    private readonly Scratch _data = new();

    [Theory]
    [InlineData("KILL"), InlineData("TERM")]
    public async Task A_job_interrupted_by_a_signal_resumes_and_gives_the_result_of_an_undisturbed_run(string signal)
    {
        var request = WorkedExample(1_000_000_000, seed: 9);
        using var first = await Server.ServeAsync(_data.Folder, 0, "--threads", "1");
        var finished = await first.RunAsync(WorkedExample(1000));
        var job = await first.CreateAsync(request);
        var watching = first.Vmes.FollowJobAsync(job.Id, Stop).LastAsync(Stop);

        // A list comes from the store, so it shows progress only once that is checkpointed.
        await EventuallyAsync(async () => (await first.ListAsync())[0].Progress.DoneSampleCount > 0, "a checkpoint");
        var checkpointed = (await first.ListAsync())[0];
        await first.SignalAsync(signal);
        await first.Process.WaitForExitAsync(Stop);
        Assert.False(checkpointed.Done);
        Assert.True(signal == "KILL" || first.Process.ExitCode == 0);
        Assert.Empty(await first.Log);

        using var second = await Server.ServeAsync(_data.Folder, first.GrpcUrl.Port);
        Assert.InRange((await second.GetAsync(job.Id)).Progress.DoneSampleCount, checkpointed.Progress.DoneSampleCount, request.SampleCount);
        Assert.Equal((await watching).EirpResult, await suite.RunAsync(request));
        Assert.Equal(finished, (await second.GetAsync((await second.ListAsync())[1].Id)).EirpResult);
    }

    [Fact]
    public async Task A_job_killed_just_after_its_creation_is_finished_without_anyone_asking()
    {
        using (var first = await Server.ServeAsync(_data.Folder))
        {
            await first.CreateAsync(WorkedExample(100_000_000));
        }

        using var second = await Server.ServeAsync(_data.Folder);
        await EventuallyAsync(async () => (await second.ListAsync()).Single().State == JobState.Succeeded, "the job to finish");
    }

    [Fact]
    public async Task Cancelling_frees_the_cores_within_a_second()
    {
        using var server = await Server.ServeAsync(_data.Folder);
        var job = await server.CreateAsync(WorkedExample(JobTests.Endless));
        await EventuallyAsync(async () => (await server.GetAsync(job.Id)).Progress.DoneSampleCount > 200_000_000, "the job to run");
        await server.CancelAsync(job.Id);
        await Task.Delay(1000, Stop);

        // Processor time of the computing threads alone, since the runtime compiles in the background.
        Needs(OperatingSystem.IsLinux(), "Linux's /proc");
        long Ticks() => Directory.GetDirectories($"/proc/{server.Process.Id}/task").Select(ReadStat)
            .Where(stat => stat.Contains("(AntPat compute", StringComparison.Ordinal))
            .Sum(stat => (long)Number(stat[(stat.LastIndexOf(')') + 2)..].Split(' ')[11]));
        var before = Ticks();
        await Task.Delay(500, Stop);
        Assert.InRange(before, 1, long.MaxValue);
        Assert.Equal(before, Ticks());
    }

    [Fact]
    public async Task A_second_server_refuses_the_same_data_directory_or_port()
    {
        using var server = await Server.ServeAsync(_data.Folder);
        var sameData = await Programs.AntPatAsync($"serve --http-port 0 --grpc-port 0 --data {_data.Folder}");
        var samePort = await Programs.AntPatAsync($"serve --http-port 0 --grpc-port {server.GrpcUrl.Port} --data {_data["other"]}");

        Assert.Equal((2, 3), (sameData.Status, samePort.Status));
        Assert.Matches("^error: .* is in use by another AntPat server.*\n$", sameData.Error);
        Assert.Matches("^error: .*choose another.*\n$", samePort.Error);
    }

    public void Dispose() => _data.Dispose();

    private static string ReadStat(string task)
    {
        try
        {
            return File.ReadAllText(Path.Combine(task, "stat"));
        }
        catch (IOException)
        {
            return ""; // The thread has just ended.
        }
    }
}
