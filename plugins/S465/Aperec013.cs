namespace AntPat.Plugins.S465;

/// <summary>The Bureau's form of the earlier edition, S.465-5.</summary>
public sealed class Aperec013 : PatternModel
{
    private static readonly Citation Source = new("ITU-R S.465", "5", "APEREC013V01");
    private static readonly NumberParameter Efficiency = NumberParameter.Efficiency(usual: 0.7);

    public override ModelInfo Info { get; } = new()
    {
        Id = "s465-aperec013",
        BureauIds = ["APEREC013V01"],
        Title = "Earth station of S.465-5, the Bureau's form",
        Summary = "The earlier edition, from the peak gain, with a main lobe and a first side lobe.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = [NumberParameter.PeakGainDbi(example: 50), Efficiency],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var phiB = Math.Pow(10, 42.0 / 25);
        var dish = Dish.Read(arguments, Efficiency).AtLeast(100 / phiB);
        var (g1, phiR) = dish.Wavelengths > 100 ? (32, 1) : (-18 + 25 * dish.LogR, 100 / dish.Wavelengths);
        return dish.ToPattern(dish.Table(g1, phiR).Below(phiB, Piece.Log(32, -25)).Otherwise(-10), g1, phiR, Source);
    }
}
