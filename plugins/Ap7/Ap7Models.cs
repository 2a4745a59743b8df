namespace AntPat.Plugins.Ap7;

/// <summary>The earth station pattern of Appendix 7 of the Radio Regulations.</summary>
public sealed class Ap7Model : PatternModel
{
    internal static readonly Citation Source = new("Radio Regulations, Appendix 7", "", "Annex 3, eq. (97)");

    public override ModelInfo Info { get; } = new()
    {
        Id = "ap7",
        Title = "Earth station, for a coordination area",
        Summary = "The gain toward the horizon of a dish of 35 wavelengths or more, from 100 MHz to 105 GHz. A missing size or gain follows from Gmax = 20 "
            + "log(D/λ) + 7.7.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = Dish.Parameters(2.4, 14.25),
    };

    public override Pattern Bind(Arguments arguments) => Of(arguments);

    internal static Pattern Of(Arguments arguments)
    {
        var dish = Dish.Read(arguments).AtLeast(35);
        var (g1, phiR) = dish.Wavelengths < 100 ? (-21 + 25 * dish.LogR, 100 / dish.Wavelengths) : dish.LargeDishSidelobe;
        return dish.ToPattern(dish.Table(g1, phiR).Below(36, Piece.Log(29, -25)).Otherwise(-10), g1, phiR, Source, Dish.FrequencyNotices(arguments, 0.1, 105, Source));
    }
}

/// <summary>The Bureau's form of it.</summary>
public sealed class Aperr012 : PatternModel
{
    public override ModelInfo Info { get; } = new()
    {
        Id = "ap7-aperr012",
        BureauIds = ["APERR_012V01"],
        Title = "Earth station of Appendix 7, the Bureau's form",
        Summary = "Appendix 7 with the size always taken from the peak gain, which must be 38.59 dBi or more.",
        Citation = Ap7Model.Source.At("APERR_012V01"),
        Confirmation = Confirmation.TextSeen,
        Parameters = [NumberParameter.PeakGainDbi(example: 50)],
    };

    public override Pattern Bind(Arguments arguments) => Ap7Model.Of(arguments);
}
