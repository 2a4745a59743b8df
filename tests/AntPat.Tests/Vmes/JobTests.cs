using AntPat.Vmes.V1;
using Grpc.Core;

namespace AntPat.Tests.Vmes;

public class JobTests(SharedSuite suite)
{
    public const long Endless = 1_000_000_000_000;

    [Fact]
    public async Task A_watcher_sees_progress_with_an_estimate_and_may_drop_and_come_back()
    {
        var job = await suite.CreateAsync(WorkedExample(Endless));
        async Task<JobProgress> WatchUntilAsync(Func<JobProgress, bool> condition)
        {
            using var call = suite.Vmes.WatchJob(new() { Id = job.Id }, cancellationToken: Stop);
            return (await call.ResponseStream.ReadAllAsync(Stop).FirstAsync(update => condition(update.Progress), Stop)).Progress;
        }

        var first = await WatchUntilAsync(progress => progress.EirpEstimate is not null);
        var second = await WatchUntilAsync(progress => progress.DoneSampleCount > first.DoneSampleCount);
        var cancelled = await suite.CancelAsync(job.Id);

        Assert.InRange(21.076, first.EirpEstimate.Interval.LowerDbw40Khz, first.EirpEstimate.Interval.UpperDbw40Khz);
        Assert.True(second is { RemainingS: > 60, TotalSampleCount: Endless });
        Assert.True(cancelled is { State: JobState.Cancelled, Done: true, EirpResult: null, Progress.EirpEstimate: not null });
        Assert.Equal(cancelled, await suite.CancelAsync(job.Id));
    }

    [Fact]
    public async Task A_small_job_finishes_beside_a_huge_one_and_deleting_ends_its_watchers()
    {
        var huge = await suite.CreateAsync(WorkedExample(Endless));
        using var watch = suite.Vmes.WatchJob(new() { Id = huge.Id }, cancellationToken: Stop);
        Assert.Equal(21.076, (await suite.RunAsync(WorkedExample(10_000_000))).MaxBoresightDbw40Khz, 0.1);

        await suite.Vmes.DeleteJobAsync(new() { Id = huge.Id }, cancellationToken: Stop);

        Assert.Equal(StatusCode.NotFound, await StatusOfAsync(async () => await watch.ResponseStream.ReadAllAsync(Stop).LastAsync(Stop)));
        Assert.Equal(StatusCode.NotFound, await StatusOfAsync(() => suite.GetAsync(huge.Id)));
        Assert.Equal(StatusCode.NotFound, await StatusOfAsync(() => suite.CancelAsync(huge.Id)));
    }

    [Fact]
    public async Task A_repeated_request_id_gives_the_same_job_and_refuses_another_study()
    {
        var (key, request) = (Guid.NewGuid().ToString(), WorkedExample(1000));
        request.ClearSeed();
        var reordered = request.Clone();
        reordered.Pattern = Spec("s1857-aperture:frequency_ghz=14.2,diameter_m=0.51");
        var jobs = await Task.WhenAll(Enumerable.Range(0, 8).Select(i => suite.CreateAsync(i % 2 == 0 ? request : reordered, key)));

        Assert.Single(jobs.DistinctBy(job => (job.Id, job.Eirp.Seed)));
        Assert.Equal(StatusCode.AlreadyExists, await StatusOfAsync(() => suite.CreateAsync(WorkedExample(2000), key)));

        await suite.Vmes.DeleteJobAsync(new() { Id = jobs[0].Id }, cancellationToken: Stop);
        Assert.Equal(2000, (await suite.CreateAsync(WorkedExample(2000), key)).Eirp.SampleCount);
    }

    [Fact]
    public async Task Jobs_are_listed_newest_first_in_pages_without_results()
    {
        await using var own = await Suite.StartAsync();
        for (var samples = 1000; samples < 1005; samples++)
        {
            await own.RunAsync(WorkedExample(samples));
        }

        var first = await own.Vmes.ListJobsAsync(new() { PageSize = 3 }, cancellationToken: Stop);
        var second = await own.Vmes.ListJobsAsync(new() { PageSize = 2, PageToken = first.NextPageToken }, cancellationToken: Stop);

        Assert.Equal([1004, 1003, 1002, 1001, 1000], first.Jobs.Concat(second.Jobs).Select(job => job.Eirp.SampleCount));
        Assert.Empty(second.NextPageToken);
        Assert.All(first.Jobs, job => Assert.True(job is { State: JobState.Succeeded, EirpResult: null, Progress.EirpEstimate: not null }));
    }

    [Fact]
    public async Task A_watcher_that_does_not_read_or_wants_few_messages_holds_nothing_up()
    {
        var job = await suite.CreateAsync(WorkedExample(300_000_000));
        using var idle = suite.Vmes.WatchJob(new() { Id = job.Id }, cancellationToken: Stop);
        using var sparse = suite.Vmes.WatchJob(new() { Id = job.Id, MinIntervalS = 3600 }, cancellationToken: Stop);

        Assert.Equal([false, true], await sparse.ResponseStream.ReadAllAsync(Stop).Select(update => update.Done).ToListAsync(Stop));
        Assert.NotNull((await idle.ResponseStream.ReadAllAsync(Stop).LastAsync(Stop)).EirpResult);
    }

    [Fact]
    public async Task The_number_of_threads_changes_no_bit()
    {
        await using var one = await Suite.StartAsync(("WorkerThreads", "1"));
        await using var two = await Suite.StartAsync(("WorkerThreads", "2"));
        var request = WorkedExample(50_000_017, seed: ulong.MaxValue);
        Assert.Equal(await one.RunAsync(request), await two.RunAsync(request));

        request.TargetHalfWidthDb = 0.03;
        Assert.Equal(await one.RunAsync(request), await two.RunAsync(request));
    }

    [Fact]
    public async Task Bad_input_names_the_field_and_what_is_allowed_and_leaves_no_job()
    {
        await using var own = await Suite.StartAsync();
        (Action<EirpRequest> Spoil, string Field, string Allowed)[] cases =
        [
            (r => r.PointingError.Stable.Alpha = 0, "pointing_error.stable.alpha", "above 0 and at most 2"),
            (r => r.PointingError.Stable.Alpha = 2.1, "pointing_error.stable.alpha", "is 2.1. Allowed: above 0 and at most 2"),
            (r => r.PointingError.Stable.Alpha = double.NaN, "pointing_error.stable.alpha", "is NaN"),
            (r => r.PointingError.Stable.ScaleDeg = -0.1, "pointing_error.stable.scale_deg", "0 to 180"),
            (r => r.PointingError.Stable.ScaleDeg = double.NaN, "pointing_error.stable.scale_deg", "0 to 180"),
            (r => r.PointingError.Stable.ClearScaleDeg(), "pointing_error.stable.scale_deg", "is required"),
            (r => r.PointingError = null, "pointing_error", "stable_per_axis"),
            (r => r.PointingError.StablePerAxis = new() { Elevation = r.PointingError.Stable }, "pointing_error.stable_per_axis.azimuth", "is required"),
            (r => r.PointingError.Measured = new(), "pointing_error.measured.elevation_deg", "1 to"),
            (r => r.PointingError.Measured = new() { ElevationDeg = { 1, 2 }, AzimuthDeg = { 1 } }, "pointing_error.measured.azimuth_deg", "as many as"),
            (r => r.PointingError.Measured = new() { ElevationDeg = { 1 }, AzimuthDeg = { double.NaN } }, "pointing_error.measured.azimuth_deg[0]", "finite"),
            (r => (r.Site, r.SatelliteLonDeg) = (new() { LatDeg = 0, LonDeg = 0 }, 82), "satellite_lon_deg", "-81.2 eastward to 81.2"),
            (r => (r.Site, r.SatelliteLonDeg) = (new() { LatDeg = 90, LonDeg = 0 }, 0), "site.lat_deg", "-81.3 to 81.3"),
            (r => (r.Site, r.SatelliteLonDeg) = (new() { LonDeg = 0 }, 0), "site.lat_deg", "is required"),
            (r => r.Site = new() { LatDeg = 0, LonDeg = 0 }, "satellite_lon_deg", "is required"),
            (r => r.SatelliteLonDeg = 0, "site", "is required"),
            (r => r.SampleCount = 0, "sample_count", "1 to"),
            (r => r.BoresightDbw40Khz = double.PositiveInfinity, "boresight_dbw_40khz", "-100 to 200"),
            (r => r.Pattern = null, "pattern", "is required"),
            (r => r.Pattern.Model = "s1875-aperture", "pattern.model", "Did you mean s1857-aperture?"),
            (r => r.Pattern.Parameters["diametre_m"] = 1, "pattern.parameters.diametre_m", "Did you mean diameter_m?"),
            (r => r.Pattern = Spec("s1428:diameter_m=0.3,frequency_ghz=12"), "pattern.parameters.diameter_m", "at least 20, which is 0.5 m at 12 GHz"),
        ];
        foreach (var (spoil, field, allowed) in cases)
        {
            var request = WorkedExample(1000);
            spoil(request);
            var error = await RefusedAsync(() => own.RunAsync(request));
            Assert.Equal($"eirp.{field}", error.Field);
            Assert.Contains(allowed, error.Problem);
        }

        Assert.Empty(await own.ListAsync());
    }
}
