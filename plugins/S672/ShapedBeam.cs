namespace AntPat.Plugins.S672;

/// <summary>The parameters and terms that the shaped-beam patterns share. Their angle is Δψ, outside the coverage contour.</summary>
internal readonly struct ShapedBeam(Arguments arguments)
{
    public static readonly NumberParameter EdgeGain = new("edge_gain_dbi", "dBi", 0, 100, "Ge, the gain at the edge of coverage.") { Example = 30 };
    public static readonly NumberParameter Diameter = NumberParameter.DiameterM(example: 2.4);
    public static readonly NumberParameter Frequency = NumberParameter.FrequencyGhz(example: 12);

    public static readonly NumberParameter Floor =
        new("floor_dbi", "dBi", -100, 50, "The least gain to return. Annex 1 suggests 0 for interference studies.") { IsOptional = true };

    private static readonly NumberParameter AnyScanRatio = ScanRatio("", 0), AnyFOverD = FOverD(), AnyFOverDp = FOverDp();

    public double Ge { get; } = arguments[EdgeGain];

    /// <summary>D/λ.</summary>
    public double R { get; } = Wavelength.DiameterRatio(arguments[Diameter], arguments[Frequency]);

    public double Gep => Ge + 3;

    /// <param name="description">Starts with the symbol and a colon.</param>
    /// <param name="example">The value in the model's example.</param>
    /// <param name="isOptional">Whether some uses of the model need none.</param>
    public static NumberParameter ScanRatio(string description, double example, bool isOptional = false) =>
        new("scan_ratio", "", 0, 200, description) { Symbol = description.Split(':')[0], Example = example, IsOptional = isOptional };

    public static NumberParameter FOverD(bool isOptional = false) =>
        new("f_over_d", "", 0.1, 10, "F/D, the focal length over the diameter.") { Example = 1, IsOptional = isOptional };

    public static NumberParameter FOverDp(bool isOptional = false) =>
        new("f_over_dp", "", 0.1, 10, "F/Dp, the focal length over the parent paraboloid's diameter 2(d + h).") { Example = 0.35, IsOptional = isOptional };

    /// <summary>Q, the broadening of a beam scanned by δ: Annex 1, eq. (9).</summary>
    public double Q(double delta)
    {
        var exponent = 0.000075 * Math.Pow((delta - 0.5) / (Math.Pow(arguments[AnyFOverDp], 2) + 0.02), 2);
        return exponent < 6
            ? Math.Pow(10, exponent)
            : throw new ParameterException(AnyScanRatio, $"is {delta}, which broadens the beam a million times. Allowed: a smaller one, or a greater f_over_dp.");
    }

    /// <summary>B, the steepness of the main lobe's skirt at a scan ratio S.</summary>
    public double B(double s, double constant = 2.05, double scanFactor = 1.65, NumberParameter? scanRatio = null)
    {
        double b0 = constant + 0.5 * (arguments[AnyFOverD] - 1) + 0.0025 * R, deltaB = scanFactor * Math.Pow(R, -0.55);
        var b = b0 - (s - 1.25) * deltaB;
        return b > 0 ? b : throw new ParameterException(
            scanRatio ?? AnyScanRatio, $"is {s:G6}, which makes B {b:G3}. B must be positive, so with this antenna the ratio must be under {1.25 + b0 / deltaB:F2}.");
    }

    /// <summary>The skirt Ge − B((1 + Δψ/ψb)² − 1).</summary>
    public Piece Skirt(double b, double psiB) => Piece.Parabola(Ge + b, b, psiB, centreDeg: -psiB);

    /// <summary>Completes a pattern: the floor, the end of its range, and the figures that all shaped beams have.</summary>
    public Pattern Finish(
        Citation source, PiecewiseBuilder rows, Piece lastRow, double beamletRadiusDeg, IEnumerable<Figure> figures, IReadOnlyList<Notice> notices, int endDeg = 18)
    {
        var curve = rows.AtLeast(arguments.Find(Floor)).Otherwise(lastRow).HeldBeyond(endDeg);
        var held = new Notice("GAIN_HELD_BEYOND_END", $"The pattern ends {endDeg} degrees outside the contour; beyond that its last gain is held.", source)
        { BeyondDeg = endDeg };
        return new(curve) { Citation = source, Figures = figures.Concat(CommonFigures(curve, beamletRadiusDeg)), Notices = [.. notices, held] };
    }

    private IEnumerable<Figure> CommonFigures(GainCurve curve, double beamletRadiusDeg)
    {
        yield return new("diameter_wavelengths", R, "D/λ.");
        yield return new("equivalent_peak_gain_dbi", Gep, "Gep.");
        yield return new("beamlet_radius_deg", beamletRadiusDeg, "ψb, half the component beamwidth.");
        if (curve.Invert(CancellationToken.None).AngleDeg(Ge - 22) is { } rollOffDeg)
        {
            yield return new("roll_off_22_db_deg", rollOffDeg, "Where the gain is 22 dB under Ge. Annex 1, section 2.5 expects 64 to 80 times λ/D.");
        }
    }
}
