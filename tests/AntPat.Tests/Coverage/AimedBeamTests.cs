using AntPat.Coverage.V1;
using static AntPat.Tests.Coverage.Beams;

namespace AntPat.Tests.Coverage;

/// <summary>From a satellite at 0. On the equator, a ray at θ from the nadir lands at asin(42 164.17 sin θ / 6378.137) − θ.</summary>
public class AimedBeamTests(SharedSuite suite)
{
    private const string TwoDegrees = "s672-circular:peak_gain_dbi=40,beamwidth_deg=2,sidelobe_db=-25";

    [Fact]
    public async Task Rays_5_and_7_degrees_east_land_at_30181_and_46673()
    {
        Assert.Equal(5, (await suite.PointsAsync(Aimed(TwoDegrees, 0, 0), (30.181, 0))).OffsetDeg[0], 1e-4);

        var circle = (await suite.ContoursAsync(Aimed(TwoDegrees, 0, Place(6, 0).LonDeg), 3)).Contours[0].Footprint.Region.AsGiven();
        var onEquator = circle.Intersection(circle.Factory.CreateLineString([new(0, 0), new(90, 0)])).EnvelopeInternal;
        Assert.Equal(30.181, onEquator.MinX, 0.001);
        Assert.Equal(46.673, onEquator.MaxX, 0.001);
    }

    [Theory]
    [InlineData(0, 81, true), InlineData(0, 82, false), InlineData(5, 79, false), InlineData(5, 76, true)]
    public async Task Contour_and_point_query_agree_on_what_is_visible(double minElevationDeg, double lonDeg, bool isVisible)
    {
        var beam = Aimed(TwoDegrees, 0, 70);
        beam.MinElevationDeg = minElevationDeg;
        var point = await suite.PointsAsync(beam, (lonDeg, 0));

        Assert.Equal(isVisible, (await suite.ContoursAsync(beam, 3)).Contours[0].Footprint.Region.Holds(lonDeg, 0));
        Assert.Equal((isVisible, !isVisible), (point.Inside[0], point.Hidden[0]));
    }

    [Fact]
    public async Task A_contour_about_70_north_holds_its_boresight_and_is_closed_along_the_limb()
    {
        var beam = Aimed(TwoDegrees, 70, 0);
        var region = (await suite.ContoursAsync(beam, 12)).Contours[0].Footprint.Region;
        var ring = region.Points();
        var middles = await suite.PointsAsync(beam, [.. ring.Zip(ring.Skip(1), (a, b) => ((a.LonDeg + b.LonDeg) / 2, (a.LatDeg + b.LatDeg) / 2))]);

        Assert.True(region.Holds(0, 70) && region.Holds(0, 81.2));
        Assert.All(middles.OffsetDeg.Zip(middles.ElevationDeg), edge => Assert.True(Math.Abs(edge.First - 2) < 0.001 || Math.Abs(edge.Second) < 0.15));
        Assert.Equal((40, 0), ((await suite.PointsAsync(beam, (0, 70))).GainDbi[0], Math.Round((await suite.PointsAsync(beam, (0, 70))).OffsetDeg[0], 9)));
    }

    [Theory]
    [InlineData("s672-single-feed:peak_gain_dbi=40,sidelobe_db=-20"), InlineData("s672-circular:peak_gain_dbi=40,sidelobe_db=-20"), InlineData("s1428:diameter_m=1.2,frequency_ghz=12")]
    public async Task Any_model_can_be_made_elliptical(string pattern)
    {
        var beam = Aimed(pattern, 0, 0);
        beam.Shape = new() { MajorDeg = 4, MinorDeg = 2, OrientationDeg = 30 };
        var gains = await suite.PointsAsync(beam, Place(Math.Sqrt(3), 1), Place(-0.5, Math.Sqrt(0.75)));

        Assert.All(gains.GainDbi, gain => Assert.Equal(gains.Beam.PeakGainDbi - 3, gain, 0.001));
        Assert.Equal(Math.PI * 2, (await suite.ContoursAsync(beam, 3)).Contours[0].Footprint.InView().Area, 0.002);
    }

    [Fact]
    public async Task The_smallest_elliptical_beam_has_a_triangles_corners_on_its_3_dB_contour()
    {
        (double, double)[] corners = [(20, 35), (45, 30), (38, 50)];
        var beam = Over(string.Join('\n', corners.Select(corner => $"POINT({corner.Item1} {corner.Item2})")), 0, pattern: "s672-single-feed:peak_gain_dbi=40,sidelobe_db=-20");
        var shape = (await suite.Coverage.FitEllipseAsync(new() { Beam = beam }, cancellationToken: Stop)).Ellipse.Shape;
        var sides = Enumerable.Range(0, 3).Select(i => AngleDeg(Sight(0, corners[i]), Sight(0, corners[(i + 1) % 3]))).ToList();

        // Steiner's ellipse has 4π/√27 times the triangle's area, which Heron's formula gives.
        var triangle = Math.Sqrt(sides.Aggregate(sides.Sum() / 2, (product, side) => product * (sides.Sum() / 2 - side)));
        Assert.Equal(1, Math.PI * shape.MajorDeg * shape.MinorDeg / 4 / (4 * Math.PI / Math.Sqrt(27) * triangle), 0.001);
        Assert.All((await suite.PointsAsync(beam, corners)).GainDbi, gain => Assert.Equal(37, gain, 0.001));
    }

    [Fact]
    public async Task Parts_of_a_request_that_do_not_fit_together_are_refused()
    {
        var withMethod = Aimed(TwoDegrees, 0, 0);
        withMethod.Method = Method.Concave;
        foreach (var (beam, field) in new[]
        {
            (Aimed(Shaped, 0, 0), "beam.area"), (Aimed(TwoDegrees, 0, 100), "beam.boresight"), (withMethod, "beam.method"), (Aimed("f162:frequency_mhz=10", 0, 0), "beam.pattern.model"),
            (Over("POINT(0 0)", 0, pattern: "s672-shaped:edge_gain_dbi=30,diameter_m=2,frequency_ghz=12"), "beam.pattern.parameters.f_over_dp"),
            (Over("POLYGON((-60 -50, 60 -50, 0 60))", 0, pattern: "s672-class-b:edge_gain_dbi=30,diameter_m=6,frequency_ghz=30,f_over_d=1"), "beam.pattern"),
        })
        {
            Assert.Equal(field, (await RefusedAsync(() => suite.ContoursAsync(beam, 3))).Field);
        }
    }
}
