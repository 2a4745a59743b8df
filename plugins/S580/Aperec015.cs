namespace AntPat.Plugins.S580;

/// <summary>The Bureau's form of S.580-6, for all angles and sizes.</summary>
public sealed class Aperec015 : PatternModel
{
    private static readonly Citation Source = new("ITU-R S.580", "6", "APEREC015V01");
    private static readonly NumberParameter Efficiency = NumberParameter.Efficiency(usual: 0.7);

    public override ModelInfo Info { get; } = new()
    {
        Id = "s580-aperec015",
        BureauIds = ["APEREC015V01"],
        Title = "Earth station of S.580, the Bureau's form",
        Summary = "S.580 from the peak gain, with the main lobe of Appendix 7. Under 50 wavelengths it is the pattern of Appendix 8, whose near side lobes "
            + "are 6 dB higher. The Bureau also uses it for Appendix 30B.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = [NumberParameter.PeakGainDbi(example: 50), Efficiency],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var dish = Dish.Read(arguments, Efficiency);
        var (curve, g1, phiR) = Curve(dish);
        return dish.ToPattern(curve, g1, phiR, Source);
    }

    internal static (Piecewise Curve, double G1Dbi, double PhiRDeg) Curve(Dish dish)
    {
        double r = dish.Wavelengths, logR = dish.LogR, phiB = Math.Pow(10, 42.0 / 25);
        var (g1, phiR) = r < 50 ? (2 + 15 * logR, 100 / r) : r < 100 ? (-21 + 25 * logR, 100 / r) : dish.LargeDishSidelobe;
        var table = dish.AtLeast(100 / phiB).Table(g1, phiR);
        var curve = r < 50
            ? table.Below(phiB, Piece.Log(52 - 10 * logR, -25)).Otherwise(10 - 10 * logR)
            : table.UpTo(19.95, Piece.Log(29, -25)).Below(Math.Pow(10, 35.5 / 25), -3.5).Below(phiB, Piece.Log(32, -25)).Otherwise(-10);
        return (curve, g1, phiR);
    }
}
