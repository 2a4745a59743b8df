using AntPat.Geodesy;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace AntPat.Service.Coverage.Geometry;

/// <summary>
/// Finds the nearest point of a shape's boundary. It is asked once for each place and a hundred times for each in a
/// concavity, so unlike the library's index it allocates nothing.
/// </summary>
internal sealed class Outline
{
    private const int LeafSize = 4;

    private readonly (ViewPoint Start, ViewPoint Step)[] _segments;
    private readonly IndexedPointInAreaLocator _locator;
    private readonly Envelope _box;

    // A binary tree over runs of segments. Each run lies within a distance of the chord between its ends, which bounds a
    // smooth line far more tightly than a box does.
    private readonly (ViewPoint Start, ViewPoint Step, double RadiusDeg)[] _runs;

    /// <param name="shape">Polygons, at least one.</param>
    public Outline(Shape shape)
    {
        _segments = [.. shape.Rings().SelectMany(ring => ring.Select((point, i) => (point, ring[(i + 1) % ring.Length] - point)))];
        _runs = new (ViewPoint, ViewPoint, double)[2 * _segments.Length + 2];
        (_locator, _box) = (new(shape), shape.EnvelopeInternal);
        Contains(_segments[0].Start); // Builds the locator's index now, before several threads ask at once.
        Build(1, 0, _segments.Length);
    }

    public bool Contains(ViewPoint point) => _box.Covers(point.X, point.Y) && _locator.Locate(point.ToCoordinate()) != Location.Exterior;

    public double DistanceDeg(ViewPoint point) => (Nearest(point) - point).Length;

    public ViewPoint Nearest(ViewPoint point)
    {
        var best = (Point: _segments[0].Start, DistanceDeg: double.MaxValue);
        Search(1, 0, _segments.Length, point, ref best);
        return best.Point;
    }

    private static ViewPoint NearestOn(ViewPoint start, ViewPoint step, ViewPoint point)
    {
        double along = (point - start).Dot(step), whole = step.Dot(step);
        return along <= 0 ? start : start + step * (along >= whole ? 1 : along / whole);
    }

    private void Build(int node, int first, int end)
    {
        var (start, step) = (_segments[first].Start, _segments[end - 1].Start + _segments[end - 1].Step - _segments[first].Start);
        var radiusDeg = _segments[first..end].SelectMany(segment => new[] { segment.Start, segment.Start + segment.Step }).Max(point => (NearestOn(start, step, point) - point).Length);
        _runs[node] = (start, step, radiusDeg);
        if (end - first > LeafSize)
        {
            Build(2 * node, first, (first + end) / 2);
            Build(2 * node + 1, (first + end) / 2, end);
        }
    }

    private double LeastDistanceDeg(int node, ViewPoint point) => (NearestOn(_runs[node].Start, _runs[node].Step, point) - point).Length - _runs[node].RadiusDeg;

    private void Search(int node, int first, int end, ViewPoint point, ref (ViewPoint Point, double DistanceDeg) best)
    {
        if (end - first <= LeafSize)
        {
            for (var i = first; i < end; i++)
            {
                var foot = NearestOn(_segments[i].Start, _segments[i].Step, point);
                best = (foot - point).Length is var distanceDeg && distanceDeg < best.DistanceDeg ? (foot, distanceDeg) : best;
            }

            return;
        }

        var middle = (first + end) / 2;
        var left = (Node: 2 * node, First: first, End: middle, LeastDeg: LeastDistanceDeg(2 * node, point));
        var right = (Node: 2 * node + 1, First: middle, End: end, LeastDeg: LeastDistanceDeg(2 * node + 1, point));
        var (near, far) = left.LeastDeg <= right.LeastDeg ? (left, right) : (right, left);
        if (near.LeastDeg < best.DistanceDeg)
        {
            Search(near.Node, near.First, near.End, point, ref best);
        }

        if (far.LeastDeg < best.DistanceDeg)
        {
            Search(far.Node, far.First, far.End, point, ref best);
        }
    }
}
