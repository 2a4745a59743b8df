namespace AntPat.Plugins.S1428;

/// <summary>The reference earth station pattern of Rec. ITU-R S.1428-1.</summary>
public sealed class S1428Model : PatternModel
{
    private static readonly Citation Source = new("ITU-R S.1428", "1", "recommends 1");
    private static readonly NumberParameter Diameter = NumberParameter.DiameterM(example: 1.2);
    private static readonly NumberParameter Frequency = NumberParameter.FrequencyGhz(example: 12);

    public override ModelInfo Info { get; } = new()
    {
        Id = "s1428",
        Title = "Earth station, for interference studies with non-GSO satellites",
        Summary = "Co-polar gain of a fixed-satellite earth station of at least 20 wavelengths, from 10.7 to 30 GHz. It is an average "
            + "through the side lobes, meant for sums over moving interferers, and not a peak envelope: for a single fixed "
            + "interferer use ITU-R S.465 or S.580.",
        Citation = Source,
        Parameters = [Diameter, Frequency],
    };

    public override Pattern Bind(Arguments arguments)
    {
        double diameterM = arguments[Diameter], frequencyGhz = arguments[Frequency];
        var r = Wavelength.DiameterRatio(diameterM, frequencyGhz);
        if (r < 20)
        {
            var leastDiameterM = Math.Ceiling(20_000 * Wavelength.InMetres(frequencyGhz)) / 1000;
            throw new ParameterException(
                Diameter,
                $"is {diameterM}, which is {r:G4} wavelengths. S.1428 needs at least 20, which is {leastDiameterM} m at {frequencyGhz} GHz.");
        }

        var gMax = 20 * Math.Log10(r) + (r > 100 ? 8.4 : 7.7);
        var g1 = r > 100 ? -1 + 15 * Math.Log10(r) : 29 - 25 * Math.Log10(95 / r);
        var phiM = 20 / r * Math.Sqrt(gMax - g1);
        var phiR = r > 100 ? 15.85 * Math.Pow(r, -0.6) : 95 / r;

        var mainLobe = Piecewise.Table()
            .Below(phiM, Piece.Parabola(gMax, 0.0025, 1 / r))
            .Below(phiR, g1);
        var curve = r switch
        {
            <= 25 => mainLobe.UpTo(33.1, Piece.Log(29, -25)).UpTo(80, -9).Otherwise(-5),
            <= 100 => mainLobe.UpTo(33.1, Piece.Log(29, -25)).UpTo(80, -9).UpTo(120, -4).Otherwise(-9),
            _ => mainLobe.Below(10, Piece.Log(29, -25)).Below(34.1, Piece.Log(34, -30)).Below(80, -12).Below(120, -7).Otherwise(-12),
        };

        return new(curve)
        {
            Figures =
            [
                new("diameter_wavelengths", r, "D/λ."),
                new("peak_gain_dbi", gMax, "Gmax."),
                new("first_sidelobe_dbi", g1, "G1."),
                new("main_lobe_end_deg", phiM, "φm, where the main lobe meets G1."),
                new("first_sidelobe_end_deg", phiR, "Where G1 ends: φr, or 95 λ/D up to 100 wavelengths."),
            ],
            Notices = Notice.IfOutside("FREQUENCY_OUTSIDE_RANGE", Frequency.Name, frequencyGhz, 10.7, 30, Source),
        };
    }
}
