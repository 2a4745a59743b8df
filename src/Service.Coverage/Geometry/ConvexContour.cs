using AntPat.Formats.Areas;
using AntPat.Geodesy;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Construct;

namespace AntPat.Service.Coverage.Geometry;

/// <summary>The convex coverage contour of S.672, Annex 2, section 1.1: beamlets through the corners, joined by tangents.</summary>
internal static class ConvexContour
{
    private const int CircleSides = 144;

    /// <summary>Each side is a true tangent, which the library's buffer does not promise, so no corner is left out.</summary>
    public static Shape Around(Shape hull, double beamletDeg)
    {
        var centres = (SingleBeamlet(hull, beamletDeg) ?? Shapes.Hull(Centres(hull, beamletDeg))).Coordinates.Select(Shapes.ToPoint).ToList();
        var spokes = Enumerable.Range(0, CircleSides).Select(i => ViewPoint.Polar((beamletDeg + 1e-7) / double.CosPi(1.0 / CircleSides), 360.0 * i / CircleSides)).ToList();
        return Shapes.Hull(centres.SelectMany(centre => spokes.Select(spoke => centre + spoke)));
    }

    /// <summary>The centre of the one beamlet that covers a polygon, if one does.</summary>
    public static Shape? SingleBeamlet(Shape polygon, double beamletDeg) =>
        new MinimumBoundingCircle(polygon) is var circle && circle.GetRadius() <= beamletDeg ? Shapes.Point(circle.GetCentre().ToPoint()) : null;

    /// <summary>A polygon shrunk by the beamlet's radius, or as far as it goes.</summary>
    public static Shape Core(Shape polygon, double beamletDeg)
    {
        if (polygon.Grown(-beamletDeg) is { IsEmpty: false } core)
        {
            return core;
        }

        var widest = new MaximumInscribedCircle(polygon, 1e-3 * beamletDeg);
        return polygon.Grown(-0.99 * widest.GetRadiusLine().Length) is { IsEmpty: false } sliver ? sliver : widest.GetCenter().Buffer(1e-9);
    }

    /// <summary>
    /// The centre of a corner's beamlet: toward the nearest point of the core. For long sides that is the bisector of the
    /// text; unlike the bisector, it does not fan out when a corner is digitised as many close points.
    /// </summary>
    public static ViewPoint Centre(ViewPoint corner, Outline core, double beamletDeg)
    {
        var inward = core.Nearest(corner) - corner;
        return corner + inward.Unit * Math.Min(beamletDeg, inward.Length);
    }

    private static IEnumerable<ViewPoint> Centres(Shape hull, double beamletDeg)
    {
        var core = new Outline(Core(hull, beamletDeg));
        return hull.Polygons().Single().Rings().Single().Select(corner => Centre(corner, core, beamletDeg));
    }
}
