using AntPat.Formats.Areas;
using AntPat.Geodesy;

namespace AntPat.Service.Coverage.Geometry;

/// <summary>The places that see a satellite at an elevation or higher, and the way between them and its view. On the ground, x is longitude.</summary>
internal sealed class VisibleEarth
{
    private const int RimPointCount = 1440;
    private const double ToleranceDeg = 1e-4;

    private readonly Dictionary<ViewPoint, ViewPoint> _rimOnGround = [];

    public VisibleEarth(SatelliteView view, double minElevationDeg)
    {
        (View, MinElevationDeg) = (view, minElevationDeg);
        var rim = Enumerable.Range(0, RimPointCount).Select(i => RimAt(360.0 * i / RimPointCount)).ToArray();
        var seen = Array.ConvertAll(rim, ToView);
        seen.Zip(rim).ToList().ForEach(pair => _rimOnGround[pair.First] = pair.Second);
        (OnGround, InView) = (Shapes.Polygon(rim), Shapes.Polygon(seen));
    }

    public SatelliteView View { get; }

    public double MinElevationDeg { get; }

    public Shape OnGround { get; }

    public Shape InView { get; }

    public ViewPoint ToView(ViewPoint ground) => View.Project(new EarthSite(ground.Y, ground.X));

    /// <summary>The part of a shape in the view that meets the visible Earth, with enough points for straight edges on the ground to follow it.</summary>
    public Shape ToGround(Shape shape) => Regions.Union(shape.Intersection(InView).Polygons().Select(polygon => Shapes.Polygon(polygon.Rings().Select(ring =>
    {
        List<ViewPoint> points = [];
        var onGround = Array.ConvertAll(ring, Ground);
        for (var i = 0; i < ring.Length; i++)
        {
            Follow(ring[i], onGround[i], ring[(i + 1) % ring.Length], onGround[(i + 1) % ring.Length], points, 0);
        }

        return points;
    })).Valid()));

    private static ViewPoint ToPoint(EarthSite site) => new(site.LonDeg, site.LatDeg);

    // Near the limb a ray's rounding moves its footprint far, so the rim's own points are kept as they were found.
    private ViewPoint Ground(ViewPoint seen) => _rimOnGround.TryGetValue(seen, out var rim) ? rim : ToPoint(View.Ground(seen));

    private void Follow(ViewPoint start, ViewPoint startOnGround, ViewPoint end, ViewPoint endOnGround, List<ViewPoint> points, int depth)
    {
        var strayDeg = Math.Abs((ToView((startOnGround + endOnGround) * 0.5) - start).Cross((end - start).Unit));

        // A short edge may be a step between two patterns, on which no point has the contour's gain.
        var isShort = (end - start).Length < 0.05;
        if (depth == 16 || (isShort ? strayDeg < 8 * ToleranceDeg : strayDeg < ToleranceDeg && (endOnGround - startOnGround).Length < 1))
        {
            points.Add(startOnGround);
            return;
        }

        var middle = (start + end) * 0.5;
        var middleOnGround = Ground(middle);
        Follow(start, startOnGround, middle, middleOnGround, points, depth + 1);
        Follow(middle, middleOnGround, end, endOnGround, points, depth + 1);
    }

    private ViewPoint RimAt(double azimuthDeg)
    {
        var heading = ViewPoint.Polar(1, azimuthDeg);
        EarthSite At(double arcDeg)
        {
            var (sin, cos) = double.SinCosPi(arcDeg / 180);
            return new(180 * double.AsinPi(sin * heading.Y), View.LonDeg + 180 * double.Atan2Pi(sin * heading.X, cos));
        }

        // A sphere's answer, corrected: elevation falls by 1 to 1.18 degrees for each degree of arc.
        var cosElevation = double.CosPi(MinElevationDeg / 180);
        var rimDeg = 180 * double.AcosPi(Wgs84.EquatorialRadiusKm / GeostationaryArc.RadiusKm * cosElevation) - MinElevationDeg;
        for (var step = 0; step < 5; step++)
        {
            rimDeg += (View.ElevationDeg(At(rimDeg)) - MinElevationDeg) / (1 + 0.178 * double.SinPi(MinElevationDeg / 180));
        }

        return ToPoint(At(rimDeg - 1e-7));
    }
}
