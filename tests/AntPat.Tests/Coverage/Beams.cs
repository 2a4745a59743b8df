using AntPat.Coverage.V1;
using AntPat.Formats.Areas;
using Google.Protobuf;
using NetTopologySuite.Geometries;

namespace AntPat.Tests.Coverage;

/// <summary>Beams to test with, and geometry that shares no code with the service.</summary>
public static class Beams
{
    // 96.07 wavelengths, so the beamlet's radius is 0.37474 degrees.
    public const string Shaped = "s672-shaped:edge_gain_dbi=30,diameter_m=2.4,frequency_ghz=12,f_over_d=1,f_over_dp=0.35";
    public const double BeamletDeg = 0.37474;

    private const double OrbitKm = 42_164.17, EquatorKm = 6378.137, PoleKm = 6356.752314;

    public static Beam Over(string text, double satelliteLonDeg, Method method = Method.Unspecified, string pattern = Shaped) =>
        Over(ByteString.CopyFromUtf8(text), satelliteLonDeg, method, pattern);

    public static Beam Over(ByteString content, double satelliteLonDeg, Method method = Method.Unspecified, string pattern = Shaped) =>
        new() { SatelliteLonDeg = satelliteLonDeg, Area = new() { File = new() { Content = content, Name = "area" } }, Method = method, Pattern = Spec(pattern) };

    public static Beam Aimed(string pattern, double latDeg, double lonDeg) => new() { SatelliteLonDeg = 0, Boresight = new() { LatDeg = latDeg, LonDeg = lonDeg }, Pattern = Spec(pattern) };

    public static ByteString SampleBytes(string path) => ByteString.CopyFrom(File.ReadAllBytes(Sample(path)));

    public static string Wkt(IEnumerable<(double LonDeg, double LatDeg)> ring) => $"POLYGON(({string.Join(',', ring.Select(point => $"{point.LonDeg} {point.LatDeg}"))}))";

    public static List<(double LonDeg, double LatDeg)> Points(this Region region) => [.. region.Polygons.SelectMany(polygon => polygon.Rings).SelectMany(ring => ring.Points())];

    /// <summary>Without repair or union, so that an invalid result stays invalid.</summary>
    public static Geometry AsGiven(this Region region) => Regions.Factory.CreateMultiPolygon([.. region.Polygons.Select(polygon =>
    {
        var rings = polygon.Rings.Select(ring => new LinearRing([.. ring.Points().Select(point => new Coordinate(point.LonDeg, point.LatDeg))])).ToArray();
        return Regions.Factory.CreatePolygon(rings[0], rings[1..]);
    })]);

    public static bool Holds(this Region region, double lonDeg, double latDeg) => region.AsGiven().Intersects(new Point(lonDeg, latDeg));

    public static Geometry InView(this Footprint footprint) => footprint.View
        .Select(ring => (Geometry)Regions.Factory.CreatePolygon([.. ring.EastDeg.Zip(ring.NorthDeg, (east, north) => new Coordinate(east, north))]))
        .Aggregate((all, ring) => all.SymmetricDifference(ring));

    /// <summary>A buffer without the simplification that the library first applies.</summary>
    public static Geometry Grow(this Geometry shape, double byDeg) => shape.Buffer(byDeg, new NetTopologySuite.Operation.Buffer.BufferParameters(32) { SimplifyFactor = 0 });

    /// <summary>From the satellite to a place, as down, east and north.</summary>
    public static double[] Sight(double satelliteLonDeg, (double LonDeg, double LatDeg) place)
    {
        var (reduced, east) = (Math.Atan(PoleKm / EquatorKm * double.TanPi(place.LatDeg / 180)), double.DegreesToRadians(place.LonDeg - satelliteLonDeg));
        return [OrbitKm - EquatorKm * Math.Cos(reduced) * Math.Cos(east), EquatorKm * Math.Cos(reduced) * Math.Sin(east), PoleKm * Math.Sin(reduced)];
    }

    public static double AngleDeg(double[] a, double[] b) =>
        double.RadiansToDegrees(Math.Acos(Math.Min(1, a.Zip(b, (x, y) => x * y).Sum() / Math.Sqrt(a.Sum(x => x * x) * b.Sum(x => x * x)))));

    public static Coordinate Seen(double satelliteLonDeg, (double LonDeg, double LatDeg) place)
    {
        var sight = Sight(satelliteLonDeg, place);
        var scale = AngleDeg(sight, [1, 0, 0]) / Math.Max(1e-9, double.Hypot(sight[1], sight[2]));
        return new(sight[1] * scale, sight[2] * scale);
    }

    /// <summary>The place in a direction, given as east and north of the nadir from a satellite at 0.</summary>
    public static (double LonDeg, double LatDeg) Place(double eastDeg, double northDeg)
    {
        var place = (LonDeg: 0.0, LatDeg: 0.0);
        for (var step = 0; step < 200; step++)
        {
            var seen = Seen(0, place);
            place = (place.LonDeg + 4 * (eastDeg - seen.X), place.LatDeg + 4 * (northDeg - seen.Y));
        }

        return place;
    }
}
