using AntPat.Patterns.V1;
using AntPat.Vmes.V1;
using CsCheck;
using Grpc.Core;

namespace AntPat.Tests.Vmes;

public class ExactSolverTests(SharedSuite suite)
{
    private static readonly Gen<(PatternSpec Pattern, PointingError Errors, double LatDeg, double LonDeg)> Terminals =
        Gen.Select(Gen.Int[0, 2], Gen.Int[45, 120], Gen.Int[70, 200], Gen.Int[5, 50], Gen.Int[-60, 60], Gen.Int[-25, 45], (kind, diameterCm, alpha, scale, latDeg, lonDeg) => (
            kind == 0 ? Measured(diameterCm) : Spec($"{(kind == 1 ? "s1428:" : $"s1857-aperture:illumination={diameterCm % 3},")}diameter_m={diameterCm / 100.0},frequency_ghz=14.2"),
            new PointingError { Stable = new() { Alpha = alpha / 100.0, ScaleDeg = scale / 100.0 } },
            (double)latDeg,
            (double)lonDeg));

    [Theory, MemberData(nameof(EirpResultTests.Rows), MemberType = typeof(EirpResultTests))]
    public async Task It_gives_the_value_found_by_a_separate_quadrature(string file, int index)
    {
        var row = Vectors(file)[index];
        var result = await suite.RunAsync(new EirpRequest(EirpResultTests.RequestOf(row)) { Method = Method.Exact });
        Assert.Equal(Number(row["max_boresight_dbw_40khz"]), result.MaxBoresightDbw40Khz, 0.01);
        Assert.False(result.Provenance.HasSeed);
    }

    // At a true rate of 95 %, more than 4 misses in 30 has a probability of 1.6 %, and more than 3 in 20 the same.
    [Fact]
    public async Task Its_density_is_inside_the_Monte_Carlos_interval_in_random_cases()
    {
        var misses = 0;
        foreach (var (seed, (pattern, errors, latDeg, lonDeg)) in Cases(Terminals, 30).Index())
        {
            var request = new EirpRequest(WorkedExample(1_000_000, (ulong)seed)) { Pattern = pattern, PointingError = errors, Site = new() { LatDeg = latDeg, LonDeg = lonDeg }, SatelliteLonDeg = 12 };
            var (drawn, exact) = ((await suite.RunAsync(request)).Interval, (await suite.RunAsync(new EirpRequest(request) { Method = Method.Exact })).MaxBoresightDbw40Khz);
            misses += exact < drawn.LowerDbw40Khz || exact > drawn.UpperDbw40Khz ? 1 : 0;
        }

        Assert.InRange(misses, 0, 4);
    }

    [Fact]
    public async Task Its_rises_over_both_paths_are_inside_the_Monte_Carlos_intervals_in_random_cases()
    {
        int shortMisses = 0, longMisses = 0;
        foreach (var (seed, (pattern, errors, latDeg, lonDeg)) in Cases(Terminals, 20).Index())
        {
            var request = Ankara();
            (request.Interferer.Pattern, request.Interferer.PointingError, request.Interferer.Site) = (pattern, errors, new() { LatDeg = latDeg, LonDeg = lonDeg });
            (request.Victim.Receiver.Pattern, request.Seed, request.SampleCount) = (Measured(90), (ulong)seed, 200_000);
            var exact = (await suite.RunAsync(request)).Objectives[0].BackOffs[0];
            var drawn = (await suite.RunAsync(new InterferenceRequest(request) { Method = Method.MonteCarlo })).Objectives[0].BackOffs[0];
            static int Miss(double percent, PercentInterval interval) => percent < interval.LowerPercent || percent > interval.UpperPercent ? 1 : 0;
            shortMisses += Miss(exact.UnavailabilityIncreasePercent, drawn.UnavailabilityIncreaseInterval);
            longMisses += Miss(exact.LongTermIncreasePercent, drawn.LongTermIncreaseInterval);
        }

        Assert.InRange(Math.Max(shortMisses, longMisses), 0, 3);
    }

    [Fact]
    public async Task A_sweep_streams_every_combination_in_order()
    {
        using var call = suite.Vmes.Sweep(
            new()
            {
                Eirp = new() { Pattern = Spec(WorkedExampleDish), SatelliteLonDeg = 12 },
                Sites = { new Types.V1.Site { LatDeg = 39.8, LonDeg = 32.8 }, new Types.V1.Site { LatDeg = 51.5, LonDeg = 0.12 } },
                Axes = { new SweepAxis { Name = "alpha", Values = { 1.5 } }, new SweepAxis { Name = "scale_deg", Values = { 0.35 } }, new SweepAxis { Name = "diameter_m", Values = { 0.51, 0.3 } } },
            },
            cancellationToken: Stop);
        var points = await call.ResponseStream.ReadAllAsync(Stop).ToListAsync(Stop);
        Assert.Equal([(0, 39.8, 0.51), (1, 39.8, 0.3), (2, 51.5, 0.51), (3, 51.5, 0.3)], points.Select(point => (point.Index, point.Site.LatDeg, point.Values["diameter_m"])));

        // The last two rows of s1857-eirp.csv.
        Assert.Equal(22.008, points[0].EirpResult.MaxBoresightDbw40Khz, 0.01);
        Assert.Equal(21.963, points[2].EirpResult.MaxBoresightDbw40Khz, 0.01);
        Assert.InRange(points[1].EirpResult.StaticBoresightDbw40Khz, 10, 20);
    }

    [Theory, InlineData(21.076, 0.35), InlineData(22.028, 0.2), InlineData(23.1, null)]
    public async Task The_largest_scale_inverts_the_rows_found_by_quadrature(double densityDbw40Khz, double? scaleDeg)
    {
        var response = await suite.Vmes.FindLargestScaleAsync(new() { Eirp = new(WorkedExample(1)) { BoresightDbw40Khz = densityDbw40Khz } }, cancellationToken: Stop);
        Assert.Equal(scaleDeg is not null, response.HasLargestScaleDeg);
        Assert.Equal(scaleDeg ?? 0, response.LargestScaleDeg, 0.002);
    }

    /// <summary>A file with ragged side lobes, as a range would give it.</summary>
    private static PatternSpec Measured(int diameterCm)
    {
        var random = new Random(diameterCm);
        var rows = Enumerable.Range(0, 721).Select(step => step / 4.0)
            .Select(deg => $"{deg},{Math.Max(36 - 0.0005 * Math.Pow(diameterCm * deg, 2), Math.Max(-10, 27 - 25 * Math.Log10(Math.Max(deg, 2))) - 9 * random.NextDouble())}");
        using var scratch = new Scratch();
        return Spec(scratch.Write("range.csv", $"angle_deg,gain_dbi\n{string.Join('\n', rows)}"));
    }
}
