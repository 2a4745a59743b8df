namespace AntPat.Plugins.Ap8;

/// <summary>The earth station pattern of Appendix 8 of the Radio Regulations.</summary>
public sealed class Ap8Model : PatternModel
{
    internal static readonly Citation Source = new("Radio Regulations, Appendix 8", "", "Annex III");

    private static readonly Notice TooSmall = new("SIZE_OUTSIDE_RANGE", "The first side lobe reaches past 48 degrees. It is kept to its own end.", Source);

    public override ModelInfo Info { get; } = new()
    {
        Id = "ap8",
        Title = "Earth station, for coordination between geostationary networks",
        Summary = "The pattern to use when nothing better is published, once called AP28 and AP29. A missing size or gain follows from Gmax = 20 log(D/λ) "
            + "+ 7.7.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = Dish.Parameters(2.4, 14.25),
    };

    public override Pattern Bind(Arguments arguments) => Of(arguments);

    internal static Pattern Of(Arguments arguments)
    {
        var dish = Dish.Read(arguments);
        var (g1, isLarge) = (2 + 15 * dish.LogR, dish.Wavelengths >= 100);
        var (phiR, raisedDb) = isLarge ? (dish.LargeDishSidelobe.EndDeg, 0) : (100 / dish.Wavelengths, 20 - 10 * dish.LogR);
        return dish.ToPattern(dish.Table(g1, phiR).Below(48, Piece.Log(32 + raisedDb, -25)).Otherwise(-10 + raisedDb), g1, phiR, Source, phiR > 48 ? [TooSmall] : []);
    }
}

/// <summary>The Bureau's form of it.</summary>
public sealed class Aperr001 : PatternModel
{
    private static readonly NumberParameter PeakGain = new("peak_gain_dbi", "dBi", 9.3, 120, "Gmax, the peak gain.") { Example = 50 };

    public override ModelInfo Info { get; } = new()
    {
        Id = "ap8-aperr001",
        BureauIds = ["APERR_001V01"],
        Title = "Earth station of Appendix 8, the Bureau's form",
        Summary = "Appendix 8 with the size always taken from the peak gain.",
        Citation = Ap8Model.Source.At("APERR_001V01"),
        Confirmation = Confirmation.TextSeen,
        Parameters = [PeakGain],
    };

    public override Pattern Bind(Arguments arguments) => Ap8Model.Of(arguments);
}
