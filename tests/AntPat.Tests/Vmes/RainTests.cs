using AntPat.Formats.Input;
using AntPat.Vmes.V1;

namespace AntPat.Tests.Vmes;

/// <summary>Rows are from the validation workbook of ITU-R Study Group 3 (CG-3M3J-13-ValEx 8.3.0); the rest from a separate evaluation of P.618.</summary>
public class RainTests(SharedSuite suite)
{
    [Theory, InlineData("p618_rain_attenuation.csv", 1e-6), InlineData("p618_whole_curve.csv", 1e-5)]
    public Task Attenuation_meets_the_ITUs_rows(string file, double toleranceDb) =>
        EachRowAsync(file, (row, request) => request.Percent = row["p_percent"], (row, response) => Assert.Equal(row["attenuation_dB"], response.AttenuationDb, toleranceDb));

    [Fact]
    public Task The_inverse_meets_the_ITUs_rows() =>
        EachRowAsync("p618_inverse.csv", (row, request) => request.AttenuationDb = row["attenuation_dB"], (row, response) => Assert.Equal(1, response.Percent / row["p_percent"], 5e-4));

    [Fact]
    public Task The_probability_of_a_fade_meets_the_ITUs_rows() => EachRowAsync(
        "p618_rain_probability.csv",
        (row, request) => request.RainProbabilityPercent = row["P0_percent"],
        (row, response) => Assert.Equal(1, response.AttenuationProbabilityPercent / row["P_attenuation_percent"], 1e-6));

    [Fact]
    public Task Specific_attenuation_meets_the_ITUs_rows() => EachRowAsync(
        "p838_specific_attenuation.csv",
        (row, request) => request.Rain.R001MmH = row["rain_rate_mm_per_h"],
        (row, response) => Assert.All(
            new[] { response.CoefficientK / row["k"], response.ExponentAlpha / row["alpha"], response.SpecificAttenuationDbKm / row["gamma_dB_per_km"] }, ratio => Assert.Equal(1, ratio, 1e-9)));

    [Fact]
    public async Task Climates_are_looked_up_in_the_ITUs_maps()
    {
        await using var mapped = await Suite.StartAsync(("RainMapsDirectory", Shared("vectors/rain")));
        async Task<RainClimate> AtAsync(double latDeg, double lonDeg, RainClimate given) =>
            (await mapped.Vmes.EvaluateRainAsync(new(Base()) { LatDeg = latDeg, LonDeg = lonDeg, Rain = given }, cancellationToken: Stop)).Rain;
        var heights = Rows("p839_rain_height.csv").Select(row => (row["lat_deg"], row["lon_deg"], row["rain_height_km"], 1e-9));
        foreach (var (latDeg, lonDeg, heightKm, toleranceKm) in heights.Concat([(37.5, 237.6, 2.7808, 1e-4), (37.5, -122.4, 2.7808, 1e-4), (90, 0, 2.456, 1e-9), (-90, 360, 3.24, 1e-9)]))
        {
            Assert.Equal(heightKm, (await AtAsync(latDeg, lonDeg, new() { R001MmH = 30 })).HeightKm, toleranceKm);
        }

        Assert.Equal(await AtAsync(10, 180, new() { R001MmH = 30 }), await AtAsync(10, -180, new() { R001MmH = 30 }));
        Assert.Equal(await AtAsync(51, 0, new()), await AtAsync(51, 360, new()));
        var london = Rows("p837_r001.csv").Single(row => row["lat_deg"] == 51.5);
        Assert.Equal(london["R001_map_mm_per_h"], (await AtAsync(51.5, london["lon_deg"], new())).R001MmH, 1e-3);
        Assert.Contains("outside", (await RefusedAsync(() => AtAsync(28.7, 77.3, new()))).Problem);

        var study = Ankara();
        study.Victim.Receiver.Rain.ClearHeightKm();
        var result = await mapped.RunAsync(study);
        Assert.Equal(2.9989, result.Provenance.Request.Victim.Receiver.Rain.HeightKm, 1e-4);
        Assert.Contains(result.Notices, notice => notice.Code == "CLIMATE_FROM_MAP");
    }

    [Fact]
    public async Task A_map_without_companions_has_the_ITUs_shape_and_order()
    {
        using var scratch = new Scratch();
        await Assert.ThrowsAsync<InputException>(() => Suite.StartAsync(("RainMapsDirectory", scratch.Folder)));

        // Planes, which bilinear interpolation reproduces: R001 runs north and east from 90 S, 180 W; h0 south and east from 90 N, 0.
        string Matrix(int lines, int columns, Func<int, int, double> at) => string.Join("\r\n", Enumerable.Range(0, lines).Select(i => string.Join(',', Enumerable.Range(0, columns).Select(j => at(i, j)))));
        scratch.Write("r001.txt", Matrix(1441, 2881, (i, j) => (i + 2 * j) / 8.0));
        scratch.Write("H0.TXT", Matrix(121, 241, (i, j) => (2 * i + j) / 64.0));
        await using var mapped = await Suite.StartAsync(("RainMapsDirectory", scratch.Folder));
        var rain = (await mapped.Vmes.EvaluateRainAsync(new(Base()) { LatDeg = -20.3, LonDeg = -60.7, Rain = null }, cancellationToken: Stop)).Rain;
        Assert.Equal(69.7 + 2 * 119.3, rain.R001MmH, 1e-9);
        Assert.Equal((2 * 110.3 + 299.3) / 96 + 0.36, rain.HeightKm, 1e-9);
    }

    [Theory]
    [InlineData("", 8.372334), InlineData("height_km: 3", 0), InlineData("height_km: 3.5, percent: 0.001", 0), InlineData("rain: { r001_mm_h: 0, height_km: 3 }", 0)]
    [InlineData("lat_deg: 36, elevation_deg: 20, percent: 0.1", 3.513816), InlineData("lat_deg: -36, elevation_deg: 20, percent: 0.1", 3.513816)]
    [InlineData("lat_deg: 35.999, elevation_deg: 20, percent: 0.1", 4.491725), InlineData("percent: 5", 0.186104), InlineData("height_km: 2.999", 0.004932)]
    [InlineData("percent: 10", 0, true), InlineData("percent: 50", 0, true), InlineData("percent: 0.0001", 17.958442, true), InlineData("elevation_deg: 90", 5.736444)]
    [InlineData("lat_deg: 20, elevation_deg: 25, percent: 0.1", 3.549896), InlineData("lat_deg: 20, elevation_deg: 24.999, percent: 0.1", 3.562256)]
    [InlineData("elevation_deg: 5", 24.357887), InlineData("elevation_deg: 4.999", 24.048814), InlineData("elevation_deg: 3", 32.442904), InlineData("elevation_deg: 0", 82.603393)]
    public async Task Edge_cases_have_their_values(string change, double expectedDb, bool hasNotice = false)
    {
        var response = await CallAsync(change);
        Assert.Equal(expectedDb, response.AttenuationDb, expectedDb == 0 ? 0 : 1e-6);
        Assert.Equal(hasNotice, response.Notices.Count > 0);
    }

    [Fact]
    public async Task A_curve_that_turns_over_is_held_at_its_peak()
    {
        const string Wet = "lat_deg: 3, elevation_deg: 10, frequency_ghz: 30, rain: { r001_mm_h: 100, height_km: 5 }, ";
        Assert.Equal(149.111, (await CallAsync(Wet + "percent: 0.001")).AttenuationDb, 1e-3);
        Assert.Equal(158.271, (await CallAsync(Wet + "percent: 0.0009")).AttenuationDb, 1e-3);
        Assert.Equal(0.00382, (await CallAsync(Wet + "attenuation_db: 158.27")).Percent, 1e-4);
        Assert.Contains("below 0.00382 %", (await CallAsync(Wet + "attenuation_db: 159")).Notices.Single().Message);
    }

    [Fact]
    public async Task The_worst_month_follows_P841()
    {
        // 2.85 × 0.01^0.87.
        Assert.Equal(8.372334, (await CallAsync("percent: 0.05186, time_base: worst-month")).AttenuationDb, 1e-3);
        Assert.Equal(0.05186, (await CallAsync("attenuation_db: 8.372334, time_base: worst-month")).Percent, 1e-5);
        Assert.Equal("FREQUENCY_OUTSIDE_RANGE", (await CallAsync("frequency_ghz: 56")).Notices.Single().Code);
    }

    [Theory]
    [InlineData("elevation_deg: -1"), InlineData("elevation_deg: 91"), InlineData("lat_deg: 91"), InlineData("percent: -1"), InlineData("percent: 101"), InlineData("percent: NaN")]
    [InlineData("frequency_ghz: 0.9"), InlineData("frequency_ghz: 1001"), InlineData("height_km: NaN"), InlineData("tilt_deg: NaN"), InlineData("rain: { r001_mm_h: -1 }", "rain.r001_mm_h")]
    public async Task Bad_input_is_named(string change, string? field = null) =>
        Assert.Equal(field ?? change.Split(':')[0], (await RefusedAsync(() => CallAsync(change))).Field);

    private static EvaluateRainRequest Base() => new() { LatDeg = 51.5, ElevationDeg = 30, FrequencyGhz = 14.25, Percent = 0.01, Rain = new() { R001MmH = 30, HeightKm = 3 } };

    private static List<Dictionary<string, double>> Rows(string file) =>
        Vectors(Shared($"vectors/rain/{file}")).ConvertAll(row => row.Where(cell => cell.Key != "site").ToDictionary(cell => cell.Key, cell => Number(cell.Value)));

    private async Task<EvaluateRainResponse> CallAsync(string change)
    {
        var request = Base();
        request.MergeFrom(AntPat.Formats.Messages.Scenario.Parse<EvaluateRainRequest>($"{{ {change} }}", "change"));
        return await suite.Vmes.EvaluateRainAsync(request, cancellationToken: Stop);
    }

    private async Task EachRowAsync(string file, Action<Dictionary<string, double>, EvaluateRainRequest> ask, Action<Dictionary<string, double>, EvaluateRainResponse> check)
    {
        var rows = Rows(file);
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            var request = new EvaluateRainRequest(Base())
            {
                LatDeg = row["lat_deg"],
                HeightKm = row.GetValueOrDefault("station_height_km"),
                ElevationDeg = row["elevation_deg"],
                FrequencyGhz = row.GetValueOrDefault("frequency_GHz", 14),
                TiltDeg = row.GetValueOrDefault("tilt_deg"),
                Rain = new() { R001MmH = row.GetValueOrDefault("R001_mm_per_h", 30), HeightKm = row.GetValueOrDefault("rain_height_km", 3) },
            };
            ask(row, request);
            check(row, await suite.Vmes.EvaluateRainAsync(request, cancellationToken: Stop));
        }
    }
}
