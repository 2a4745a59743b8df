using System.Numerics;
using AntPat.Formats.Input;

namespace AntPat.Formats.Measured;

/// <summary>One point of a GRASP far field: its two components as written, and the azimuth φ of its direction.</summary>
internal readonly record struct FieldPoint(Complex First, Complex Second, double PhiDeg)
{
    public double TotalPower => Power(First) + Power(Second);

    public static double Power(Complex field) => field.Real * field.Real + field.Imaginary * field.Imaginary;

    public static FieldPoint Read(TextLines lines, int componentCount, double phiDeg)
    {
        var parts = lines.ReadNumbers(2 * componentCount, "a point's field");
        return new(new(parts[0], parts[1]), new(parts[2], parts[3]), phiDeg);
    }
}

/// <summary>Turns the components that GRASP writes into gains.</summary>
internal static class GraspField
{
    public static readonly FileNotice Scaling = new("GRASP_SCALING_ASSUMED", "The file does not state its scaling; the usual one is assumed, in which levels are dBi.");

    public static void RequireGainPattern(TextLines lines, double icomp, double ncomp)
    {
        if (ncomp != 2)
        {
            throw lines.Error($"NCOMP is {ncomp}, so this is a near field and not a gain pattern. Allowed: 2, a far field.");
        }

        if (Math.Abs(icomp) is not (1 or 2 or 3 or 4 or 9))
        {
            throw lines.Error($"ICOMP is {icomp}{(Math.Abs(icomp) is >= 5 and <= 8 ? ", a ratio of components, which gives no gain" : "")}. Allowed: 1 to 4, or 9.");
        }
    }

    /// <summary>The power in each polarization, by name, for the points of one frequency.</summary>
    public static List<(string Name, Func<FieldPoint, double> Power)> Polarizations(int icomp, IEnumerable<FieldPoint> points)
    {
        if (icomp == 9)
        {
            return [(Cut.Co, point => FieldPoint.Power(point.First)), ("total", point => FieldPoint.Power(point.First))];
        }

        // Neither component need be the wanted one: Eθ vanishes in one plane, and an antenna may be left-handed. So
        // co-polar is the polarization that the antenna has at its peak. Where the file has already split the field
        // that way, its stronger component is taken as it stands.
        var peak = FixedBasis(icomp, points.MaxBy(point => point.TotalPower));
        var size = Math.Sqrt(peak.TotalPower);
        var (a, b) = Math.Min(FieldPoint.Power(peak.First), FieldPoint.Power(peak.Second)) > 0.01 * peak.TotalPower && icomp != 4
            ? (peak.First / size, peak.Second / size)
            : peak.First.Magnitude >= peak.Second.Magnitude ? (Complex.One, Complex.Zero) : (Complex.Zero, Complex.One);
        double Along(FieldPoint point, Complex first, Complex second)
        {
            var field = FixedBasis(icomp, point);
            return FieldPoint.Power(field.First * Complex.Conjugate(first) + field.Second * Complex.Conjugate(second));
        }

        return
        [
            (Cut.Co, point => Along(point, a, b)),
            (Cut.Cross, point => Along(point, -Complex.Conjugate(b), Complex.Conjugate(a))),
            ("total", point => point.TotalPower),
            ("first", point => FieldPoint.Power(point.First)),
            ("second", point => FieldPoint.Power(point.Second)),
        ];
    }

    /// <summary>Eθ and Eφ turn with φ. Ludwig's third definition does not.</summary>
    private static FieldPoint FixedBasis(int icomp, FieldPoint point)
    {
        var (sin, cos) = icomp == 1 ? double.SinCosPi(point.PhiDeg / 180) : (0, 1);
        return point with { First = point.First * cos - point.Second * sin, Second = point.First * sin + point.Second * cos };
    }
}
