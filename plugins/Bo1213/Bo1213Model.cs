namespace AntPat.Plugins.Bo1213;

/// <summary>The broadcasting-satellite receiving pattern of Rec. ITU-R BO.1213-1.</summary>
public sealed class Bo1213Model : PatternModel
{
    private static readonly Citation Source = new("ITU-R BO.1213", "1", "Annex 1");
    private static readonly NumberParameter Efficiency = NumberParameter.Efficiency(usual: 0.65);

    public override ModelInfo Info { get; } = new()
    {
        Id = "bo1213",
        Title = "Broadcasting-satellite receiving dish, 11.7 to 12.75 GHz",
        Summary = "The co-polar and cross-polar envelopes of a dish of 11 wavelengths or more.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = [.. Dish.Parameters(0.6, 12), Efficiency, ChoiceParameter.Polarization],
    };

    public override Pattern Bind(Arguments arguments) =>
        Of(Dish.Read(arguments, Efficiency).AtLeast(11), arguments, Source, Dish.FrequencyNotices(arguments, 11.7, 12.75, Source));

    internal static (double G1Dbi, double PhiRDeg) FirstSidelobe(Dish dish) => (29 - 25 * Math.Log10(95 / dish.Wavelengths), 95 / dish.Wavelengths);

    internal static Pattern Of(Dish dish, Arguments arguments, Citation citation, IEnumerable<Notice> notices)
    {
        var (g1, phiR) = FirstSidelobe(dish);
        var curve = arguments[ChoiceParameter.Polarization] == "cross"
            ? CrossPolar(dish)
            : dish.Table(g1, phiR).Below(Math.Pow(10, 34.0 / 25), Piece.Log(29, -25)).Below(70, -5).Otherwise(0);
        return dish.ToPattern(curve, g1, phiR, citation, notices);
    }

    internal static Piecewise CrossPolar(Dish dish)
    {
        double gMax = dish.PeakGainDbi, phi0 = 2 / dish.Wavelengths * Math.Sqrt(1200), phi1 = phi0 / 2 * Math.Sqrt(10.1875), phi2 = Math.Pow(10, 26.0 / 25);
        var c = 21 - 25 * Math.Log10(phi1) - (gMax - 17);
        return c >= 0 || phi2 < phi1 ? throw dish.Refusal($"With a peak gain of {gMax:G4} dBi the cross-polar curve is not defined: C must be negative, and φ1 at most φ2.") : Piecewise.Table()
            .Below(0.25 * phi0, gMax - 25)
            .Below(0.44 * phi0, Piece.Line(gMax - 25, 8 / (0.19 * phi0), atDeg: 0.25 * phi0))
            .Below(phi0, gMax - 17)
            .Below(phi1, Piece.Line(gMax - 17, c / (phi1 - phi0), atDeg: phi0))
            .Below(phi2, Piece.Log(21, -25))
            .Below(70, -5)
            .Otherwise(0);
    }
}
