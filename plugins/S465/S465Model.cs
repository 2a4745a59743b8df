namespace AntPat.Plugins.S465;

/// <summary>The earth station pattern of Rec. ITU-R S.465-6.</summary>
public sealed class S465Model : PatternModel
{
    private static readonly Citation Source = new("ITU-R S.465", "6", "recommends 2");
    private static readonly NumberParameter Efficiency = NumberParameter.Efficiency(usual: 0.7);

    private static readonly ChoiceParameter Variant =
        new("variant", ["standard", "receive", "pre1993"], "receive applies Note 5. pre1993 is Note 4, for dishes of up to 100 wavelengths in networks coordinated before 1993.") { Default = "standard" };

    public override ModelInfo Info { get; } = new()
    {
        Id = "s465",
        Title = "Earth station, for coordination, 2 to 31 GHz",
        Summary = "The usual envelope of a fixed-satellite earth station. The text has no main lobe, so inside its least angle the Bureau's is used, with "
            + "a notice.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = [.. Dish.Parameters(3.7, 14.25), Efficiency, Variant],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var (dish, variant) = (Dish.Read(arguments, Efficiency), arguments[Variant]);
        var (r, isOld) = (dish.Wavelengths, variant == "pre1993");
        var phiMin = !isOld ? BureauForm.LeastAngleDeg(r, variant == "receive") : r <= 100 ? 100 / r : throw dish.Refusal("Note 4 is for up to 100.");
        var curve = isOld
            ? Piecewise.Table().Below(phiMin, dish.Table(2 + 15 * dish.LogR, 180).Otherwise(0)).Below(48, Piece.Log(52 - 10 * dish.LogR, -25)).Otherwise(10 - 10 * dish.LogR)
            : Piecewise.Table().Below(phiMin, BureauForm.Curve(dish, variant == "receive")).Below(48, Piece.Log(32, -25)).Otherwise(-10);
        return new(curve)
        {
            Citation = isOld ? Source.At("Note 4") : null,
            Figures = [.. dish.Figures(), new("least_angle_deg", phiMin, "φmin, where the text starts.")],
            Notices = [Notice.MainLobeBorrowed(isOld ? "Appendix 8" : "the Bureau's form", phiMin, Source), .. Dish.FrequencyNotices(arguments, 2, 31, Source)],
        };
    }
}
