namespace AntPat.Plugins.F699;

/// <summary>The fixed wireless envelope of Rec. ITU-R F.699-8.</summary>
public sealed class F699Model : PatternModel
{
    private static readonly Citation Source = new("ITU-R F.699", "8", "recommends 2");
    private static readonly NumberParameter Frequency = NumberParameter.FrequencyGhz(example: 12.7), PeakGain = NumberParameter.PeakGainDbi(example: 50), Diameter = NumberParameter.DiameterM(example: 3);
    private static readonly NumberParameter Beamwidth = new("beamwidth_deg", "deg", 0.01, 180, "The half-power beamwidth, when neither the gain nor the diameter is known.") { IsOptional = true };

    public override ModelInfo Info { get; } = new()
    {
        Id = "f699",
        Title = "Fixed wireless antenna, peak side lobes, 100 MHz to 86 GHz",
        Summary = "The envelope for a single interferer. A missing size or gain follows from Gmax = 20 log(D/λ) + 7.7. Exactly 1 and 70 GHz belong to the "
            + "band above.",
        Citation = Source,
        Confirmation = Confirmation.ImplementationsAgree,
        Parameters = [.. Dish.Parameters(3, 12.7).SkipLast(1), Frequency, Beamwidth],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var dish = arguments.Find(Beamwidth) is not { } widthDeg ? Dish.Read(arguments)
            : (arguments.Find(PeakGain) ?? arguments.Find(Diameter)) is null ? Dish.Of(70 / widthDeg, 44.5 - 20 * Math.Log10(widthDeg), Beamwidth)
            : throw new ParameterException(Beamwidth, "is given with the gain or the diameter. It is only for when neither is known.");
        double r = dish.Wavelengths, logR = dish.LogR, g1 = 2 + 15 * logR;
        var (phiE, c, phiB, gB) = (arguments[Frequency], r > 100) switch
        {
            ( < 1, _) => (100 / dish.AtLeast(0.63).Wavelengths, 52 - 10 * logR, 144.5 * Math.Pow(r, -0.2), -2 - 5 * logR),
            ( < 70, true) => (dish.LargeDishSidelobe.EndDeg, 32, 48, -10),
            ( < 70, false) => (100 / r, 52 - 10 * logR, 48, 10 - 10 * logR),
            (_, true) => (dish.LargeDishSidelobe.EndDeg, 32, 120, -20),
            _ => (100 / r, 52 - 10 * logR, 120, -10 * logR),
        };
        return dish.ToPattern(dish.Table(g1, phiE).Below(phiB, Piece.Log(c, -25)).Otherwise(gB), g1, phiE, Source, Dish.FrequencyNotices(arguments, 0.1, 86, Source));
    }
}
