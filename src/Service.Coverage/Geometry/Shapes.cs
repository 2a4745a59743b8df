using AntPat.Formats.Areas;
using AntPat.Geodesy;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Simplify;

namespace AntPat.Service.Coverage.Geometry;

/// <summary>Plane geometry in a satellite's view, on NetTopologySuite.</summary>
internal static class Shapes
{
    /// <summary>How far a buffer can fall short, as a share of its distance: arcs are chords, and slight corners get no arc.</summary>
    public const double ChordShare = 1.5e-3;

    // The library's default would first move the outline by up to 1 % of the distance.
    private static readonly BufferParameters Fine = new(quadrantSegments: 32) { SimplifyFactor = 1e-4 };

    public static ViewPoint ToPoint(this Coordinate coordinate) => new(coordinate.X, coordinate.Y);

    public static Coordinate ToCoordinate(this ViewPoint point) => new(point.X, point.Y);

    public static Shape Point(ViewPoint point) => Regions.Factory.CreatePoint(point.ToCoordinate());

    public static Shape Line(params IEnumerable<ViewPoint> points) => Regions.Factory.CreateLineString([.. points.Select(ToCoordinate)]);

    public static Shape Hull(IEnumerable<ViewPoint> points) => Regions.Factory.CreateMultiPointFromCoords([.. points.Select(ToCoordinate)]).ConvexHull();

    /// <summary>A polygon from rings that are not closed, the outer one first.</summary>
    public static Polygon Polygon(params IEnumerable<IReadOnlyList<ViewPoint>> rings)
    {
        var closed = rings.Select(ring => Regions.Factory.CreateLinearRing([.. ring.Append(ring[0]).Select(ToCoordinate)])).ToArray();
        return Regions.Factory.CreatePolygon(closed[0], closed[1..]);
    }

    /// <summary>The rings, not closed and without repeated points, with the inside on their left.</summary>
    public static IEnumerable<ViewPoint[]> Rings(this Polygon polygon) =>
        polygon.OrientedRings().Select(ring => ring.Skip(1).Where((point, i) => !point.Equals2D(ring[i])).Select(ToPoint).ToArray());

    public static IEnumerable<ViewPoint[]> Rings(this Shape shape) => shape.Polygons().SelectMany(polygon => polygon.Rings());

    /// <summary>Grows a shape, or shrinks it by a negative distance.</summary>
    public static Shape Grown(this Shape shape, double byDeg) => shape.Buffer(byDeg, Fine);

    /// <summary>Grows a shape so that it contains the true circle about each of its points.</summary>
    public static Shape GrownAtLeast(this Shape shape, double byDeg) => shape.Grown(byDeg * (1 + ChordShare));

    /// <summary>Fills all that a circle of this radius cannot reach from outside. It loses no point.</summary>
    public static Shape Closed(this Shape shape, double radiusDeg)
    {
        var toleranceDeg = 1e-4 * radiusDeg;
        var grown = Regions.Union(shape.Polygons().Select(part => part.GrownAtLeast(radiusDeg + 2 * toleranceDeg)));
        return grown.Simplified(toleranceDeg).Grown(-radiusDeg).Simplified(toleranceDeg);
    }

    /// <summary>Fills the holes that are smaller than half a circle of this radius, such as the slivers that a union leaves.</summary>
    public static Shape WithoutHolesUnder(this Shape shape, double radiusDeg) => Regions.Union(shape.Polygons().Select(polygon => Regions.Factory.CreatePolygon(
        polygon.Shell, [.. polygon.Holes.Where(hole => NetTopologySuite.Algorithm.Area.OfRing(hole.Coordinates) > Math.PI / 2 * radiusDeg * radiusDeg)])));

    public static Shape Simplified(this Shape shape, double toleranceDeg) => DouglasPeuckerSimplifier.Simplify(shape, toleranceDeg);

    public static Shape Valid(this Shape shape) => shape.IsValid ? shape : GeometryFixer.Fix(shape);

    /// <summary>The same shape with each point moved.</summary>
    public static Shape Mapped(this Shape shape, Func<ViewPoint, ViewPoint> move)
    {
        var copy = shape.Copy();
        copy.Apply(new Mover(move));
        copy.GeometryChanged();
        return copy;
    }

    private sealed class Mover(Func<ViewPoint, ViewPoint> move) : IEntireCoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq)
        {
            // A ring's ends can be one object, which must move only once.
            var moved = Array.ConvertAll(seq.ToCoordinateArray(), coordinate => move(coordinate.ToPoint()));
            for (var i = 0; i < moved.Length; i++)
            {
                seq.SetX(i, moved[i].X);
                seq.SetY(i, moved[i].Y);
            }
        }
    }
}
