using AntPat.Coverage.V1;
using AntPat.Formats.Areas;
using Grpc.Core;
using NetTopologySuite.Algorithm.Distance;
using NetTopologySuite.Geometries;
using static AntPat.Tests.Coverage.Beams;

namespace AntPat.Tests.Coverage;

/// <summary>Shapes laid out in the view of a satellite at 0, whose contours follow from plane geometry.</summary>
public class ShapedBeamTests(SharedSuite suite)
{
    private static readonly (double X, double Y)[] Rectangle = [(-2, -1), (2, -1), (2, 1), (-2, 1)];

    [Fact]
    public async Task A_rectangles_contour_passes_through_its_corners_with_centres_on_the_bisectors()
    {
        var response = await suite.ContoursAsync(Over(Outline(Rectangle), 0));
        var (box, bulgeDeg) = (response.Coverage.InView().EnvelopeInternal, BeamletDeg * (1 - Math.Sqrt(0.5)));

        Assert.Equal(2 + bulgeDeg, box.MaxX, 0.002);
        Assert.Equal(1 + bulgeDeg, box.MaxY, 0.002);
        Assert.Equal(4 * Math.Sqrt(2), response.Beam.Ellipse.Shape.MajorDeg, 0.002);
        Assert.Equal(2 * Math.Sqrt(2), response.Beam.Ellipse.Shape.MinorDeg, 0.002);
        Assert.Equal(0, double.SinPi(response.Beam.Ellipse.Shape.OrientationDeg / 180), 1e-4);
        Assert.Equal((1 + bulgeDeg) / (2 * BeamletDeg), response.Beam.ScanRatio.Minimum, 0.003);
        Assert.Equal(AntennaClass.A, response.Beam.AntennaClass);
    }

    [Theory]
    [InlineData(Method.Convex), InlineData(Method.Concave)]
    public async Task A_corner_of_many_close_points_does_not_bulge(Method method)
    {
        (double X, double Y)[] shape = [(-2, -1), (2, -1), (2, 1), (0, 0.2), (-2, 1)];
        var rounded = shape.SelectMany(corner => corner == (2, -1) ? Enumerable.Range(0, 31).Select(i => (1.998 + 0.002 * double.SinPi(i / 60.0), -0.998 - 0.002 * double.CosPi(i / 60.0))) : [corner]);
        var (sharp, digitised) = (await suite.ContoursAsync(Over(Outline(shape), 0, method)), await suite.ContoursAsync(Over(Outline([.. rounded]), 0, method)));
        Assert.InRange(DiscreteHausdorffDistance.Distance(sharp.Coverage.InView(), digitised.Coverage.InView()), 0, 0.005);
    }

    [Fact]
    public async Task A_small_area_gets_one_beamlet_and_a_neck_is_widened_to_two_radii()
    {
        var spot = (await suite.ContoursAsync(Over("POINT(0 0)", 0))).Coverage.InView();
        Assert.All(spot.Coordinates, point => Assert.Equal(BeamletDeg, point.Distance(new(0, 0)), 0.001));

        (double, double)[] half = [(-4, -1), (-2, -1), (-2, -0.05), (2, -0.05), (2, -1), (4, -1)];
        var dumbbell = (await suite.ContoursAsync(Over(Outline([.. half, .. half.Select(p => (-p.Item1, -p.Item2))]), 0, Method.Concave))).Coverage.InView();
        Assert.Equal(2 * BeamletDeg, dumbbell.Intersection(Regions.Factory.CreateLineString([new(0, -2), new(0, 2)])).Length, 0.02);
    }

    [Fact]
    public async Task In_a_concavity_the_angle_is_reduced_and_the_gain_contour_is_an_arc()
    {
        // A slot 2 degrees wide. Step 2 of Annex 2 closes it for a contour that is 0.3126 degrees or more outside.
        var beam = Over(Outline([(-4, -2), (4, -2), (4, 3), (1, 3), (1, -0.5), (-1, -0.5), (-1, 3), (-4, 3)]), 0, Method.Concave, $"{Shaped},scan_ratio=0.5");
        var response = await suite.ContoursAsync(beam, 0, 15);
        var halfWidthDeg = response.Coverage.InView().Distance(new Point(0, 1.5));
        var gains = await suite.PointsAsync(beam, Place(0, 1.5), Place(halfWidthDeg - 0.1, 1.5), Place(5, 0));

        // From the slot's middle no circle of radius ψb + Δψ is clear; near a wall, one is.
        Assert.Equal(0, gains.OffsetDeg[0]);
        Assert.Equal(halfWidthDeg, gains.PlainOffsetDeg[0], 0.003);
        Assert.Equal(gains.PlainOffsetDeg.Skip(1), gains.OffsetDeg.Skip(1));

        // Recommends 2.1 with Q = 1 gives Δψ = 0.5114 for 15 dB.
        var outer = response.Contours[1].Footprint.InView();
        Assert.True(outer.Contains(new Point(0, 2.5)));
        Assert.True(outer.Buffer(0.003).Covers(outer.Grow(0.87).Grow(-0.87)));
        Assert.False(outer.Buffer(0.003).Covers(outer.Grow(0.95).Grow(-0.95)));
        Assert.Equal(0.5114, outer.EnvelopeInternal.MaxX - response.Coverage.InView().EnvelopeInternal.MaxX, 0.003);
    }

    [Theory]
    [InlineData("POLYGON((0 30, 25 30, 25 48, 0 48))"), InlineData("POLYGON((-20 -5, 10 -12, 30 0, 5 20))")]
    public async Task On_a_convex_area_the_reduced_angle_is_the_plain_one(string area)
    {
        var places = Enumerable.Range(0, 900).Select(i => (i % 30 * 4.0 - 60, i / 30 * 4.0 - 50)).ToList();
        var (convex, concave) = (await suite.PointsAsync(Over(area, 0), places), await suite.PointsAsync(Over(area, 0, Method.Concave), places));
        Assert.Equal(convex.OffsetDeg, concave.OffsetDeg);
    }

    [Fact]
    public async Task Angles_are_those_at_the_satellite_and_gains_those_of_the_pattern_in_that_cut()
    {
        var beam = Over("POLYGON((20 35, 60 30, 55 55))", 0);
        var rim = (await suite.ContoursAsync(beam)).Coverage.Region.Points().Select(place => Sight(0, place)).ToList();
        (double, double)[] places = [(-70, 10), (0, -70), (70, -20), (10, 60), (15, 30)];
        var gains = await suite.PointsAsync(beam, places);
        foreach (var (i, place) in places.Index())
        {
            Assert.Equal(rim.Min(sight => AngleDeg(sight, Sight(0, place))), gains.OffsetDeg[i], 0.005);
            Assert.Equal((await suite.GainAsync(Spec($"{Shaped},scan_ratio={gains.ScanRatio[i]}"), gains.OffsetDeg[i])).GainDbi[0], gains.GainDbi[i]);
        }

        // A neighbour 2 degrees east lies 89 degrees from the nadir, and the far side of the arc is behind the Earth.
        var arc = await suite.Coverage.EvaluateArcAsync(new() { Beam = beam, LonDeg = { 2, 180 } }, cancellationToken: Stop);
        Assert.Equal(rim.Min(sight => AngleDeg(sight, [double.SinPi(1 / 180.0), double.CosPi(1 / 180.0), 0])), arc.OffsetDeg[0], 0.1);
        Assert.Equal([false, true], arc.Hidden);
    }

    [Fact]
    public async Task The_radial_angle_is_along_the_ray_from_the_ellipses_centre()
    {
        var gains = await suite.PointsAsync(Over(Outline(Rectangle), 0, Method.Radial), Place(1.5, 2), Place(0, 0));
        Assert.Equal(1.25, gains.OffsetDeg[0], 0.002);
        Assert.Equal((33, true), (gains.GainDbi[1], gains.Inside[1]));
    }

    [Fact]
    public async Task A_boresight_outside_makes_class_B_and_S_is_measured_from_it()
    {
        var beam = Over(Outline(Rectangle), 0, Method.Radial);
        beam.Boresight = new() { LatDeg = Place(0, -3).LatDeg, LonDeg = 0 };
        var gains = await suite.PointsAsync(beam, Place(0, 1.5));
        var classB = $"s672-class-b:edge_gain_dbi=30,diameter_m=2.4,frequency_ghz=12,f_over_d=1,scan_ratio={4 / (2 * BeamletDeg)}";

        Assert.Equal(AntennaClass.B, gains.Beam.AntennaClass);
        Assert.Equal((await suite.GainAsync(Spec(classB), 0.5)).GainDbi[0], gains.GainDbi[0], 0.02);
        beam.Pattern = Spec(classB.Split(",scan")[0]);
        Assert.Equal(4 / (2 * BeamletDeg), (await suite.PointsAsync(beam, Place(0, 1.5))).ScanRatio[0], 0.002);
    }

    [Fact]
    public async Task Relative_gains_at_corners_are_interpolated_in_azimuth()
    {
        var (plain, tilted) = (Over(Outline(Rectangle), 0), Over(Outline(Rectangle), 0));
        tilted.CornerGains.AddRange(Rectangle.Select(corner => new PlacedGain { LatDeg = Place(corner.X, corner.Y).LatDeg, LonDeg = Place(corner.X, corner.Y).LonDeg, GainDb = corner.X }));
        (double, double)[] places = [Place(2.5, 0), Place(0, 1.5), Place(-2.5, 0)];
        var shifts = (await suite.PointsAsync(tilted, places)).GainDbi.Zip((await suite.PointsAsync(plain, places)).GainDbi, (a, b) => Math.Round(a - b, 2) + 0.0);

        Assert.Equal([2, 0, -2], shifts);
        Assert.All((await suite.PointsAsync(tilted, (await suite.ContoursAsync(tilted, 10)).Contours[0].Footprint.Region.Points())).GainDbi, gain => Assert.Equal(20, gain, 0.05));
    }

    [Fact]
    public async Task A_pointing_tolerance_and_a_service_arc_grow_the_area()
    {
        var beam = Over(Outline(Rectangle), 0, Method.Radial);
        beam.PointingToleranceDeg = 0.2;
        Assert.Equal(2.2, (await suite.ContoursAsync(beam)).Coverage.InView().EnvelopeInternal.MaxX, 0.002);

        // A line seen obliquely from 0 is longest from right above it.
        beam = Over("LINESTRING(40 0, 60 0)", 0, Method.Radial);
        (beam.ServiceArc, beam.Boresight) = (new() { WestLonDeg = 0, EastLonDeg = 50 }, new() { LatDeg = 0, LonDeg = 50 });
        Assert.Equal(AngleDeg(Sight(50, (40, 0)), Sight(50, (60, 0))), (await suite.ContoursAsync(beam)).Beam.Ellipse.Shape.MajorDeg, 0.002);
    }

    [Fact]
    public async Task A_level_on_a_plateau_or_never_reached_follows_its_rule_with_a_notice()
    {
        var response = await suite.ContoursAsync(Over("POINT(0 0)", 0, pattern: $"{Shaped},floor_dbi=0"), 22, 31);

        // Recommends 2.1: the plateau starts at 0.8904 component beamwidths.
        Assert.Equal(BeamletDeg * (1 + 2 * 0.8904), response.Contours[0].Footprint.InView().EnvelopeInternal.MaxX, 0.002);
        Assert.Equal(response.VisibleEarth.Region.AsGiven().Area, response.Contours[1].Footprint.Region.AsGiven().Area, 1e-6);
        Assert.Equal(["LEVEL_ON_PLATEAU", "LEVEL_NEVER_REACHED"], response.Notices.Select(notice => notice.Code).Where(code => code.StartsWith("LEVEL", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(Method.Convex), InlineData(Method.Concave)]
    public async Task Both_Fiji_files_and_one_with_its_rings_reversed_agree(Method method)
    {
        var reversed = Over("", 180, method);
        reversed.Area.Region = AreaReader.Read(SampleBytes("areas/fiji.geojson").ToByteArray(), "fiji").Region;
        reversed.Area.Region.Polygons.ToList().ForEach(polygon => polygon.Rings[0] = Regions.ToRing(polygon.Rings[0].Points().Reverse()));
        var expected = await suite.ContoursAsync(Over(SampleBytes("areas/fiji.geojson"), 180, method), 10);
        foreach (var beam in new[] { reversed, Over(SampleBytes("areas/fiji-uncut.geojson"), -180, method) })
        {
            var response = await suite.ContoursAsync(beam, 10);
            Assert.InRange(DiscreteHausdorffDistance.Distance(expected.Contours[0].Footprint.InView(), response.Contours[0].Footprint.InView()), 0, 1e-3);
            Assert.Equal((true, false), (response.ServiceArea.Holds(178, -17.8), response.Contours[0].Footprint.Region.Holds(0, -17)));
        }
    }

    [Fact]
    public async Task A_grid_is_streamed_in_parts_across_180_degrees_with_the_gains_of_its_points()
    {
        var beam = Over("POLYGON((175 -20, -178 -20, 179 -12))", 170);
        using var call = suite.Coverage.StreamGrid(
            new() { Beam = beam, SouthLatDeg = -30, NorthLatDeg = 0, WestLonDeg = 170, EastLonDeg = -170, StepDeg = 0.1 }, cancellationToken: Stop);
        var parts = await call.ResponseStream.ReadAllAsync(Stop).ToListAsync(Stop);

        Assert.Equal((2, 301 * 201, 0, -170), (parts.Count, parts.Sum(part => part.GainDbi.Count), parts[^1].LatDeg[^1], parts[^1].LonDeg[^1]));
        Assert.Equal(parts[1].GainDbi, (await suite.PointsAsync(beam, [.. parts[1].LonDeg.Zip(parts[1].LatDeg)])).GainDbi);
    }

    // With many points to a side, so that the sides are straight in the view.
    private static string Outline((double X, double Y)[] corners) => Wkt(corners.Zip(corners.Skip(1).Append(corners[0])).SelectMany(side =>
    {
        var count = double.Hypot(side.Second.X - side.First.X, side.Second.Y - side.First.Y) > 0.01 ? 40 : 1;
        return Enumerable.Range(0, count).Select(i => Place(double.Lerp(side.First.X, side.Second.X, (double)i / count), double.Lerp(side.First.Y, side.Second.Y, (double)i / count)));
    }));
}
