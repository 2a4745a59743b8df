using AntPat.Geodesy;

namespace AntPat.Service.Vmes.Pointing;

/// <summary>A k-d tree that counts the points within a distance of another exactly, visiting about √n of them.</summary>
internal sealed class PointTree
{
    private const int LeafSize = 32;

    private readonly Vector3D _low, _high;
    private readonly Memory<Vector3D> _points;
    private readonly PointTree? _left, _right;

    /// <param name="points">At least one. They are reordered and kept.</param>
    /// <param name="cancellation">Stops the building.</param>
    public PointTree(Memory<Vector3D> points, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        _points = points;
        var span = points.Span;
        _low = _high = span[0];
        foreach (var point in span)
        {
            _low = new(double.MinNative(_low.X, point.X), double.MinNative(_low.Y, point.Y), double.MinNative(_low.Z, point.Z));
            _high = new(double.MaxNative(_high.X, point.X), double.MaxNative(_high.Y, point.Y), double.MaxNative(_high.Z, point.Z));
        }

        var leftCount = span.Length > LeafSize ? SplitWidestSide(span) : 0;
        if (leftCount > 0 && leftCount < span.Length)
        {
            (_left, _right) = (new(points[..leftCount], cancellation), new(points[leftCount..], cancellation));
        }
    }

    public int CountNearerThan(Vector3D centre, double distanceSquared)
    {
        Vector3D below = _low - centre, above = centre - _high;
        var nearest = new Vector3D(Gap(below.X, above.X), Gap(below.Y, above.Y), Gap(below.Z, above.Z));
        if (nearest.Dot(nearest) >= distanceSquared)
        {
            return 0;
        }

        var farthest = new Vector3D(double.MinNative(below.X, above.X), double.MinNative(below.Y, above.Y), double.MinNative(below.Z, above.Z));
        if (farthest.Dot(farthest) < distanceSquared)
        {
            return _points.Length;
        }

        if (_left is not null)
        {
            return _left.CountNearerThan(centre, distanceSquared) + _right!.CountNearerThan(centre, distanceSquared);
        }

        var count = 0;
        foreach (var point in _points.Span)
        {
            var offset = point - centre;
            count += offset.Dot(offset) < distanceSquared ? 1 : 0;
        }

        return count;
    }

    private static double Gap(double below, double above) => double.MaxNative(0, double.MaxNative(below, above));

    private int SplitWidestSide(Span<Vector3D> points)
    {
        var size = _high - _low;
        Vector3D axis = size.X >= size.Y && size.X >= size.Z ? new(1, 0, 0) : size.Y >= size.Z ? new(0, 1, 0) : new(0, 0, 1);
        var middle = (_low + _high).Dot(axis) / 2;
        var leftCount = 0;
        for (var i = 0; i < points.Length; i++)
        {
            if (points[i].Dot(axis) <= middle)
            {
                (points[leftCount], points[i]) = (points[i], points[leftCount]);
                leftCount++;
            }
        }

        return leftCount;
    }
}
