using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AntPat.Service.Vmes.Sampling;

/// <summary>
/// The sampler's functions, good to about 1e-13, for just the arguments that it has. They are Taylor series in plain
/// multiplications and additions, which IEEE 754 fixes to the bit: so a seed gives the same draws on every processor and
/// runtime, which the runtime's own vector functions do not promise. They are also faster (docs/performance.md).
/// </summary>
internal static class VectorMath
{
    private const ulong OneBits = 0x3FF0_0000_0000_0000, RootHalfBits = 0x3FE6_A09E_667F_3BCD, FractionMask = (1UL << 52) - 1;
    private const double TwoTo52 = 1L << 52, Ln2 = 0.6931471805599453;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> All(double value) => Vector512.Create(value);

    /// <summary>The top 52 bits of each word as a number strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> ToUniform(Vector512<ulong> words) =>
        ((words >>> 12) | Vector512.Create(OneBits)).AsDouble() - All(1 - 0.5 / TwoTo52);

    /// <summary>The natural logarithm of a positive, normal number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Log(Vector512<double> x)
    {
        // x = 2^k·m with m from √½ to √2, and log m = 2 artanh s.
        var shifted = x.AsUInt64() + Vector512.Create(OneBits - RootHalfBits);
        var k = ((shifted >>> 52) | All(TwoTo52).AsUInt64()).AsDouble() - All(TwoTo52 + 1023);
        var m = ((shifted & Vector512.Create(FractionMask)) + Vector512.Create(RootHalfBits)).AsDouble();
        var s = (m - All(1)) / (m + All(1));
        var z = s * s;
        var z2 = z * z;
        var low = Line(2, 2.0 / 3, z) + z2 * Line(2.0 / 5, 2.0 / 7, z);
        var high = Line(2.0 / 9, 2.0 / 11, z) + z2 * Line(2.0 / 13, 2.0 / 15, z);
        return k * All(Ln2) + s * (low + z2 * z2 * high);
    }

    /// <summary>e^x for x from -700 to 700.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Exp(Vector512<double> x)
    {
        // Adding 1.5·2^52 rounds x/ln 2 to a whole k, and leaves k in the lowest bits.
        var rounded = x * All(1 / Ln2) + All(1.5 * TwoTo52);
        var r = x - (rounded - All(1.5 * TwoTo52)) * All(Ln2);
        var r2 = r * r;
        var r4 = r2 * r2;
        var low = All(1) + r + r2 * Line(1.0 / 2, 1.0 / 6, r);
        var middle = Line(1.0 / 24, 1.0 / 120, r) + r2 * Line(1.0 / 720, 1.0 / 5040, r);
        var high = Line(1.0 / 40_320, 1.0 / 362_880, r) + r2 * Line(1.0 / 3_628_800, 1.0 / 39_916_800, r);
        return ((low + r4 * (middle + r4 * high)).AsUInt64() + (rounded.AsUInt64() << 52)).AsDouble();
    }

    /// <summary>The sine of a fraction, 0 to 1, of a right angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> SinOfRightAngles(Vector512<double> fraction)
    {
        var x = fraction * All(Math.PI / 2);
        var z = x * x;
        var z2 = z * z;
        var low = Line(1, -1.0 / 6, z) + z2 * Line(1.0 / 120, -1.0 / 5040, z);
        var high = Line(1.0 / 362_880, -1.0 / 39_916_800, z)
            + z2 * (Line(1.0 / 6_227_020_800, -1.0 / 1_307_674_368_000, z) + z2 * All(1.0 / 355_687_428_096_000));
        return x * (low + z2 * z2 * high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Line(double constant, double slope, Vector512<double> x) => All(constant) + All(slope) * x;
}
