namespace AntPat.Plugins.S672;

/// <summary>Recommends 1: a circular or elliptical beam from a single feed.</summary>
public sealed class SingleFeedModel : PatternModel
{
    private const double B = 6.32, FarSidelobeDbi = 0;

    private static readonly Citation Source = S672.At("recommends 1");

    private static readonly NumberParameter Sidelobe =
        new("sidelobe_db", "dB", -25, -20, "LN, the near side lobes under the peak. The text leaves -30 for further study: s672-circular has it.")
        { AllowedValues = [-20, -25], Example = -20 };

    private static readonly NumberParameter AxialRatio =
        new("axial_ratio", "", 1, 10, "z, the major beamwidth over the minor. If left out, that of the two beamwidths, or else 1.") { IsOptional = true };

    private static readonly ChoiceParameter MainLobeEnd =
        new("main_lobe_end", ["printed", "continuous"], "For LN = -25: the printed a = 2.58, which leaves a 5 dB step, or Annex 1's 2.88, which does not.")
        { Default = "printed" };

    private static readonly Notice PrintedStep = new(
        "PRINTED_MAIN_LOBE_END", "For LN = -25 the printed a = 2.58 leaves a 5 dB step. main_lobe_end=continuous uses Annex 1's 2.88.", Source);

    private static readonly Notice ContinuousEnd = new("CONTINUOUS_MAIN_LOBE_END", "a is Annex 1's 2.88, not the 2.58 printed for LN = -25.", Source);

    public override ModelInfo Info { get; } = S672.Info(
        "s672-single-feed",
        "Satellite antenna with a single feed, circular or elliptical beam",
        Source,
        AngleKind.OffAxis,
        "The design objective for a geostationary satellite's simple beam. For an elliptical beam give the major and minor beamwidths, "
            + "and the beamwidth follows the ellipse with the plane of the cut.",
        [S672.PeakGain, Sidelobe, .. BeamEllipse.Parameters, AxialRatio, MainLobeEnd]);

    public override Pattern Bind(Arguments arguments)
    {
        double gM = arguments[S672.PeakGain], lN = arguments[Sidelobe];
        var beam = BeamEllipse.Read(arguments);
        double psiB = beam.WidthDeg / 2, z = beam.AxialRatio(arguments, AxialRatio);
        var isContinuous = lN == -25 && arguments[MainLobeEnd] == "continuous";
        var a = (isContinuous ? 2.88 : 2.58) * Math.Sqrt(1 - (lN == -20 ? 1 : 0.8) * Math.Log10(z));
        var y = B * psiB * Math.Pow(10, 0.04 * (gM + lN - FarSidelobeDbi));
        var lB = Math.Max(0, 15 + lN + 0.25 * gM + 5 * Math.Log10(z));

        // The back lobe has all beyond 90 degrees, however far the rows before it would reach.
        var curve = Piecewise.Table()
            .UpTo(Math.Min(90, a * psiB), Piece.Parabola(gM, 3, psiB))
            .UpTo(Math.Min(90, 0.5 * B * psiB), gM + lN + 20 * Math.Log10(z))
            .UpTo(Math.Min(90, B * psiB), gM + lN)
            .UpTo(Math.Min(90, y), Piece.Log(gM + lN, -25, atDeg: B * psiB))
            .UpTo(90, FarSidelobeDbi)
            .Otherwise(lB);
        var toAxis = S672.ParabolaToAxis(Source, psiB);
        return new(curve)
        {
            Figures =
            [
                new("beamwidth_deg", 2 * psiB, "2ψb in the plane of the cut."),
                new("axial_ratio", z, "z."),
                new("main_lobe_end_deg", a * psiB, "a·ψb."),
                new("first_plateau_end_deg", 0.5 * B * psiB, "0.5·b·ψb."),
                new("plateau_end_deg", B * psiB, "b·ψb."),
                new("far_sidelobe_start_deg", y, "Y."),
                new("back_lobe_dbi", lB, "LB."),
            ],
            Notices = lN == -20 ? [toAxis] : [toAxis, isContinuous ? ContinuousEnd : PrintedStep],
        };
    }
}
