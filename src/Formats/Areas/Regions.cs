using AntPat.Coverage.V1;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using Nts = NetTopologySuite.Geometries;

namespace AntPat.Formats.Areas;

/// <summary>Between the contract's regions and NetTopologySuite's geometry, with x as longitude.</summary>
public static class Regions
{
    public static Nts.GeometryFactory Factory { get; } = new NetTopologySuite.NtsGeometryServices(Nts.GeometryOverlay.NG).CreateGeometryFactory();

    public static IEnumerable<(double LonDeg, double LatDeg)> Points(this Ring ring) => ring.LonDeg.Zip(ring.LatDeg);

    public static bool IsClosed(this Ring ring) => ring.LonDeg.Count > 3 && ring.LonDeg[0] == ring.LonDeg[^1] && ring.LatDeg[0] == ring.LatDeg[^1];

    public static Ring ToRing(IEnumerable<(double LonDeg, double LatDeg)> points)
    {
        var ring = new Ring();
        foreach (var (lonDeg, latDeg) in points)
        {
            ring.LonDeg.Add(lonDeg);
            ring.LatDeg.Add(latDeg);
        }

        return ring;
    }

    public static IEnumerable<Nts.Polygon> Polygons(this Nts.Geometry geometry) => PolygonExtracter.GetPolygons(geometry).Cast<Nts.Polygon>().Where(polygon => !polygon.IsEmpty);

    /// <summary>The outer ring anticlockwise and then the holes clockwise, so that the inside is always on the left.</summary>
    public static IEnumerable<Nts.Coordinate[]> OrientedRings(this Nts.Polygon polygon) => polygon.Holes.Prepend(polygon.Shell)
        .Select((ring, i) => NetTopologySuite.Algorithm.Area.OfRingSigned(ring.Coordinates) < 0 == (i == 0) ? ring.Coordinates : [.. ring.Coordinates.Reverse()]);

    public static Nts.Geometry Union(IEnumerable<Nts.Geometry> parts) =>
        parts.Where(part => !part.IsEmpty).ToList() is [_, ..] some ? OverlayNGRobust.Union(some, Factory) : Factory.CreatePolygon();

    public static Nts.Geometry Shifted(this Nts.Geometry geometry, double byDeg) => byDeg == 0 ? geometry : AffineTransformation.TranslationInstance(byDeg, 0).Transform(geometry);

    /// <summary>A region by RFC 7946, from geometry whose longitudes run on past 180.</summary>
    public static Region CutAt180(Nts.Geometry geometry)
    {
        var world = new Nts.Envelope(-180, 180, -90, 90);
        var parts = geometry.IsEmpty || world.Contains(geometry.EnvelopeInternal)
            ? [geometry]
            : new[] { -360.0, 0, 360 }.Select(turnDeg => geometry.Intersection(Factory.ToGeometry(world).Shifted(turnDeg)).Shifted(-turnDeg));
        return new()
        {
            Polygons = { parts.SelectMany(Polygons).Select(polygon => new Polygon { Rings = { polygon.OrientedRings().Select(ring => ToRing(ring.Select(p => (p.X, p.Y)))) } }) },
        };
    }

    /// <summary>A response's region in one piece again, with longitudes within 180 degrees of a satellite's.</summary>
    public static Nts.Geometry Joined(this Region region, double satelliteLonDeg) => Union(region.Polygons.Select(polygon =>
    {
        var turnDeg = 360 * Math.Round((satelliteLonDeg - polygon.Rings[0].LonDeg[0]) / 360);
        var rings = polygon.Rings.Select(ring => Factory.CreateLinearRing([.. ring.Points().Select(p => new Nts.Coordinate(p.LonDeg + turnDeg, p.LatDeg))])).ToArray();
        return Factory.CreatePolygon(rings[0], rings[1..]);
    }));
}
