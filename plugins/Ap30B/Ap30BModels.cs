namespace AntPat.Plugins.Ap30B;

/// <summary>The earth station pattern of the fixed-satellite Plan.</summary>
public sealed class Ap30BModel : PatternModel
{
    private static readonly Citation Source = new("Radio Regulations, Appendix 30B (Rev. WRC-15)", "", "Annex 1, section 1.6.4, Table 1");
    private static readonly NumberParameter Efficiency = NumberParameter.Efficiency(usual: 0.7);

    public override ModelInfo Info { get; } = new()
    {
        Id = "ap30b",
        Title = "Earth station of the fixed-satellite Plan",
        Summary = "The Plan's dishes are 5.5 m at 6/4 GHz and 2.7 m at 13/11 GHz. The Bureau computes with APEREC015V01, which is the same curve from 100 "
            + "wavelengths up.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = [.. Dish.Parameters(2.7, 13), Efficiency],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var dish = Dish.Read(arguments, Efficiency);
        var g1 = dish.LargeDishSidelobe.G1Dbi;
        var curve = Piecewise.Table()
            .Below(dish.MainLobeEndDeg(g1), dish.MainLobe)
            .UpTo(19.95, Piece.Min(g1, Piece.Log(29, -25)))
            .Otherwise(Piece.Max(Piece.Min(-3.5, Piece.Log(32, -25)), -10));
        return new(curve) { Figures = [.. dish.Figures(), new("first_sidelobe_dbi", g1, "G1."), new("main_lobe_end_deg", dish.MainLobeEndDeg(g1), "φm.")] };
    }
}

/// <summary>The Plan's pattern before WRC-03, and its improved option.</summary>
public sealed class Aperr002 : PatternModel
{
    private static readonly Citation Source = new("Radio Regulations, Appendix 30B", "", "APERR_002V01");
    private static readonly NumberParameter Efficiency = NumberParameter.Efficiency(usual: 0.7);

    private static readonly NumberParameter Sidelobe =
        new("sidelobe_at_1_deg_dbi", "dBi", 29, 32, "A (CoefA) in A − 25 log φ: 32, or 29 for improved side lobes.") { AllowedValues = [29, 32], Example = 32 };

    public override ModelInfo Info { get; } = new()
    {
        Id = "ap30b-aperr002",
        BureauIds = ["APERR_002V01"],
        Title = "Earth station of the fixed-satellite Plan before WRC-03",
        Summary = "The Bureau's form, with its extension to dishes under 100 wavelengths.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = [NumberParameter.PeakGainDbi(example: 50), Efficiency, Sidelobe],
    };

    public override Pattern Bind(Arguments arguments)
    {
        double a = arguments[Sidelobe], phiB = Math.Pow(10, (a + 10) / 25);
        var dish = Dish.Read(arguments, Efficiency).AtLeast(100 / phiB);
        var g1 = 15 * dish.LogR - 30 + a;
        var (phiR, raisedDb) = dish.Wavelengths >= 100 ? (dish.LargeDishSidelobe.EndDeg, 0) : (100 / dish.Wavelengths, 20 - 10 * dish.LogR);
        return dish.ToPattern(dish.Table(g1, phiR).Below(phiB, Piece.Log(a + raisedDb, -25)).Otherwise(-10 + raisedDb), g1, phiR, Source);
    }
}
