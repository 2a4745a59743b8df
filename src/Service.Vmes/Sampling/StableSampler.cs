using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static AntPat.Service.Vmes.Sampling.VectorMath;

namespace AntPat.Service.Vmes.Sampling;

/// <summary>A symmetric stable law with characteristic function exp(−|c·t|^α): S.1857, Annex 1, eq. (1).</summary>
[GenerateSerializer, Immutable, Alias("antpat.AxisLaw")]
internal sealed record AxisLaw(double Alpha, double ScaleDeg);

/// <summary>
/// Draws from a stable law by the method of Chambers, Mallows and Stuck: with V uniform within a right angle and W
/// exponential, X = c · sin αV · (cos V)^(−1/α) · (cos((1 − α)V)/W)^((1 − α)/α). One instance serves one thread.
/// </summary>
internal sealed class StableSampler(AxisLaw law)
{
    /// <summary>Vectors drawn at a time: few enough that the passes over them stay in the first-level cache.</summary>
    public const int BlockVectors = 64;

    // Under this, 1/α overflows on the way, and the law has long since become its limit: each draw is 0 or unbounded.
    private readonly double _alpha = Math.Max(law.Alpha, 1e-9);
    private readonly Vector512<ulong>[] _words = new Vector512<ulong>[2 * BlockVectors];

    /// <summary>Fills one block. The steps are separate loops, each short enough for the processor to overlap its rounds.</summary>
    public void Fill(ref RandomStream random, Span<Vector512<double>> drawsDeg)
    {
        random.Fill(_words);
        ReadOnlySpan<Vector512<ulong>> angles = _words.AsSpan(0, BlockVectors), exponentials = _words.AsSpan(BlockVectors);
        PutRatio(angles, exponentials, drawsDeg);
        PutLogarithm(drawsDeg);
        PutExponent(angles, drawsDeg);
        PutPower(drawsDeg);
        PutDraw(angles, drawsDeg);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutRatio(ReadOnlySpan<Vector512<ulong>> angles, ReadOnlySpan<Vector512<ulong>> exponentials, Span<Vector512<double>> values)
    {
        var factor = All(Math.Abs(1 - _alpha));
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = SinOfRightAngles(All(1) - factor * ToUniform(angles[i])) / -Log(ToUniform(exponentials[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutLogarithm(Span<Vector512<double>> values)
    {
        var factor = All(1 - _alpha);
        foreach (ref var value in values)
        {
            value = factor * Log(value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutExponent(ReadOnlySpan<Vector512<ulong>> angles, Span<Vector512<double>> values)
    {
        var inverseAlpha = All(1 / _alpha);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = (values[i] - Log(SinOfRightAngles(All(1) - ToUniform(angles[i])))) * inverseAlpha;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PutPower(Span<Vector512<double>> values)
    {
        // Past e^±600 a draw is as good as 0, or as far round the circle as any other.
        foreach (ref var value in values)
        {
            value = Exp(Vector512.MinNative(Vector512.MaxNative(value, All(-600)), All(600)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutDraw(ReadOnlySpan<Vector512<ulong>> angles, Span<Vector512<double>> values)
    {
        Vector512<double> alpha = All(_alpha), scaleDeg = All(law.ScaleDeg);
        for (var i = 0; i < values.Length; i++)
        {
            var turned = alpha * ToUniform(angles[i]);
            var size = scaleDeg * SinOfRightAngles(Vector512.MinNative(turned, All(2) - turned)) * values[i];
            values[i] = size | (angles[i] << 63).AsDouble();
        }
    }
}
