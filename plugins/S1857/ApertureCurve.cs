namespace AntPat.Plugins.S1857;

/// <summary>G = (2^(n+1) (n+1)! J_(n+1)(u) / u^(n+1))², with u = π (d/λ) sin θ.</summary>
internal sealed class ApertureCurve(double diameterWavelengths, int illumination, double peakGainDbi) : GainCurve
{
    private readonly int _order = illumination + 1;

    public override IReadOnlyList<double> BreakAnglesDeg => [90];

    public override double LobeWidthDeg => double.RadiansToDegrees(1 / diameterWavelengths);

    protected override void Compute(ReadOnlySpan<double> anglesDeg, Span<double> gainsDbi)
    {
        var scale = _order switch { 1 => 2, 2 => 8, _ => 48 };
        for (var i = 0; i < anglesDeg.Length; i++)
        {
            var u = Math.PI * diameterWavelengths * double.SinPi(Math.Min(anglesDeg[i], 90) / 180);
            // On the axis the quotient is 0/0, so its series stands in.
            var field = u < 1e-4 ? 1 - u * u / (4 * (_order + 1)) : scale * Bessel.J(_order, u) / Math.Pow(u, _order);
            gainsDbi[i] = peakGainDbi + 20 * Math.Log10(Math.Abs(field));
        }
    }
}
