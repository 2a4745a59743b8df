using AntPat.Coverage.V1;
using AntPat.Formats.Areas;
using AntPat.Geodesy;

namespace AntPat.Service.Coverage.Geometry;

/// <summary>Where a direction stands to a coverage contour. Both angles are 0 inside it.</summary>
/// <param name="Foot">Where its cut leaves the contour.</param>
/// <param name="PlainDeg">Δψ, the true angle from there.</param>
/// <param name="ReducedDeg">Δψ′, which is less in a concavity.</param>
/// <param name="IsInside">Whether it is within the contour.</param>
internal readonly record struct Offset(ViewPoint Foot, double PlainDeg, double ReducedDeg, bool IsInside);

/// <summary>A cut: the line along which the angle outside a contour is measured.</summary>
internal readonly record struct Ray(ViewPoint Foot, ViewPoint Outward);

/// <summary>A coverage contour by one of the four methods of S.672, Annex 1, section 2.1, in the view about the nadir.</summary>
internal sealed class CoverageContour
{
    private const double WidestTurnDeg = 3;

    private readonly SatelliteView _view;
    private readonly Outline _outline;
    private readonly ViewPoint[] _cornersByAzimuth = [];
    private readonly double[] _cornerAzimuthsDeg = [];

    public CoverageContour(Shape area, EnclosingEllipse ellipse, Method method, double beamletDeg, SatelliteView view, CancellationToken cancellation)
    {
        (Method, BeamletDeg, _view, Centre) = (method, beamletDeg, view, view.Project(ellipse.View.Direction(default)));
        var hull = area.ConvexHull();

        // An ellipse bends tightest at the ends of its major axis, with the radius b²/a.
        var semiMajorDeg = Math.Max(ellipse.SemiMajorDeg, beamletDeg);
        Shape = method switch
        {
            _ when ConvexContour.SingleBeamlet(hull, beamletDeg) is not null => ConvexContour.Around(hull, beamletDeg),
            Method.Concave => ConcaveContour.Around(area, beamletDeg, cancellation),
            Method.Ellipse => (ellipse with { SemiMajorDeg = semiMajorDeg, SemiMinorDeg = Math.Max(ellipse.SemiMinorDeg, Math.Sqrt(semiMajorDeg * beamletDeg)) }).ToShape(view),
            Method.Radial => hull.Buffer(2e-4, quadrantSegments: 1),
            _ => ConvexContour.Around(hull, beamletDeg),
        };
        _outline = new(Shape);
        if (method == Method.Radial)
        {
            _cornersByAzimuth = [.. Shape.Rings().Single().OrderBy(corner => (corner - Centre).AzimuthDeg)];
            _cornerAzimuthsDeg = Array.ConvertAll(_cornersByAzimuth, corner => (corner - Centre).AzimuthDeg);
        }
    }

    public Method Method { get; }

    public double BeamletDeg { get; }

    /// <summary>The centre of the smallest ellipse.</summary>
    public ViewPoint Centre { get; }

    public Shape Shape { get; }

    public bool Contains(ViewPoint point) => _outline.Contains(point);

    public Offset Locate(Vector3D direction)
    {
        var point = _view.Project(direction);
        var foot = Method == Method.Radial ? RadialFoot(point - Centre) : _outline.Nearest(point);
        if (Contains(point))
        {
            return new(foot, 0, 0, true);
        }

        var plainDeg = _view.Direction(foot).AngleToDeg(direction);
        return new(foot, plainDeg, Method == Method.Concave ? plainDeg * ClearShare(point, foot) : plainDeg, false);
    }

    /// <summary>The point of a cut at a true angle from its foot.</summary>
    public ViewPoint Along(Ray cut, double angleDeg) => angleDeg <= 0
        ? cut.Foot
        : cut.Foot + cut.Outward * (angleDeg * angleDeg / AngleDeg(cut.Foot, cut.Foot + cut.Outward * angleDeg));

    /// <summary>
    /// The gain contour of Annex 2, section 1.2, for a contour with concavities. Step 1 is all that the cuts sweep over.
    /// Step 2 takes its radius from the greatest Δψ of any cut, and so errs outward where the pattern varies.
    /// </summary>
    public Shape Swept(IReadOnlyList<List<(Ray Cut, double AngleDeg)>> rings)
    {
        var strips = rings.Select(ring => ring.Append(ring[0]).Select(each => (each.Cut.Foot, Tip: Along(each.Cut, each.AngleDeg))).ToList()).SelectMany(Strips);
        var radiusDeg = BeamletDeg + rings.SelectMany(ring => ring).Max(each => each.AngleDeg);
        var swept = Regions.Union([Shape, .. strips.SelectMany(Regions.Polygons)]).WithoutHolesUnder(radiusDeg);
        return Regions.Union([swept, swept.Simplified(1e-5).Grown(radiusDeg).Grown(-radiusDeg)]).WithoutHolesUnder(radiusDeg).Simplified(1e-5);
    }

    /// <summary>The cut midway between two neighbours, at some angle outside a contour that has no concavity.</summary>
    public Ray Between(Ray first, Ray second, double angleDeg)
    {
        var middle = (Along(first, angleDeg) + Along(second, angleDeg)) * 0.5;
        var foot = Method == Method.Radial ? RadialFoot(middle - Centre) : _outline.Nearest(middle);
        return new(foot, (middle - foot).Unit);
    }

    public double AngleDeg(ViewPoint first, ViewPoint second) => _view.Direction(first).AngleToDeg(_view.Direction(second));

    /// <summary>The cut that leaves the contour farthest out at an azimuth about the centre, if any does.</summary>
    public Ray? CutAt(double azimuthDeg)
    {
        var heading = ViewPoint.Polar(1, azimuthDeg);
        var crossings = Shape.Intersection(Shapes.Line(Centre, Centre + heading * 90)).Coordinates;
        if (crossings.Length == 0)
        {
            return null;
        }

        var foot = crossings.Select(Shapes.ToPoint).MaxBy(point => (point - Centre).Length);
        var probe = foot + heading * 1e-5;
        return new(foot, Method == Method.Radial ? heading : (probe - _outline.Nearest(probe)).Unit);
    }

    /// <summary>Cuts all round a ring, close enough together for straight lines to join their points at any angle.</summary>
    public List<Ray> Cuts(ViewPoint[] ring)
    {
        List<Ray> cuts = [];
        for (var i = 0; i < ring.Length; i++)
        {
            ViewPoint corner = ring[i], step = ring[(i + 1) % ring.Length] - corner, before = (corner - ring[(i + ring.Length - 1) % ring.Length]).Right;
            var turnDeg = Math.IEEERemainder(step.Right.AzimuthDeg - before.AzimuthDeg, 360);
            var fanCount = Method == Method.Radial ? 1 : Math.Max(1, (int)Math.Ceiling(turnDeg / WidestTurnDeg));
            cuts.AddRange(Enumerable.Range(0, fanCount).Select(k => new Ray(corner, ViewPoint.Polar(1, before.AzimuthDeg + turnDeg * (k + 0.5) / fanCount))));
            var partCount = (int)Math.Ceiling(step.Length / Math.Max(0.02, BeamletDeg / 8));
            var parts = Enumerable.Range(1, partCount - 1).Select(k => corner + step * ((double)k / partCount));
            cuts.AddRange(parts.Select(foot => new Ray(foot, step.Right.Unit)));
        }

        return Method != Method.Radial
            ? cuts
            : [.. cuts.Select(cut => cut.Foot).Concat(Enumerable.Range(0, 360).Select(azimuthDeg => RadialFoot(ViewPoint.Polar(1, azimuthDeg))))
                .OrderBy(foot => (foot - Centre).AzimuthDeg).Select(foot => new Ray(foot, (foot - Centre).Unit))];
    }

    /// <summary>What neighbouring cuts sweep over: in one piece where they do not cross, since a union costs by the piece.</summary>
    private static IEnumerable<Shape> Strips(List<(ViewPoint Foot, ViewPoint Tip)> cuts)
    {
        if (cuts.Count == 2)
        {
            return [Shapes.Hull([cuts[0].Foot, cuts[1].Foot, cuts[0].Tip, cuts[1].Tip])];
        }

        var whole = Shapes.Polygon([.. cuts.Select(cut => cut.Foot), .. cuts.Select(cut => cut.Tip).Reverse()]);
        return whole.IsValid ? [whole] : Strips(cuts[..(cuts.Count / 2 + 1)]).Concat(Strips(cuts[(cuts.Count / 2)..]));
    }

    private ViewPoint RadialFoot(ViewPoint heading)
    {
        heading = heading.Unit;
        var found = Array.BinarySearch(_cornerAzimuthsDeg, heading.AzimuthDeg);
        var (next, count) = (found < 0 ? ~found : found, _cornersByAzimuth.Length);
        ViewPoint start = _cornersByAzimuth[(next + count - 1) % count], side = _cornersByAzimuth[next % count] - start;
        return Centre + heading * ((start - Centre).Cross(side) / heading.Cross(side));
    }

    /// <summary>
    /// Δψ′/Δψ, by Annex 2, section 1.2: the greatest clearance from the contour of a circle of radius ψb + Δψ through
    /// the point. Where the contour is convex, the circle straight outward has all of Δψ.
    /// </summary>
    private double ClearShare(ViewPoint point, ViewPoint foot)
    {
        const int Steps = 48;
        double plainDeg = (point - foot).Length, radiusDeg = BeamletDeg + plainDeg, outwardDeg = (point - foot).AzimuthDeg;
        double Clearance(double turnDeg) => _outline.DistanceDeg(point + ViewPoint.Polar(radiusDeg, outwardDeg + turnDeg)) - radiusDeg;

        // The contour's arcs are chords, whose corners take a little from every clearance.
        var enoughDeg = plainDeg - 2 * Shapes.ChordShare * radiusDeg;
        if (Clearance(0) >= enoughDeg)
        {
            return 1;
        }

        var coarse = Enumerable.Range(0, Steps).Select(step => Clearance(360.0 * step / Steps)).ToArray();
        var bestDeg = 0.0;
        foreach (var step in Enumerable.Range(0, Steps).Where(i => coarse[i] >= Math.Max(coarse[(i + 1) % Steps], coarse[(i + Steps - 1) % Steps])))
        {
            var (turnDeg, clearDeg) = (360.0 * step / Steps, coarse[step]);
            for (var spanDeg = 180.0 / Steps; spanDeg > 0.002 && clearDeg + double.DegreesToRadians(2 * spanDeg) * radiusDeg > bestDeg; spanDeg /= 2)
            {
                double leftDeg = Clearance(turnDeg - spanDeg), rightDeg = Clearance(turnDeg + spanDeg);
                (turnDeg, clearDeg) = Math.Max(leftDeg, rightDeg) <= clearDeg ? (turnDeg, clearDeg) : leftDeg > rightDeg ? (turnDeg - spanDeg, leftDeg) : (turnDeg + spanDeg, rightDeg);
            }

            bestDeg = Math.Max(bestDeg, clearDeg);
        }

        return bestDeg >= enoughDeg ? 1 : bestDeg / plainDeg;
    }
}
