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
        Confirmation = Confirmation.TextSeen,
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

        var dish = Dish.Of(r, 20 * Math.Log10(r) + (r > 100 ? 8.4 : 7.7), Diameter);
        var (g1, phiR) = r > 100 ? dish.LargeDishSidelobe : (29 - 25 * Math.Log10(95 / r), 95 / r);
        var mainLobe = dish.Table(g1, phiR);
        var curve = r switch
        {
            <= 25 => mainLobe.UpTo(33.1, Piece.Log(29, -25)).UpTo(80, -9).Otherwise(-5),
            <= 100 => mainLobe.UpTo(33.1, Piece.Log(29, -25)).UpTo(80, -9).UpTo(120, -4).Otherwise(-9),
            _ => mainLobe.Below(10, Piece.Log(29, -25)).Below(34.1, Piece.Log(34, -30)).Below(80, -12).Below(120, -7).Otherwise(-12),
        };
        return dish.ToPattern(curve, g1, phiR, Source, Dish.FrequencyNotices(arguments, 10.7, 30, Source));
    }
}
