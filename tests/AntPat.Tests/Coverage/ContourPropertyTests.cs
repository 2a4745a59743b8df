using AntPat.Coverage.V1;
using AntPat.Formats.Areas;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using static AntPat.Tests.Coverage.Beams;

namespace AntPat.Tests.Coverage;

/// <summary>What Annex 2 of S.672 demands of any contour, on real countries and on seeded random areas.</summary>
public class ContourPropertyTests(SharedSuite suite)
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("ANTPAT_TEST_AREAS"), out var count) ? count : 16)];

    [Theory]
    [InlineData("usa-contiguous.geojson", -101), InlineData("brazil.geojson", -70), InlineData("indonesia.geojson", 118), InlineData("fiji.geojson", 180)]
    [InlineData("fiji-uncut.geojson", 180), InlineData("new-zealand.geojson", 160), InlineData("italy.geojson", 13), InlineData("thaicom6-c-band.kml", 79)]
    [InlineData("usa-contiguous.geojson", -30)]
    public Task Sample_areas(string file, double satelliteLonDeg) => CheckAsync(Over(SampleBytes($"areas/{file}"), satelliteLonDeg));

    [Theory, MemberData(nameof(Seeds))]
    public Task Random_areas(int seed)
    {
        // Up to four ragged islands of any size and slenderness, which may overlap, cross 180 degrees or pass the horizon.
        var random = new Random(seed);
        double satelliteLonDeg = random.Next(-180, 180), lonDeg = satelliteLonDeg + random.Next(-55, 55), latDeg = random.Next(-45, 45);
        var islands = Enumerable.Range(0, random.Next(1, 5)).Select(island =>
        {
            double sizeDeg = 0.3 * Math.Pow(60, random.NextDouble()), squash = Math.Pow(20, -random.NextDouble()), turn = random.NextDouble() * Math.PI;
            double eastDeg = lonDeg + island * random.Next(-7, 7), northDeg = latDeg + island * random.Next(-7, 7);
            return Wkt(Enumerable.Range(0, random.Next(3, 40)).Select(_ => random.NextDouble() * 2 * Math.PI).Order().Select(angle =>
            {
                var radius = sizeDeg * (0.15 + random.NextDouble());
                double x = radius * Math.Cos(angle), y = radius * squash * Math.Sin(angle);
                return (Math.IEEERemainder(eastDeg + x * Math.Cos(turn) - y * Math.Sin(turn), 360), northDeg + x * Math.Sin(turn) + y * Math.Cos(turn));
            }));
        });
        return CheckAsync(Over(string.Join('\n', islands), satelliteLonDeg));
    }

    private async Task CheckAsync(Beam beam)
    {
        var places = AreaReader.Read(beam.Area.File.Content.ToByteArray(), "area").Region.Points();
        foreach (var method in new[] { Method.Convex, Method.Concave, Method.Ellipse, Method.Radial })
        {
            beam.Method = method;
            var (response, served) = (await suite.ContoursAsync(beam, 0, 3, 10, 22, 25), await suite.PointsAsync(beam, places));
            var contour = response.Coverage.InView();

            Assert.True(served.Inside.Zip(served.Hidden).All(flags => flags.First != flags.Second), $"{method}: a visible point is outside");
            var regions = response.Contours.Select(each => each.Footprint.Region.AsGiven()).ToList();
            Assert.True(regions.Append(response.ServiceArea.AsGiven()).All(region => region.IsValid && new Envelope(-180, 180, -90, 90).Covers(region.EnvelopeInternal)), $"{method}: invalid");
            Assert.True(regions.SelectMany(Regions.Polygons).All(polygon => Orientation.IsCCW(polygon.Shell.CoordinateSequence)), $"{method}: clockwise");
            Assert.All(regions.Zip(regions.Skip(1)), pair => Assert.InRange(pair.First.Difference(pair.Second).Area, 0, 1e-9));
            if (method != Method.Radial)
            {
                // A circle a little smaller than a beamlet reaches every point of the contour, from inside and from outside.
                var radiusDeg = 0.98 * BeamletDeg;
                var unreached = contour.Difference(contour.Grow(-radiusDeg).Grow(radiusDeg + 0.004));
                var unfilled = contour.Grow(radiusDeg).Grow(-radiusDeg - 0.004).Difference(contour);
                Assert.True(unreached.IsEmpty && unfilled.IsEmpty, $"{method}: bends too tightly: {unreached.Area} inside, {unfilled.Area} outside");
            }

            if (method is Method.Convex or Method.Concave)
            {
                CheckHugging(contour, [.. response.ServiceArea.Points().Select(place => Seen(beam.SatelliteLonDeg, place))]);
            }

            var onContour = response.Contours[2].Footprint.Region.Points();
            var gains = await suite.PointsAsync(beam, onContour);
            if (method != Method.Concave)
            {
                Assert.All(gains.GainDbi.Where((_, i) => gains.ElevationDeg[i] > 0.5), gainDbi => Assert.Equal(20, gainDbi, 0.05));
            }
            else
            {
                Assert.All(gains.OffsetDeg.Zip(gains.PlainOffsetDeg), pair => Assert.InRange(pair.First, 0, pair.Second));
                Assert.InRange(gains.GainDbi.Where((_, i) => gains.ElevationDeg[i] > 0.5).Order().ElementAt(gains.ElevationDeg.Count(e => e > 0.5) / 2), 19.7, 20.3);
            }
        }
    }

    private static void CheckHugging(Geometry contour, Coordinate[] area)
    {
        var points = Regions.Factory.CreateMultiPointFromCoords(area);
        var hull = points.ConvexHull();
        Assert.True(hull.Buffer(1.03 * BeamletDeg + 0.004).Covers(contour), "strays from the area");

        // Where the area has room for a beamlet the contour touches it, which a buffer does nowhere.
        if (!hull.Buffer(-BeamletDeg).IsEmpty && contour.ConvexHull().Area < 1.001 * contour.Area)
        {
            Assert.InRange(IndexedFacetDistance.Distance(contour.Boundary, points), 0, 0.005);
        }
    }
}
