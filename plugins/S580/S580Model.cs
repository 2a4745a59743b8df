namespace AntPat.Plugins.S580;

/// <summary>The design objective of Rec. ITU-R S.580-6.</summary>
public sealed class S580Model : PatternModel
{
    private static readonly Citation Source = new("ITU-R S.580", "6", "recommends 1 and Note 5");
    private static readonly NumberParameter Efficiency = NumberParameter.Efficiency(usual: 0.7);

    private static readonly Notice TooSmall = new("SIZE_OUTSIDE_RANGE", "The text is for 50 wavelengths or more. The Bureau's form for smaller dishes is used.", Source);

    public override ModelInfo Info { get; } = new()
    {
        Id = "s580",
        Title = "Earth station, design objective",
        Summary = "The objective for 90 % of the side-lobe peaks of a dish of 50 wavelengths or more. Its first 20 degrees bind only directions within 3 "
            + "degrees of the geostationary arc. For an aperture that is not circular, give the diameter of a circle of the same area.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = [.. Dish.Parameters(2.4, 14.25), Efficiency],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var dish = Dish.Read(arguments, Efficiency);
        var (bureau, g1, phiR) = Aperec015.Curve(dish);
        var phiMin = Math.Max(1, 100 / dish.Wavelengths);
        return dish.Wavelengths < 50 ? dish.ToPattern(bureau, g1, phiR, Source, TooSmall) : dish.ToPattern(
            Piecewise.Table().Below(phiMin, bureau).UpTo(20, Piece.Log(29, -25)).UpTo(26.3, -3.5).Below(48, Piece.Log(32, -25)).Otherwise(-10),
            g1,
            phiR,
            Source,
            Notice.MainLobeBorrowed("Appendix 7", phiMin, Source.At("Note 6")));
    }
}
