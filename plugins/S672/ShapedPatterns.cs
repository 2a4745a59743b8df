namespace AntPat.Plugins.S672;

/// <summary>The four patterns for shaped beams of recommends 2 and Annex 1, section 2.6.</summary>
internal static class ShapedPatterns
{
    public static readonly Citation Small = S672.At("recommends 2.1"), Wide = S672.At("recommends 2.2"), ClassB = S672.At("recommends 2.3"),
        Intermediate = S672.At("Annex 1, section 2.6");

    private static readonly Notice CosineInRadians =
        new("COSINE_IN_RADIANS", "The cosine's argument is taken in radians, which is what joins the pieces.", ClassB);

    private static readonly Notice LastPieceCorrected =
        new("LAST_PIECE_CORRECTED", "The printed last piece lacks ψ0 in its numerator; the form of recommends 2.1 is used.", Intermediate);

    public static Pattern ClassASmall(ShapedBeam beam, double delta, params IReadOnlyList<Notice> notices) => Broadened(beam, Small, beam.Q(delta), [], notices);

    public static Pattern ClassAIntermediate(ShapedBeam beam, double delta, params IReadOnlyList<Notice> notices)
    {
        double q = beam.Q(delta), b = beam.B(delta), c = Math.Sqrt(1 + 22 / b) - 1;
        var qi = q + (c / 1.7808 - q) * (delta - 3.5) / 1.5;
        return qi > 0
            ? Broadened(beam, Intermediate, qi, SkirtFigures(b, c), [.. notices, LastPieceCorrected])
            : throw new ParameterException(ShapedBeam.ScanRatio("", 0), $"is {delta}, which makes Qi {qi:G3}. Allowed: 3.5 to 5, or near that.");
    }

    public static Pattern ClassAWide(ShapedBeam beam, double b, params IReadOnlyList<Notice> notices)
    {
        double psiB = 36 / beam.R, c = Math.Sqrt(1 + 22 / b) - 1;
        return WithPlateau(beam, Wide, Piecewise.Table().UpTo(c * psiB, beam.Skirt(b, psiB)), b, c, notices);
    }

    public static Pattern OutsideBoresight(ShapedBeam beam, double b, params IReadOnlyList<Notice> notices)
    {
        double ge = beam.Ge, psiB = 36 / beam.R, c = Math.Sqrt(1 + 17 / b) - 1;
        var rows = Piecewise.Table()
            .UpTo(c * psiB, beam.Skirt(b, psiB))
            .UpTo((c + 1) * psiB, Piece.Formula(deltaPsi => ge - 17 + 18.7012 * Math.Log10(Math.Cos(deltaPsi / psiB - c))));
        return WithPlateau(beam, ClassB, rows, b, c, [.. notices, CosineInRadians]);
    }

    public static IEnumerable<Figure> SkirtFigures(double b, double c)
    {
        yield return new("skirt_steepness_db", b, "B.");
        yield return new("skirt_width_beamlets", c, "C, the width of the skirt in beamlet radii.");
    }

    public static IEnumerable<Figure> BreakFigures(double mainLobeEndDeg, double plateauEndDeg)
    {
        yield return new("main_lobe_end_deg", mainLobeEndDeg, "Where the main lobe's parabola ends.");
        yield return new("plateau_end_deg", plateauEndDeg, "Where the side lobes start to fall.");
    }

    public static Figure BroadeningFigure(double q) => new("broadening_factor", q, "Q, or Qi for an intermediate scan ratio.");

    private static Pattern Broadened(ShapedBeam beam, Citation source, double q, IEnumerable<Figure> figures, IReadOnlyList<Notice> notices)
    {
        var psi0 = 72 / beam.R;
        double mainLobeEndDeg = 0.8904 * q * psi0, plateauEndDeg = 1.9244 * q * psi0;
        var rows = Piecewise.Table()
            .UpTo(mainLobeEndDeg, Piece.Parabola(beam.Gep + 0.256, 13.065, q * psi0, centreDeg: -0.5 * q * psi0))
            .UpTo(plateauEndDeg, beam.Gep - 25);
        var last = Piece.Log(beam.Gep - 25, -20, atDeg: plateauEndDeg);
        return beam.Finish(source, rows, last, psi0 / 2, figures.Prepend(BroadeningFigure(q)).Concat(BreakFigures(mainLobeEndDeg, plateauEndDeg)), notices);
    }

    private static Pattern WithPlateau(ShapedBeam beam, Citation source, PiecewiseBuilder skirt, double b, double c, IReadOnlyList<Notice> notices)
    {
        var psiB = 36 / beam.R;
        var plateauEndDeg = (c + 4.5) * psiB;
        var last = Piece.Log(beam.Ge - 22, -20, atDeg: plateauEndDeg);
        var figures = SkirtFigures(b, c).Concat(BreakFigures(c * psiB, plateauEndDeg));
        return beam.Finish(
            source,
            skirt.UpTo(plateauEndDeg, beam.Ge - 22),
            last,
            psiB,
            source == ClassB ? figures.Append(new("plateau_start_deg", (c + 1) * psiB, "Where the cosine piece ends.")) : figures,
            notices);
    }
}
