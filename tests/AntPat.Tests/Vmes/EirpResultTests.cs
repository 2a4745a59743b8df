using AntPat.Geodesy;
using AntPat.Vmes.V1;
using MathNet.Numerics;

namespace AntPat.Tests.Vmes;

public class EirpResultTests(SharedSuite suite)
{
    public static TheoryData<string, int> Rows =>
        [.. new[] { "s1857-eirp.csv", "eirp-more.csv" }.SelectMany(file => Enumerable.Range(0, Vectors(file).Count).Select(row => (file, row)))];

    public static EirpRequest RequestOf(Dictionary<string, string> row)
    {
        var request = WorkedExample(100_000_000);
        request.Pattern = Spec($"{row.GetValueOrDefault("model", "s1857-aperture")}:"
            + string.Join(',', row.Where(cell => cell.Key is "diameter_m" or "frequency_ghz" or "illumination").Select(cell => $"{cell.Key}={cell.Value}")));
        StableLaw Law(string prefix) => new() { Alpha = Number(row[prefix + "alpha"]), ScaleDeg = Number(row[prefix + "scale_deg"]) };
        request.PointingError = row.ContainsKey("azimuth_alpha")
            ? new() { StablePerAxis = new() { Elevation = Law(""), Azimuth = Law("azimuth_") } }
            : new() { Stable = Law("") };
        if (row.TryGetValue("lat_deg", out var lat))
        {
            (request.Site, request.SatelliteLonDeg) = (new() { LatDeg = Number(lat), LonDeg = Number(row["lon_deg"]) }, Number(row["satellite_lon_deg"]));
        }

        return request;
    }

    [Theory, MemberData(nameof(Rows))]
    public async Task A_hundred_million_samples_give_the_value_found_by_quadrature(string file, int index)
    {
        var row = Vectors(file)[index];
        var result = await suite.RunAsync(RequestOf(row));

        Assert.Equal(Number(row["static_boresight_dbw_40khz"]), result.StaticBoresightDbw40Khz, 0.005);
        Assert.Equal(Number(row["max_boresight_dbw_40khz"]), result.MaxBoresightDbw40Khz, 0.03);
        Assert.Equal(result.StaticBoresightDbw40Khz - result.MaxBoresightDbw40Khz, result.BackOffDb);
        Assert.InRange(result.MaxBoresightDbw40Khz, result.Interval.LowerDbw40Khz, result.Interval.UpperDbw40Khz);
        Assert.All(
            result.Curves.ExceedanceByExcess.Probability.Zip(result.Curves.ExceedanceByExcess.MaskProbability),
            pair => Assert.InRange(pair.First, 0, pair.Second * 1.002));
    }

    [Fact]
    public async Task The_published_density_misses_the_printed_mask_by_045_dB()
    {
        // Expected values by quadrature; docs/validation.md has the same table.
        var request = WorkedExample(100_000_000);
        request.BoresightDbw40Khz = 21.53;
        var result = await suite.RunAsync(request);

        Assert.Equal((false, true), (result.Verdict.Passes, result.Verdict.Conclusive));
        Assert.Equal(21.076 - 21.53, result.Verdict.MarginDb, 0.03);
        Assert.Equal(3.9, result.Binding.OffAxisDeg, 0.2);
        Assert.Equal(8.5, result.Binding.ExcessDb, 0.5);
        foreach (var (step, expected) in new[] { 0.292, 0.1080, 0.0407, 0.0187, 0.00977, 0.00550 }.Index())
        {
            Assert.Equal(1, result.Curves.ExceedanceByExcess.Probability[8 * step] / expected, 0.01);
            Assert.Equal(1, result.Curves.ExceedanceByAngle.Single(curve => curve.ExcessDb == 2 * step).Probability.Max() / expected, 0.01);
        }

        var density = result.Curves.OffAxisDensity;
        Assert.Equal(0, density.ReferenceDbw40Khz.Zip(density.DensityDbw40Khz, (reference, own) => reference - own).Min(), 1e-9);
    }

    [Fact]
    public async Task Figure_1_is_the_distribution_of_each_axis()
    {
        var request = WorkedExample(10_000_000);
        request.PointingError = new() { StablePerAxis = new() { Elevation = new() { Alpha = 2, ScaleDeg = 0.14 }, Azimuth = new() { Alpha = 1, ScaleDeg = 0.35 } } };
        var curve = (await suite.RunAsync(request)).Curves.ErrorDistribution;

        foreach (var (i, sizeDeg) in curve.ErrorDeg.Index())
        {
            // The normal law, and Cauchy's wrapped round the circle.
            var wrappedCauchy = 2 * double.AtanPi(double.TanPi(sizeDeg / 360) / Math.Tanh(double.DegreesToRadians(0.35) / 2));
            Assert.Equal(SpecialFunctions.Erf(sizeDeg / (2 * 0.14)), curve.ElevationProbability[i], 0.001);
            Assert.Equal(wrappedCauchy, curve.AzimuthProbability[i], 0.001);
            Assert.Equal(curve.ElevationProbability[i], curve.TotalProbability[i], 0.001);
        }
    }

    [Theory]
    [InlineData(WorkedExampleDish), InlineData("s1428:diameter_m=1.2,frequency_ghz=14"), InlineData("s1857-aperture:diameter_m=3,frequency_ghz=30,illumination=2")]
    public async Task Without_errors_the_answer_is_the_static_limit(string pattern)
    {
        var request = WorkedExample(1_000_000);
        (request.Pattern, request.PointingError.Stable.ScaleDeg) = (Spec(pattern), 0);
        var result = await suite.RunAsync(request);

        var angles = Enumerable.Range(2000, 178_001).Select(i => i / 1000.0).ToList();
        var gains = (await suite.GainAsync(request.Pattern, angles.Append(0))).GainDbi;
        Assert.Equal(angles.Select((phi, i) => Reference(phi) - gains[i] + gains[^1]).Min(), result.StaticBoresightDbw40Khz, 0.002);
        Assert.Equal(0, result.BackOffDb, 0.001);
    }

    [Fact]
    public async Task A_site_right_under_its_satellite_is_like_no_site()
    {
        var request = WorkedExample(10_000_000);
        var expected = await suite.RunAsync(request);
        (request.Site, request.SatelliteLonDeg) = (new() { LatDeg = 0, LonDeg = 25 }, 25);
        Assert.Equal(expected.MaxBoresightDbw40Khz, (await suite.RunAsync(request)).MaxBoresightDbw40Khz, 0.001);
    }

    [Theory]
    [InlineData(0.3, ArcSide.East), InlineData(-0.3, ArcSide.West)]
    public async Task Measured_pairs_give_what_ranking_their_gains_gives(double azimuthBiasDeg, ArcSide side)
    {
        var random = new Random(5);
        var measured = new MeasuredErrors();
        for (var i = 0; i < 2000; i++)
        {
            // The axes move together, so the pairing matters.
            var shared = 0.4 * (random.NextDouble() - 0.5) / Math.Pow(random.NextDouble(), 0.4);
            measured.ElevationDeg.Add(Math.Round(shared, 1));
            measured.AzimuthDeg.Add(azimuthBiasDeg + shared + 720);
        }

        var result = await suite.RunAsync(new EirpRequest
        {
            Pattern = Spec(WorkedExampleDish),
            PointingError = new() { Measured = measured },
            Site = new() { LatDeg = 39.8, LonDeg = 32.8 },
            SatelliteLonDeg = 12,
        });

        // Section 7 of Annex 1, step by step.
        var site = new EarthSite(39.8, 32.8);
        var satellite = site.LookAt(GeostationaryArc.PositionKm(12));
        var expected = Enumerable.Range(-1500, 3001).Select(step => site.LookAt(GeostationaryArc.PositionKm(12 + step / 250.0)))
            .Select(target => (Target: target, Phi: satellite.AngleToDeg(target))).Where(direction => direction.Phi >= 2)
            .Min(direction =>
            {
                var thetas = measured.ElevationDeg.Zip(measured.AzimuthDeg, (e, a) => GeometryTests.ThetaDeg(satellite, direction.Target, e, a));
                var gains = thetas.Order().Take(700).Select(theta => Math.PI * 0.51 * 14.2 / 0.299792458 * double.SinPi(theta / 180))
                    .Select(u => 20 * Math.Log10(Math.Abs(8 * SpecialFunctions.BesselJ(2, u) / (u * u)))).OrderDescending().ToList();
                return Enumerable.Range(0, 41).Select(step => step / 4.0)
                    .Min(x => Reference(direction.Phi) + x - gains[(int)(2000 * Math.Exp(0.016 * x * x - 0.561 * x - 1.297))]);
            });
        Assert.Equal(expected, result.MaxBoresightDbw40Khz, 0.02);
        Assert.Equal(side, result.Binding.Side);
        Assert.Equal((2000, false), (result.Provenance.SampleCount, result.Provenance.HasSeed));
        Assert.Contains(result.Notices, notice => notice.Code == "TOO_FEW_SAMPLES");
    }

    [Fact]
    public async Task Repeating_each_row_of_a_log_does_not_narrow_its_interval()
    {
        var random = new Random(6);
        var rows = Enumerable.Range(0, 4000).Select(_ => 0.1 * double.TanPi(random.NextDouble() - 0.5)).ToList();
        async Task<EirpResult> RunAsync(int repeats)
        {
            var errorsDeg = rows.SelectMany(row => Enumerable.Repeat(row, repeats)).ToList();
            return await suite.RunAsync(new EirpRequest { Pattern = Spec(WorkedExampleDish), PointingError = new() { Measured = new() { ElevationDeg = { errorsDeg }, AzimuthDeg = { errorsDeg } } } });
        }

        var (once, repeated) = (await RunAsync(1), await RunAsync(25));
        Assert.Equal(once.MaxBoresightDbw40Khz, repeated.MaxBoresightDbw40Khz, 0.05);
        Assert.InRange((repeated.Interval.UpperDbw40Khz - repeated.Interval.LowerDbw40Khz) / (once.Interval.UpperDbw40Khz - once.Interval.LowerDbw40Khz), 0.7, 1.3);
        Assert.Contains(repeated.Notices, notice => notice.Code == "LOG_IS_CORRELATED");
    }

    [Theory]
    [InlineData(1, true), InlineData(100, true), InlineData(10_000, true), InlineData(100_000, false)]
    public async Task Too_few_samples_for_the_tail_get_a_notice_and_a_wide_interval(long samples, bool expected)
    {
        var result = await suite.RunAsync(WorkedExample(samples));
        Assert.Equal(expected, result.Notices.Any(notice => notice.Code == "TOO_FEW_SAMPLES"));
        Assert.InRange(21.076, result.Interval.LowerDbw40Khz, result.Interval.UpperDbw40Khz);
    }

    [Fact]
    public async Task A_job_stops_at_its_target_width_with_the_result_of_a_job_of_that_length()
    {
        var request = WorkedExample(0);
        request.ClearSampleCount();
        request.TargetHalfWidthDb = 0.03;
        var result = await suite.RunAsync(request);

        Assert.InRange(result.Interval.UpperDbw40Khz - result.Interval.LowerDbw40Khz, 0.03, 0.06);
        Assert.Equal(result.Interval, (await suite.RunAsync(WorkedExample(result.Provenance.SampleCount))).Interval);

        request.SampleCount = 1_000_000;
        Assert.Contains((await suite.RunAsync(request)).Notices, notice => notice.Code == "TARGET_WIDTH_NOT_REACHED");
    }

    [Fact]
    public async Task Without_a_seed_one_is_chosen_and_the_provenance_repeats_the_run()
    {
        var request = WorkedExample(100_000);
        request.ClearSeed();
        var (first, second) = (await suite.RunAsync(request), await suite.RunAsync(request));

        Assert.NotEqual(first.Provenance.Seed, second.Provenance.Seed);
        Assert.Equal(first, await suite.RunAsync(first.Provenance.Request));
        Assert.Equal(1, first.Provenance.Request.Pattern.Parameters["illumination"]);
    }

    private static double Reference(double phi) => phi < 7 ? 25 - 25 * Math.Log10(phi) : phi < 9.2 ? 4 : phi < 48 ? 28 - 25 * Math.Log10(phi) : -14;
}
