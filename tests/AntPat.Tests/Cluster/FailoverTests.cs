using AntPat.Client;
using AntPat.Vmes.V1;
using Grpc.Core;
using StackExchange.Redis;
using static AntPat.Tests.Cluster.Deployment;

namespace AntPat.Tests.Cluster;

/// <summary>The expected result is that of one process, which EirpResultTests holds to a quadrature.</summary>
[Collection(typeof(Alone))]
public sealed class FailoverTests(Deployment cluster) : IClassFixture<Deployment>
{
    private const string Samples = "antpat_vmes_samples_total";

    private Server Door => cluster[Deployment.Gateway];

    [Fact]
    public async Task A_replica_that_joins_takes_a_part_and_a_small_job_overtakes()
    {
        await cluster.MendAsync();
        await StopAsync(cluster[SecondReplica]);
        await RunAsync(async job =>
        {
            await Door.RunAsync(WorkedExample(1000));
            await cluster.MendAsync();
            Assert.False((await Door.GetAsync(job.Id)).Done);
        });
        Assert.All(await Task.WhenAll(cluster.Replicas.Select(replica => replica.MetricAsync(Samples))), count => Assert.InRange(count, cluster.Study.SampleCount / 20.0, double.MaxValue));
    }

    [Theory, InlineData(true), InlineData(false)]
    public Task One_replica_is_killed(bool isOwner) => SurviveAsync(async _ => (await ReplicaAsync(isOwner)).Kill());

    [Fact]
    public Task All_replicas_are_killed() => SurviveAsync(async _ =>
    {
        cluster.Replicas.ToList().ForEach(replica => replica.Kill());
        await cluster.MendAsync();
    });

    [Fact]
    public Task The_gateway_is_killed() => SurviveAsync(
        async _ =>
        {
            Door.Kill();
            await cluster.MendAsync();
        },
        clientResumes: true);

    [Fact]
    public Task Redis_is_killed_just_after_a_create_and_restarted() => SurviveAsync(async _ =>
    {
        var acknowledged = await Door.CreateAsync(WorkedExample(100_000_000));
        cluster.KillRedis();
        Assert.Equal(StatusCode.Unavailable, await StatusOfAsync(() => Door.CreateAsync(WorkedExample(1000), "refused")));
        Assert.False((await cluster[FirstReplica].Http.GetAsync("/readyz", Stop)).IsSuccessStatusCode);
        await Task.Delay(4000, Stop);
        await cluster.MendAsync();
        Assert.NotNull((await Door.Vmes.FollowJobAsync(acknowledged.Id, Stop).LastAsync(Stop)).EirpResult);
        Assert.Contains(await Door.ListAsync(), job => job.Id == acknowledged.Id && job.Done);
    });

    [Fact]
    public Task The_owner_is_frozen_for_twenty_seconds() => SurviveAsync(async _ =>
    {
        var owner = await ReplicaAsync(isOwner: true);
        await owner.SignalAsync("STOP");
        await Task.Delay(20_000, Stop);
        await owner.SignalAsync("CONT");

        // It finds that it was declared dead, and ends so as to be restarted.
        await owner.Process.WaitForExitAsync(Stop).WaitAsync(TimeSpan.FromMinutes(1), Stop);
    });

    [Fact]
    public Task The_replicas_and_the_gateway_are_restarted_in_turn() => SurviveAsync(
        async job =>
        {
            foreach (var host in new[] { await ReplicaAsync(isOwner: true), await ReplicaAsync(isOwner: false), Door })
            {
                await StopAsync(host);
                await cluster.MendAsync();
            }
        },
        clientResumes: true);

    [Fact]
    public async Task The_plugin_is_replaced_and_the_owner_killed()
    {
        async Task PutAsync(string version, int steepness)
        {
            cluster.PutPlugin(version, steepness);
            await EventuallyAsync(async () => (await Door.GainAsync(Spec("bowl"), 1)).GainDbi[0] == -steepness, "the plugin to be replaced");
        }

        await SurviveAsync(async _ =>
        {
            await PutAsync("2.0.0", 5);
            (await ReplicaAsync(isOwner: true)).Kill();
        });
        await PutAsync("1.0.0", 3);
    }

    [Fact]
    public Task The_pattern_service_is_killed() => SurviveAsync(async _ =>
    {
        cluster[Deployment.Patterns].Kill();
        Assert.Equal(StatusCode.Unavailable, await StatusOfAsync(() => Door.GainAsync(Spec(WorkedExampleDish), 1)));
        Assert.Equal(StatusCode.Unavailable, await StatusOfAsync(() => Door.CreateAsync(WorkedExample(1000))));
    });

    [Fact]
    public async Task Jobs_are_made_once_paged_cancelled_and_deleted_through_any_replica()
    {
        await cluster.MendAsync();
        var before = (await Door.ListAsync()).Count;
        var id = (await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Door.CreateAsync(WorkedExample(1_000_000_000_000), "race")))).Select(job => job.Id).Distinct().Single();

        // Over Orleans' own limit for a message, were a log sent in one.
        var measured = new EirpRequest(WorkedExample(1)) { PointingError = new() { Measured = Log(1.5, 0.35, 7_000_000, seed: 1, heldRows: 10) } };
        var large = await Door.CreateAsync(measured);
        var first = await Door.Vmes.ListJobsAsync(new() { PageSize = 1 }, cancellationToken: Stop);
        var rest = await Door.Vmes.ListJobsAsync(new() { PageToken = first.NextPageToken }, cancellationToken: Stop);
        Assert.Equal((large.Id, id, before + 1), (first.Jobs.Single().Id, rest.Jobs[0].Id, rest.Jobs.Count));
        Assert.Equal(JobState.Cancelled, (await Door.CancelAsync(id)).State);
        await Door.Vmes.DeleteJobAsync(new() { Id = id }, cancellationToken: Stop);
        await Door.Vmes.DeleteJobAsync(new() { Id = large.Id }, cancellationToken: Stop);

        await using var redis = await ConnectionMultiplexer.ConnectAsync(cluster.RedisAddress);
        Assert.Empty(redis.GetServers()[0].Keys(pattern: $"*{large.Id}*"));
        await redis.GetDatabase().HashSetAsync("{antpat}:job:future", "format", 2);
        Assert.Equal(StatusCode.FailedPrecondition, await StatusOfAsync(() => Door.GetAsync("future")));
    }

    private static async Task StopAsync(Server host)
    {
        await host.SignalAsync("TERM");
        await host.Process.WaitForExitAsync(Stop);
        Assert.True(host.Process.ExitCode == 0, await host.Log);
    }

    private async Task<Server> ReplicaAsync(bool isOwner) =>
        await cluster[FirstReplica].MetricAsync("antpat_vmes_jobs_running") > 0 == isOwner ? cluster[FirstReplica] : cluster[SecondReplica];

    private async Task SurviveAsync(Func<Job, Task> fault, bool clientResumes = false)
    {
        await cluster.MendAsync();
        await RunAsync(fault, clientResumes);
    }

    /// <param name="fault">What happens once the job is a fifth done.</param>
    /// <param name="clientResumes">Otherwise the watcher's one call must be served to the end.</param>
    private async Task RunAsync(Func<Job, Task> fault, bool clientResumes = false)
    {
        var key = $"{Guid.NewGuid()}";
        using var call = Door.Vmes.RunJob(new() { Eirp = cluster.Study, RequestId = key }, cancellationToken: Stop);
        var job = await call.ResponseStream.ReadAllAsync(Stop).FirstAsync(update => update.Progress.DoneSampleCount > cluster.Study.SampleCount / 5, Stop);
        Assert.False(job.Done);
        var watching = (clientResumes ? Door.Vmes.FollowJobAsync(job.Id, Stop) : call.ResponseStream.ReadAllAsync(Stop)).LastAsync(Stop).AsTask();
        await fault(job);
        Assert.Equal(cluster.Expected, (await watching.WaitAsync(TimeSpan.FromMinutes(2), Stop)).EirpResult);
        Assert.Equal(job.Id, (await Door.CreateAsync(cluster.Study, key)).Id);
    }
}
