using static AntPat.Plugins.S672.ShapedBeam;

namespace AntPat.Plugins.S672;

/// <summary>Annex 1, section 2.4.2, eq. (10) to (14).</summary>
public sealed class Model2() : ShapedModel(
    "s672-model-2",
    "Shaped satellite beam, model 2: with improvement factors",
    Source,
    "A skirt, a narrow plateau, a straight fall of 10 dB, and side lobes that fall to 3 dBi. Validated up to 120 wavelengths and S = 13, "
        + "for F/D from 0.7 to 1.3.",
    S, FOverD(isOptional: true), K1, K2, Variant)
{
    private const double FarSidelobeDbi = 3;

    private static readonly Citation Source = S672.At("Annex 1, section 2.4.2");
    private static readonly NumberParameter S = ScanRatio(SMeaning, example: 3, isOptional: true), FocalRatio = FOverD();
    private static readonly NumberParameter K1 = new("k1", "", 0.1, 10, "K1: above 1 steepens the skirt.") { Default = 1 };

    private static readonly NumberParameter K2 =
        new("k2", "", 0.2, 5, "K2: above 1 lowers the side lobes. If left out, 1.25 for a shaped reflector and otherwise 1.") { IsOptional = true };

    private static readonly ChoiceParameter Variant = new(
        "variant",
        ["general", "azimuth", "elevation", "simple-beam", "shaped-reflector"],
        "The mean of both planes, one plane, a simple circular or elliptical beam (which needs no scan ratio), or a shaped reflector.")
    { Default = "general" };

    public override Pattern Bind(Arguments arguments)
    {
        var (beam, variant) = (new ShapedBeam(arguments), arguments[Variant]);
        var isShapedReflector = variant == "shaped-reflector";
        double psiB = (isShapedReflector ? 40 : 32) / beam.R, k1 = arguments[K1], k2 = arguments.Find(K2) ?? (isShapedReflector ? 1.25 : 1);
        var b = variant switch
        {
            "general" => beam.B(Math.Max(arguments[S], 1.25)),
            "azimuth" => beam.B(Math.Max(arguments[S], 1.25), 2.15, 1.3),
            "elevation" => beam.B(Math.Max(arguments[S], 1.25), 1.95, 2.0),
            "simple-beam" => 3.25,
            _ => arguments[S] switch { <= 0.75 => 1.3, <= 2.75 and var s => 1.56 - 0.34 * s, _ => 0.62 },
        };
        double c = Math.Sqrt(1 + (20 * k2 - 3) / (k1 * b)) - 1, p = beam.Ge + 3 - 20 * k2;
        var farStartDeg = (c + 4.5) * psiB * Math.Max(1, Math.Pow(10, (p - 10 - FarSidelobeDbi) / 20));

        var rows = Piecewise.Table()
            .Below(c * psiB, beam.Skirt(k1 * b, psiB))
            .Below((c + 0.5) * psiB, p)
            .Below((c + 4.5) * psiB, Piece.Line(p, -2.5 / psiB, atDeg: (c + 0.5) * psiB))
            .Below(farStartDeg, Piece.Log(p - 10, -20, atDeg: (c + 4.5) * psiB));
        var figures = ShapedPatterns.SkirtFigures(b, c).Concat(ShapedPatterns.BreakFigures(c * psiB, (c + 0.5) * psiB))
            .Append(new("straight_fall_end_deg", (c + 4.5) * psiB, "Where the straight fall ends."))
            .Append(new("far_sidelobe_start_deg", farStartDeg, "Where the gain becomes 3 dBi."));
        Notice[] notices =
        [
            .. Notice.IfOutside("DIAMETER_OUTSIDE_RANGE", "D/λ", beam.R, 0, 120, Source),
            .. IfScanOutside(arguments.Find(S) ?? 1, isShapedReflector ? 0.5 : 0, 13),
            .. Notice.IfOutside("F_OVER_D_OUTSIDE_RANGE", FocalRatio.Name, arguments.Find(FocalRatio) ?? 1, 0.7, 1.3, Source),
            new("FAR_SIDELOBES_AT_3_DBI", "The printed range of eq. (13) ends at 0 dBi while the text says 3 dBi; the gain stops at 3.", Source) { BeyondDeg = farStartDeg },
        ];
        return beam.Finish(Source, rows, FarSidelobeDbi, psiB, figures, notices, endDeg: 90);
    }
}
