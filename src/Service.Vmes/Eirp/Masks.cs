namespace AntPat.Service.Vmes.Eirp;

/// <summary>The reference off-axis density of S.1857, Annex 1, eq. (11).</summary>
internal static class ReferenceMask
{
    public const double FirstAngleDeg = 2;
    public const double LowestDbw40Khz = -14.04;

    /// <summary>Both sides of each step.</summary>
    public static IEnumerable<double> BreakAnglesDeg => new[] { 7, 9.2, 48 }.SelectMany(angleDeg => new[] { angleDeg - 1e-9, angleDeg });

    public static double Dbw40Khz(double offAxisDeg) => offAxisDeg switch
    {
        < 7 => 25 - 25 * Math.Log10(offAxisDeg),
        < 9.2 => 4,
        < 48 => 28 - 25 * Math.Log10(offAxisDeg),
        _ => -14,
    };
}

/// <summary>How often the reference may be passed by each excess: S.1857, Annex 1, eq. (12).</summary>
internal static class StatisticalMask
{
    public static IReadOnlyList<double> ExcessesDb { get; } = [.. Enumerable.Range(0, 41).Select(step => step / 4.0)];

    public static IReadOnlyList<double> Probabilities { get; } = [.. ExcessesDb.Select(x => Math.Exp(0.016 * x * x - 0.561 * x - 1.297))];
}
