using static AntPat.Plugins.S672.ShapedBeam;

namespace AntPat.Plugins.S672;

/// <summary>Annex 1, section 2.4.1: the general form of recommends 2.1.</summary>
public sealed class Model1() : ShapedModel(
    "s672-model-1",
    "Shaped satellite beam, model 1: any side-lobe level",
    S672.At("Annex 1, section 2.4.1"),
    "A Gaussian skirt, a plateau at any level, and side lobes that fall 6 dB an octave. The skirt is broadened by scanning, surface error "
        + "and blockage (eq. (7)), or by a factor given outright.",
    Sidelobe, Delta, FOverDp(isOptional: true), SurfaceError, BlockageRatio, Blockage, Pedestal, GivenQ)
{
    private static readonly NumberParameter Sidelobe = new("sidelobe_db", "dB", -60, -10, "SL, the plateau under the equivalent peak gain.") { Example = -25 };
    private static readonly NumberParameter Delta = ScanRatio(DeltaMeaning, example: 2, isOptional: true);
    private static readonly NumberParameter SurfaceError = new("surface_error_mm", "mm", 0, 100, "ε, the reflector's r.m.s. surface error.") { Default = 0 };

    private static readonly NumberParameter BlockageRatio =
        new("blockage_ratio", "", 0, 0.9, "Δ, the root of the blocked area over the aperture's area.") { Default = 0 };

    private static readonly ChoiceParameter Blockage = new("blockage", ["central", "edge"], "Where the aperture is blocked.") { Default = "central" };
    private static readonly NumberParameter Pedestal = new("pedestal", "", 0, 1, "A in the illumination 1 − A·r², for edge blockage.") { IsOptional = true };

    private static readonly NumberParameter GivenQ =
        new("broadening_factor", "", 1, 100, "Q outright, in place of all that it is computed from. The text uses 1.1 for a small coverage and 1.3 for a wide one.")
        { IsOptional = true };

    public override Pattern Bind(Arguments arguments)
    {
        var beam = new ShapedBeam(arguments);
        var sL = arguments[Sidelobe];
        var k = 33.12 - 1.55 * sL;
        var beta = Math.Log(0.5 / Math.Pow(10, 0.1 * sL)) / (Math.Pow((16.30 - 3.345 * sL) / (16.56 - 0.775 * sL), 2) - 1);
        double u = 10 * Math.Log10(0.5 * Math.Exp(beta)), v = 4.3429 * beta, w = (-0.26 - 2.57 * sL) / k, z = (77.18 - 2.445 * sL) / k;
        double psi0 = k / beam.R, q = arguments.Find(GivenQ) ?? beam.Q(arguments[Delta]) * ApertureBroadening(arguments);

        var rows = Piecewise.Table()
            .UpTo(w * q * psi0, Piece.Parabola(beam.Gep + u, 4 * v, q * psi0, centreDeg: -0.5 * q * psi0))
            .UpTo(z * q * psi0, beam.Gep + sL);
        return beam.Finish(
            Info.Citation,
            rows,
            Piece.Log(beam.Gep + sL, -20, atDeg: z * q * psi0),
            psi0 / 2,
            ShapedPatterns.BreakFigures(w * q * psi0, z * q * psi0).Prepend(ShapedPatterns.BroadeningFigure(q)),
            arguments.Find(GivenQ) is null ? IfScanOutside(arguments[Delta], 0, 9) : []);
    }

    /// <summary>The factors of eq. (7) other than scanning, with eq. (8).</summary>
    private static double ApertureBroadening(Arguments arguments)
    {
        var errorWavelengths = arguments[SurfaceError] / 1000 / Wavelength.InMetres(arguments[Frequency]);
        if (errorWavelengths > 0.25)
        {
            throw new ParameterException(SurfaceError, $"is {arguments[SurfaceError]}, which is {errorWavelengths:G3} wavelengths. Allowed: up to a quarter of one.");
        }

        var delta = arguments[BlockageRatio];
        var eta = arguments[Blockage] == "central" ? 1 - delta * delta : Math.Pow(1 - (1 - arguments[Pedestal] * Math.Pow(1 - delta, 2)) * delta * delta, 2);
        return Math.Exp(8 * Math.Pow(Math.PI * errorWavelengths, 2)) / Math.Sqrt(eta);
    }
}
