using AntPat.Service.Vmes.Eirp;
using AntPat.Service.Vmes.Pointing;
using AntPat.Service.Vmes.Sampling;

namespace AntPat.Tests.Vmes;

public class IntervalTests(SharedSuite suite)
{
    // In row 0 many tail constraints nearly tie, in row 1 one binds alone, and row 4 has two sides.
    [Theory]
    [InlineData(0, 100_000), InlineData(0, 1_000_000), InlineData(1, 100_000), InlineData(4, 100_000)]
    public async Task The_interval_holds_the_value_found_by_quadrature_for_90_percent_of_200_seeds(int index, int samples)
    {
        var row = Vectors("s1857-eirp.csv")[index];
        var (request, truth) = (EirpResultTests.RequestOf(row), Number(row["max_boresight_dbw_40khz"]));
        var study = new EirpStudy(request, [await suite.TabulateAsync(request.Pattern)]);
        var (elevation, azimuth) = study.Sources[0].Laws!.Value;
        var estimates = Enumerable.Range(1, 200).Select(seed =>
        {
            var counts = new ErrorCounts(elevation, azimuth);
            counts.Add(new ShardBatch(elevation, azimuth, (ulong)seed, 0, samples).Run(Stop));
            return DensityEstimate.From(study.Apply(new BinnedErrors(counts, study.Terminal.Arc.Satellite), Stop).Exceedance);
        }).ToList();

        var held = estimates.Count(estimate => estimate.LowerDbw40Khz <= truth && truth <= estimate.UpperDbw40Khz);
        var (halfWidthDb, errorDb) = (estimates.Average(e => e.HalfWidthDb), Math.Sqrt(estimates.Average(e => Math.Pow(e.Limit.Dbw40Khz - truth, 2))));
        TestContext.Current.TestOutputHelper!.WriteLine($"held {held} of 200; half-width {halfWidthDb:F4} dB; r.m.s. error {errorDb:F4} dB");
        Assert.InRange(held, 180, 200);

        // Any interval holds the truth if it is wide enough.
        Assert.InRange(halfWidthDb / errorDb, 1.5, 6);
    }
}
