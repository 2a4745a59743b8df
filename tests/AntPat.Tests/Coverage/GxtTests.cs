using AntPat.Coverage.V1;
using AntPat.Formats.Areas;
using Google.Protobuf;
using static AntPat.Tests.Coverage.Beams;

namespace AntPat.Tests.Coverage;

/// <summary>Expected values for the filed diagrams are those in the samples' README.</summary>
public class GxtTests(SharedSuite suite)
{
    private const string Triangle = "POLYGON((175 -20, -172 -22, 179 -8))";

    [Theory]
    [InlineData("echo-ex_GBLD", -76.0, "-2:37"), InlineData("echostar-8_RXG_abridged", null, "-2:13 -4:21 -6:29"), InlineData("superbird-c_JTH_abridged", 143.95, "-2:39 -4:49")]
    [InlineData("skyterra-1_SPD5_abridged", null, "-2:17 -4:25 -6:31"), InlineData("can-bss7_SB5_service-area", -129.0, "")]
    public async Task Contours(string name, double? satelliteLonDeg, string contours)
    {
        var file = await ReadAsync(name);
        Assert.Equal(satelliteLonDeg ?? file.SatelliteLonDeg, file.SatelliteLonDeg);
        Assert.Equal(contours, string.Join(' ', file.Diagrams.Single().Contours.Select(contour => $"{contour.RelativeGainDb}:{contour.Points.LonDeg.Count}")));
        Assert.All(file.Diagrams[0].Contours, contour => Assert.True(contour.Points.IsClosed()));
    }

    [Theory]
    [InlineData("echo-ex_GBLD", -76, 0, 7.07, 7.10), InlineData("echostar-8_RXG_abridged", -113.33, 33.829, 0.193, 0.260)]
    public async Task Angles_from_the_boresight(string name, double lonDeg, double latDeg, double leastDeg, double mostDeg)
    {
        var file = await ReadAsync(name);
        var beam = Aimed(WorkedExampleDish, latDeg, lonDeg);
        beam.SatelliteLonDeg = file.SatelliteLonDeg;
        var anglesDeg = (await suite.PointsAsync(beam, [.. file.Diagrams[0].Contours[0].Points.Points()])).OffsetDeg;

        Assert.Equal(new PlacedGain { LonDeg = lonDeg, LatDeg = latDeg }, file.Diagrams[0].Boresights.Single());
        Assert.Equal(leastDeg, anglesDeg.Min(), 0.025); // 0.02 for another Earth model, and half of the last digit printed.
        Assert.Equal(mostDeg, anglesDeg.Max(), 0.025);
    }

    [Fact]
    public async Task Other_values()
    {
        static IEnumerable<bool> Inside(GxtFile file, double lonDeg, double latDeg) =>
            file.Diagrams[0].Contours.Select(contour => new Region { Polygons = { new Polygon { Rings = { contour.Points } } } }.Holds(lonDeg, latDeg));
        var (global, spot, japan, lake) = (await ReadAsync("echo-ex_GBLD"), await ReadAsync("echostar-8_RXG_abridged"), await ReadAsync("superbird-c_JTH_abridged"), await ReadAsync("skyterra-1_SPD5_abridged"));
        var ring = global.Diagrams[0].Contours[0].Points;
        Assert.Equal((-123.513, -28.488, -47.737, 47.737), (ring.LonDeg.Min(), ring.LonDeg.Max(), ring.LatDeg.Min(), ring.LatDeg.Max()));
        Assert.Equal((true, 49.65), (spot.Diagrams[0].Receives, spot.Diagrams[0].PeakGainDbi));
        Assert.Equal([true, true, false, true], Inside(japan, 139.69, 35.69).Concat(Inside(japan, 145, 43.3)));
        Assert.Equal([true, true, true, false, false, false], Inside(lake, -81.69, 41.5).Concat(Inside(lake, -79.99, 40.44)));
        Assert.Equal((-81.25, 41.021), (lake.Diagrams[0].Boresights[0].LonDeg, lake.Diagrams[0].Boresights[0].LatDeg));

        var (file, beam) = (await ReadAsync("can-bss7_SB5_service-area"), Over(SampleBytes("gxt/can-bss7_SB5_service-area.gxt"), -129));
        Assert.Equal(("CAN-BSS7 MOD", 42, 0), (file.SatelliteName, file.Diagrams[0].ServiceRegions.Single().LonDeg.Count, file.Diagrams[0].Boresights.Count));
        Assert.True((await suite.ContoursAsync(beam)).ServiceArea.Holds(-117.43, 47.66));
        Assert.Equal(26.75, (await suite.PointsAsync(beam, [.. file.Diagrams[0].ServiceRegions[0].Points()])).ElevationDeg.Min(), 0.05);
    }

    [Fact]
    public async Task A_written_diagram_is_read_back_uncut_across_180_degrees()
    {
        var response = await suite.ContoursAsync(Over(Triangle, 170), 0, 10);
        var file = GxtReader.Read(Write(response).ToStringUtf8(), "written");

        Assert.Equal(("two lines", 170, 33), (file.SatelliteName, file.SatelliteLonDeg, file.Diagrams[0].PeakGainDbi));
        Assert.Equal([-3, -13], file.Diagrams[0].Contours.Select(contour => contour.RelativeGainDb));
        Assert.All((await suite.PointsAsync(Over(Triangle, 170), [.. file.Diagrams[0].Contours[1].Points.Points()])).GainDbi, gain => Assert.Equal(20, gain, 0.01));
    }

    // The objective's own contours meet it. A beam for a wider area does too, since the objective then starts at its
    // -3 dB contour. A smaller antenna's skirt is too slow, and a higher peak raises every contour.
    [Theory]
    [InlineData(0, "2.4", 33, true), InlineData(0.1, "2.4", 33, true), InlineData(0, "2", 33, false), InlineData(0, "2.4", 34, false)]
    public async Task A_diagram_is_judged_cut_by_cut(double toleranceDeg, string diameterM, double peakDbi, bool passes)
    {
        var filed = Over(Triangle, 170, pattern: $"{Shaped.Replace("2.4", diameterM)},scan_ratio=1");
        filed.PointingToleranceDeg = toleranceDeg;
        var objective = Over(Triangle, 170, pattern: $"{Shaped},scan_ratio=1");
        objective.ClearSatelliteLonDeg();
        var check = await suite.Coverage.CheckDiagramAsync(
            new() { Gxt = new() { Content = Write(await suite.ContoursAsync(filed, 0, 5, 15, 30)) }, Beam = objective, PeakGainDbi = peakDbi }, cancellationToken: Stop);

        Assert.Equal((passes, 72), (check.Passes, check.Cuts.Count));
        Assert.True(diameterM != "2.4" || toleranceDeg > 0 || Math.Abs(33 - peakDbi - check.WorstMarginDb) < 0.05, $"{check.WorstMarginDb}");
    }

    [Fact]
    public async Task A_filed_diagram_without_a_service_area_is_judged_against_its_own_2_dB_contour()
    {
        var outcome = await Programs.AntPatAsync($"coverage check {Sample("gxt/superbird-c_JTH_abridged.gxt")} --pattern {Shaped} --server {suite.GrpcUrl}");
        Assert.Equal(outcome.Out.StartsWith("PASSES", StringComparison.Ordinal) ? 0 : 1, outcome.Status);
        Assert.Contains("CONTOUR_TAKEN_AS_AREA", outcome.Out);
    }

    private static ByteString Write(DrawContoursResponse response)
    {
        using var writer = new StringWriter();
        ContourFiles.WriteGxt(response, "two\nlines", "FJI", receives: false, writer);
        return ByteString.CopyFromUtf8(writer.ToString());
    }

    private async Task<GxtFile> ReadAsync(string name) => await suite.Coverage.ReadGxtAsync(new() { File = new() { Content = SampleBytes($"gxt/{name}.gxt") } }, cancellationToken: Stop);
}
