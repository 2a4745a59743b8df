using AntPat.Vmes.V1;

namespace AntPat.Tests.Vmes;

/// <summary>The expected values are those that the logs were drawn with.</summary>
public class FitTests(SharedSuite suite)
{
    [Theory, InlineData(1, 0.35), InlineData(1.1, 0.002), InlineData(1.3, 0.1), InlineData(1.5, 0.35), InlineData(1.7, 2), InlineData(1.95, 0.35), InlineData(2, 0.05)]
    public async Task A_hundred_thousand_draws_give_back_their_law(double alpha, double scaleDeg)
    {
        var response = await FitAsync(Log(alpha, scaleDeg, 100_000, seed: (int)(100 * alpha)));
        Assert.All([response.Elevation, response.Azimuth], fit =>
        {
            Assert.Equal(alpha, fit.Alpha, 0.03);
            Assert.Equal(1, fit.ScaleDeg / scaleDeg, 0.02);
            Assert.InRange(fit.KolmogorovDistance, 0, 0.006);
        });
        Assert.DoesNotContain(response.Notices, notice => notice.Code == "LOG_IS_CORRELATED");
    }

    [Fact]
    public async Task Intervals_hold_the_truth_on_correlated_logs()
    {
        List<AxisFit> fits = [];
        for (var seed = 0; seed < 50; seed++)
        {
            var response = await FitAsync(Log(1.5, 0.35, 50_000, seed, heldRows: 25));
            fits.AddRange(response.Elevation, response.Azimuth);
        }

        // Intervals that took the rows as independent would be a fifth as wide, and hold it about 30 times.
        Assert.InRange(fits.Count(fit => fit.AlphaInterval.Lower <= 1.5 && 1.5 <= fit.AlphaInterval.Upper), 88, 99);
        Assert.InRange(fits.Count(fit => fit.ScaleInterval.Lower <= 0.35 && 0.35 <= fit.ScaleInterval.Upper), 88, 99);
        Assert.InRange(fits.Count(fit => fit.IsBiased || fit.FitPValue < 0.01), 0, 6);
        Assert.InRange(fits.Average(fit => fit.IndependentSampleCount), 1600, 2600);
    }

    [Fact]
    public async Task A_studys_interval_holds_the_truth_on_correlated_logs()
    {
        var held = 0;
        for (var seed = 0; seed < 20; seed++)
        {
            // The second row of s1857-eirp.csv.
            var interval = (await suite.RunAsync(new EirpRequest(WorkedExample(1)) { PointingError = new() { Measured = Log(1.5, 0.2, 50_000, seed, heldRows: 25) } })).Interval;
            held += interval.LowerDbw40Khz <= 22.028 && 22.028 <= interval.UpperDbw40Khz ? 1 : 0;
        }

        Assert.InRange(held, 17, 20);
    }

    [Fact]
    public async Task A_bias_and_another_law_are_pointed_out()
    {
        var (log, random) = (Log(1.5, 0.35, 50_000, seed: 1), new Random(1));
        var response = await FitAsync(new() { ElevationDeg = { log.ElevationDeg.Select(deg => deg + 0.1) }, AzimuthDeg = { log.AzimuthDeg.Select(_ => random.NextDouble() - 0.5) } });
        Assert.Equal((true, false), (response.Elevation.IsBiased, response.Azimuth.IsBiased));
        Assert.Equal(0.1, response.Elevation.BiasDeg, 0.01);
        Assert.Equal(1.5, response.Elevation.Alpha, 0.03);
        Assert.InRange(response.Azimuth.FitPValue, 0, 1e-6);
        Assert.Equal(2, response.Notices.Count);
    }

    [Fact]
    public async Task A_short_log_is_refused_and_a_constant_axis_pointed_out()
    {
        Assert.Equal("measured.elevation_deg", (await RefusedAsync(() => FitAsync(Log(1.5, 0.35, 99, seed: 1)))).Field);
        var response = await FitAsync(new() { ElevationDeg = { Log(1.5, 0.35, 1000, seed: 1).ElevationDeg }, AzimuthDeg = { new double[1000] } });
        Assert.Equal(0, response.Azimuth.ScaleDeg);
        Assert.Contains(response.Notices, notice => notice.Code == "AXIS_IS_CONSTANT");
    }

    [Theory, InlineData("--transmit-column Flag", 300, 100), InlineData("--mute-column flag", 100, 300)]
    public async Task Silent_rows_are_left_out_and_counted(string flag, int keptCount, int silentCount)
    {
        using var scratch = new Scratch();
        var log = Log(1.5, 6, 400, seed: 1);
        var path = scratch.Write("log.csv", "time,Flag,az (mrad),el (mrad)\n12:00,,1,1\n" + string.Concat(log.ElevationDeg.Select((el, i) => $"12:00,{(i % 4 > 0 ? "TRUE" : "0")},{log.AzimuthDeg[i]},{el}\n")));
        var json = (await Programs.AntPatAsync($"vmes fit {path} {flag} --json")).Json;
        Assert.Equal($"{keptCount}", (string?)json["sample_count"]);
        Assert.Contains($"left out: {silentCount}.", json["notices"]!.ToString());
        Assert.Equal(double.RadiansToDegrees(0.006), (double)json["elevation"]!["scale_deg"]!, 0.1);
    }

    private async Task<FitErrorsResponse> FitAsync(MeasuredErrors log) => await suite.Vmes.FitErrorsAsync(new() { Measured = log }, cancellationToken: Stop);
}
