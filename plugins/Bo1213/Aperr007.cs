namespace AntPat.Plugins.Bo1213;

/// <summary>The Bureau's form of BO.1213, for Appendix 30.</summary>
public sealed class Aperr007 : PatternModel
{
    private const double FrequencyGhz = 12.1;

    private static readonly Citation Source = new("ITU-R BO.1213", "1", "APERR_007V01");
    private static readonly NumberParameter PeakGain = NumberParameter.PeakGainDbi(example: 35.5), Diameter = NumberParameter.DiameterM(example: 0.6);

    public override ModelInfo Info { get; } = new()
    {
        Id = "bo1213-aperr007",
        BureauIds = ["APERR_007V01"],
        Title = "Receiving dish of Appendix 30, Regions 1 and 3",
        Summary = "The curves of BO.1213 from the peak gain and the diameter, always at 12.1 GHz. It refuses a main lobe that passes the first side lobe.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = [PeakGain, Diameter, ChoiceParameter.Polarization],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var dish = Dish.Of(Wavelength.DiameterRatio(arguments[Diameter], FrequencyGhz), arguments[PeakGain], Diameter);
        var (g1, phiR) = Bo1213Model.FirstSidelobe(dish);

        // The Bureau computes both curves, so a fault in either refuses both.
        Bo1213Model.CrossPolar(dish);
        return dish.MainLobeEndDeg(g1) <= phiR
            ? Bo1213Model.Of(dish, arguments, Source, [])
            : throw dish.Refusal("Its main lobe then passes the first side lobe, which the Bureau's form does not allow. The model bo1213 does.");
    }
}
