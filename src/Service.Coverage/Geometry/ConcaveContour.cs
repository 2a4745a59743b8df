using AntPat.Formats.Areas;
using AntPat.Geodesy;
using NetTopologySuite.Geometries;

namespace AntPat.Service.Coverage.Geometry;

/// <summary>The coverage contour of S.672, Annex 2, section 1.1, with its concavities: it bends nowhere tighter than a beamlet, either way.</summary>
internal static class ConcaveContour
{
    // The text assumes a few corners, far apart. Dents shallower than this share of the beamlet's radius are bridged to get there.
    private const double ShallowShare = 0.15;
    private const int MostRepairs = 20;

    public static Shape Around(Shape area, double beamletDeg, CancellationToken cancellation)
    {
        var hull = area.ConvexHull();
        if (ConvexContour.SingleBeamlet(hull, beamletDeg) is not null)
        {
            return ConvexContour.Around(hull, beamletDeg);
        }

        // Which corners survive turns on the last digits and on the order of the points, so both are made the same
        // for all files of one area.
        var bridged = Regions.Union(Regions.Union(area.Polygons()).Polygons().Select(part => Bridged(part, ShallowShare * beamletDeg / 3)))
            .Mapped(point => new(Math.Round(point.X, 7), Math.Round(point.Y, 7))).Valid().Normalized();
        if (bridged is Polygon { NumInteriorRings: 0 } whole && IsConvex(Bridged(whole, ShallowShare * beamletDeg)))
        {
            return ConvexContour.Around(hull, beamletDeg);
        }

        // Each part of the area is kept as well, since closing can shave its sharpest corners.
        var closed = Regions.Union([bridged.Closed(beamletDeg), bridged]);
        var contour = Regions.Union(closed.Polygons().Select(part => Beamlets(Bridged(part, ShallowShare * beamletDeg), beamletDeg)));

        // Rounding a concavity can leave a neck or a cusp, and widening that makes new concavities.
        for (var repair = 0; repair < MostRepairs; repair++)
        {
            cancellation.ThrowIfCancellationRequested();
            var rounded = contour.Closed(beamletDeg);
            var widenings = Widenings(rounded, beamletDeg).ToList();
            if (widenings.Count == 0)
            {
                return rounded;
            }

            contour = Regions.Union([contour, .. widenings]);
        }

        throw new InvalidOperationException("The concave contour did not settle.");
    }

    private static bool IsConvex(Shape shape) => shape.Area >= shape.ConvexHull().Area * (1 - 1e-9);

    private static double Turn(ViewPoint before, ViewPoint at, ViewPoint after) => (at - before).Cross(after - at);

    /// <summary>A polygon that contains this one, without its shallow dents.</summary>
    private static Shape Bridged(Polygon polygon, double depthDeg)
    {
        var rings = polygon.Rings().Select(ring =>
        {
            var first = Array.IndexOf(ring, ring.MinBy(point => (point.X, point.Y)));
            ViewPoint[] turned = [.. ring[first..], .. ring[..(first + 1)]];
            var farthest = Array.IndexOf(turned, turned.MaxBy(point => (point - turned[0]).Length));
            return Corners(turned, 0, farthest, depthDeg).Concat(Corners(turned, farthest, ring.Length, depthDeg)).ToList();
        }).ToList();
        if (rings[0].Count < 3)
        {
            return polygon;
        }

        // A bridge can cross the polygon where that is thinner than the dent is deep.
        var bridged = Shapes.Polygon(rings.Where(ring => ring.Count >= 3));
        return bridged.IsValid ? bridged : Regions.Union([bridged.Valid(), polygon]);
    }

    /// <summary>Douglas and Peucker's halving, which here keeps every point that lies outside a chord.</summary>
    private static IEnumerable<ViewPoint> Corners(ViewPoint[] ring, int first, int last, double depthDeg)
    {
        var pending = new Stack<(int First, int Last)>([(first, last)]);
        while (pending.TryPop(out var run))
        {
            var (start, chord) = (ring[run.First], ring[run.Last] - ring[run.First]);
            var (outermost, deepest, along) = ((Index: 0, Deg: 1e-12), (Index: 0, Deg: depthDeg), chord.Unit);
            for (var i = run.First + 1; i < run.Last; i++)
            {
                var offset = ring[i] - start;
                var awayDeg = (offset - along * Math.Clamp(offset.Dot(along), 0, chord.Length)).Length;
                outermost = offset.Dot(along.Right) > outermost.Deg ? (i, offset.Dot(along.Right)) : outermost;
                deepest = awayDeg > deepest.Deg ? (i, awayDeg) : deepest;
            }

            if ((outermost.Index > 0 ? outermost.Index : deepest.Index) is > 0 and var split)
            {
                pending.Push((split, run.Last));
                pending.Push((run.First, split));
            }
            else
            {
                yield return start;
            }
        }
    }

    /// <summary>Steps 1 to 3: a beamlet at each corner, and the tangents between them.</summary>
    private static Shape Beamlets(Shape part, double beamletDeg)
    {
        if (IsConvex(part) || ConvexContour.SingleBeamlet(part, beamletDeg) is not null)
        {
            return ConvexContour.Around(part.ConvexHull(), beamletDeg);
        }

        Outline core = new(ConvexContour.Core(part, beamletDeg)), outline = new(part);
        var strips = part.Rings().Select(ring =>
        {
            var centres = ring.Select((corner, i) =>
            {
                ViewPoint before = ring[(i + ring.Length - 1) % ring.Length], after = ring[(i + 1) % ring.Length];
                var inward = ((corner - before).Unit + (after - corner).Unit).Unit.Right * -1;
                var isConvex = Turn(before, corner, after) > 0;
                return (IsConvex: isConvex, Point: isConvex && ConvexContour.Centre(corner, core, beamletDeg) is var centre && outline.Contains(centre)
                    ? centre
                    : corner + inward * DepthDeg(corner, inward, isConvex, outline, beamletDeg));
            }).ToList();

            // As on a hull, a tangent passes over the beamlet of a convex corner that lies inside it.
            for (var (i, sinceRemoval) = (0, 0); centres.Count > 3 && sinceRemoval < centres.Count; i = (i + 1) % centres.Count, sinceRemoval++)
            {
                var (before, at, after) = (centres[(i + centres.Count - 1) % centres.Count].Point, centres[i].Point, centres[(i + 1) % centres.Count].Point);
                if (centres[i].IsConvex && Turn(before, at, after) < 0 && (at - before).Dot(after - at) > 0)
                {
                    centres.RemoveAt(i);
                    sinceRemoval = 0;
                }
            }

            return Shapes.Line([.. centres.Append(centres[0]).Select(centre => centre.Point)]).GrownAtLeast(beamletDeg);
        });
        return Regions.Union([part, .. strips]);
    }

    /// <summary>How far in from a corner its beamlet's centre goes: the beamlet's radius, or to the middle of a narrow part.</summary>
    private static double DepthDeg(ViewPoint corner, ViewPoint inward, bool isConvex, Outline outline, double beamletDeg)
    {
        const int Steps = 32;
        bool Fits(double depthDeg) => isConvex ? outline.Contains(corner + inward * (2 * depthDeg)) : outline.DistanceDeg(corner + inward * depthDeg) > 0.999 * depthDeg;
        var coarseDeg = Enumerable.Range(1, Steps).Select(step => beamletDeg * step / Steps).TakeWhile(Fits).LastOrDefault();
        return Bisection.LastTrue(coarseDeg, Math.Min(beamletDeg, coarseDeg + beamletDeg / Steps), 1e-6, Fits);
    }

    /// <summary>Step 4: strips two beamlet radii wide over whatever no beamlet inside the contour reaches.</summary>
    private static IEnumerable<Shape> Widenings(Shape contour, double beamletDeg)
    {
        var centres = contour.Grown(-0.99 * beamletDeg);
        var reach = new Outline(centres);
        foreach (var piece in contour.Difference(centres.Grown(1.005 * beamletDeg)).Polygons())
        {
            var tip = piece.Coordinates.Select(Shapes.ToPoint).MaxBy(reach.DistanceDeg);
            var near = reach.Nearest(tip);
            var across = reach.Nearest(tip + (tip - near));
            var end = (across - near).Length > beamletDeg ? across : near;
            yield return Shapes.Hull([near, end]).GrownAtLeast(beamletDeg) is var strip && end != near && strip.Covers(Shapes.Point(tip))
                ? strip
                : Shapes.Hull([near, end, tip + (near - tip).Unit * (0.99 * beamletDeg)]).GrownAtLeast(beamletDeg);
        }
    }
}
