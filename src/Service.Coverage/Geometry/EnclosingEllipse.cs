using AntPat.Geodesy;

namespace AntPat.Service.Coverage.Geometry;

/// <summary>An ellipse of directions, in the view centred on it, where its radii are true angles.</summary>
internal sealed record EnclosingEllipse(SatelliteView View, double SemiMajorDeg, double SemiMinorDeg, double OrientationDeg)
{
    private const int MostSteps = 20_000;
    private const double Tolerance = 1e-8, ThinnestDeg = 1e-4;

    /// <summary>The ellipse of least area round a convex polygon.</summary>
    public static EnclosingEllipse Around(IReadOnlyList<Vector3D> corners, SatelliteView view, CancellationToken cancellation)
    {
        for (var round = 0; ; round++)
        {
            var points = corners.Select(view.Project).ToArray();
            var (centre, xx, xy, yy) = WeightedSpread(points, cancellation);
            if (round < 2)
            {
                view = view.CentredOn(view.Direction(centre));
                continue;
            }

            double mean = (xx + yy) / 2, half = double.Hypot((xx - yy) / 2, xy), orientationDeg = (90 * double.Atan2Pi(2 * xy, xx - yy) + 180) % 180;
            var shape = new EnclosingEllipse(view, Math.Sqrt(mean + half), Math.Sqrt(Math.Max(mean - half, 1e-14)), orientationDeg);
            var scale = points.Max(point => point.Length / shape.RadiusDeg(point.AzimuthDeg));

            // A lone line has a hair's width, and the least ellipse round so thin a rectangle would be √2 times its length.
            return scale * shape.SemiMinorDeg < ThinnestDeg
                ? shape with { SemiMajorDeg = points.Max(point => point.Length) + ThinnestDeg, SemiMinorDeg = ThinnestDeg }
                : shape with { SemiMajorDeg = scale * shape.SemiMajorDeg, SemiMinorDeg = scale * shape.SemiMinorDeg };
        }
    }

    public double RadiusDeg(double azimuthDeg)
    {
        var along = ViewPoint.Polar(1, azimuthDeg - OrientationDeg);
        return 1 / double.Hypot(along.X / SemiMajorDeg, along.Y / SemiMinorDeg);
    }

    /// <summary>A polygon that contains the ellipse, in another view. Its corners are even steps of the normal apart.</summary>
    public Shape ToShape(SatelliteView other)
    {
        const int Count = 720;
        var major = ViewPoint.Polar(1, OrientationDeg);
        var byNormal = Enumerable.Range(0, Count).Select(i => ViewPoint.Polar(1, 360.0 * i / Count)).Select(normal => Math.Atan2(SemiMinorDeg * normal.Y, SemiMajorDeg * normal.X));
        return Shapes.Hull(byNormal.Concat(Enumerable.Range(0, Count).Select(i => 2 * Math.PI * i / Count))
            .Select(t => major * (SemiMajorDeg * Math.Cos(t)) - major.Right * (SemiMinorDeg * Math.Sin(t)))
            .Select(point => other.Project(View.Direction(point * (1 + 2e-5)))));
    }

    /// <summary>Khachiyan's algorithm with Wolfe's away steps: the weights under which the points' spread is the ellipse.</summary>
    private static (ViewPoint Centre, double Xx, double Xy, double Yy) WeightedSpread(ViewPoint[] points, CancellationToken cancellation)
    {
        var weights = new double[points.Length];
        Array.Fill(weights, 1.0 / points.Length);
        for (var step = 0; ; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (centre, xx, xy, yy) = (default(ViewPoint), 0.0, 0.0, 0.0);
            for (var i = 0; i < points.Length; i++)
            {
                centre += points[i] * weights[i];
            }

            for (var i = 0; i < points.Length; i++)
            {
                var (x, y) = points[i] - centre;
                (xx, xy, yy) = (xx + weights[i] * x * x, xy + weights[i] * x * y, yy + weights[i] * y * y);
            }

            // At the optimum no point's leverage is above 3, and every point with weight has 3.
            var (highest, lowest, determinant) = ((Index: 0, Leverage: 0.0), (Index: 0, Leverage: double.MaxValue), xx * yy - xy * xy);
            for (var i = 0; i < points.Length; i++)
            {
                var (x, y) = points[i] - centre;
                var leverage = 1 + (yy * x * x - 2 * xy * x * y + xx * y * y) / determinant;
                highest = leverage > highest.Leverage ? (i, leverage) : highest;
                lowest = leverage < lowest.Leverage && weights[i] > 0 ? (i, leverage) : lowest;
            }

            var (chosen, kappa) = highest.Leverage - 3 >= 3 - lowest.Leverage ? highest : lowest;
            if (!(determinant > 0) || Math.Abs(kappa - 3) < Tolerance || step == MostSteps)
            {
                return (centre, xx, xy, yy);
            }

            var emptying = -weights[chosen] / (1 - weights[chosen]);
            var share = Math.Max((kappa - 3) / (3 * (kappa - 1)), emptying);
            for (var i = 0; i < points.Length; i++)
            {
                weights[i] *= 1 - share;
            }

            weights[chosen] = share == emptying ? 0 : weights[chosen] + share;
        }
    }
}
