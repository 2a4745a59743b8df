namespace AntPat.Plugins.S672;

/// <summary>Annex 1, section 1.1: a circular beam from a single feed.</summary>
public sealed class CircularModel : PatternModel
{
    private const double B = 6.32;

    private static readonly Citation Source = S672.At("Annex 1, section 1.1");
    private static readonly NumberParameter Beamwidth = new("beamwidth_deg", "deg", 0.001, 180, "2ψ0, the half-power beamwidth.") { Example = 2 };

    private static readonly NumberParameter Sidelobe =
        new("sidelobe_db", "dB", -30, -10, "Ls, the near side lobes under the peak. -10 is the Bureau's, for Article 22.") { AllowedValues = [-10, -20, -25, -30], Example = -25 };

    public override ModelInfo Info { get; } = S672.Info(
        "s672-circular",
        "Satellite antenna with a single feed, circular beam",
        Source,
        AngleKind.OffAxis,
        "The envelope of a simple circular beam, with near side lobes 20, 25 or 30 dB down and a floor of 0 dBi. It has no back lobe.",
        S672.PeakGain, Beamwidth, Sidelobe);

    /// <summary>a, in half beamwidths.</summary>
    internal static double MainLobeEnd(double sidelobeDb) => sidelobeDb switch { -10 => 1.83, -20 => 2.58, -25 => 2.88, _ => 3.16 };

    public override Pattern Bind(Arguments arguments)
    {
        double gM = arguments[S672.PeakGain], psi0 = arguments[Beamwidth] / 2, lS = arguments[Sidelobe];
        var a = MainLobeEnd(lS);
        var psi1 = psi0 * Math.Pow(10, (gM + lS + 20) / 25);

        var curve = Piecewise.Table()
            .UpTo(a * psi0, Piece.Parabola(gM, 3, psi0))
            .UpTo(B * psi0, gM + lS)
            .UpTo(psi1, Piece.Log(gM + lS + 20, -25, atDeg: psi0))
            .Otherwise(0);
        return new(curve)
        {
            Figures =
            [
                new("main_lobe_end_deg", a * psi0, "a·ψ0."),
                new("plateau_end_deg", B * psi0, "b·ψ0."),
                new("far_sidelobe_start_deg", psi1, "ψ1, where the gain reaches 0 dBi."),
            ],
            Notices = [S672.ParabolaToAxis(Source, psi0), .. Notice.IfOutside("SIDELOBE_OUTSIDE_RANGE", Sidelobe.Name, lS, -30, -20, Source)],
        };
    }
}
