namespace AntPat.Service.Vmes.Rain;

/// <summary>The coefficients of γ = k·R^α in dB/km: Rec. ITU-R P.838-3, from 1 to 1000 GHz.</summary>
internal readonly record struct SpecificAttenuation(double K, double Alpha)
{
    private static readonly Curve KHorizontal = new(
        [-5.33980, -0.35351, -0.23789, -0.94158], [-0.10008, 1.26970, 0.86036, 0.64552], [1.13098, 0.45400, 0.15354, 0.16817], -0.18961, 0.71147);

    private static readonly Curve KVertical = new(
        [-3.80595, -3.44965, -0.39902, 0.50167], [0.56934, -0.22911, 0.73042, 1.07319], [0.81061, 0.51059, 0.11899, 0.27195], -0.16398, 0.63297);

    private static readonly Curve AlphaHorizontal = new(
        [-0.14318, 0.29591, 0.32177, -5.37610, 16.1721], [1.82442, 0.77564, 0.63773, -0.96230, -3.29980], [-0.55187, 0.19822, 0.13164, 1.47828, 3.43990], 0.67849, -1.95537);

    private static readonly Curve AlphaVertical = new(
        [-0.07771, 0.56727, -0.20238, -48.2991, 48.5833], [2.33840, 0.95545, 1.14520, 0.791669, 0.791459], [-0.76284, 0.54039, 0.26809, 0.116226, 0.116479], -0.053739, 0.83433);

    public static SpecificAttenuation For(double frequencyGhz, double elevationDeg, double tiltDeg)
    {
        var x = Math.Log10(frequencyGhz);
        double kH = Math.Pow(10, KHorizontal.At(x)), kV = Math.Pow(10, KVertical.At(x)), productH = kH * AlphaHorizontal.At(x), productV = kV * AlphaVertical.At(x);
        var w = Math.Pow(double.CosPi(elevationDeg / 180), 2) * double.CosPi(tiltDeg / 90);
        var k = (kH + kV + (kH - kV) * w) / 2;
        return new(k, (productH + productV + (productH - productV) * w) / (2 * k));
    }

    public double DbPerKm(double rainRateMmH) => K * Math.Pow(rainRateMmH, Alpha);

    private sealed record Curve(double[] A, double[] B, double[] C, double M, double C0)
    {
        public double At(double x) => A.Select((a, j) => a * Math.Exp(-Math.Pow((x - B[j]) / C[j], 2))).Sum() + M * x + C0;
    }
}
