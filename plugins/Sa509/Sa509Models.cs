namespace AntPat.Plugins.Sa509;

/// <summary>The space research pattern of Rec. ITU-R SA.509-3.</summary>
public sealed class Sa509Model : PatternModel
{
    internal static readonly Citation Source = new("ITU-R SA.509", "3", "recommends 1.1");

    private static readonly NumberParameter Efficiency = NumberParameter.Efficiency(usual: null), Diameter = NumberParameter.DiameterM(example: 34);
    private static readonly NumberParameter PeakGain = new("peak_gain_dbi", "dBi", 0, 120, "G0. Give this and the beamwidth, or the diameter, the frequency and the efficiency.") { IsOptional = true, Example = 68 };
    private static readonly NumberParameter Beamwidth = new("beamwidth_deg", "deg", 0.001, 180, "2φ0, the full half-power beamwidth.") { IsOptional = true, Example = 0.07 };
    private static readonly ChoiceParameter Entries = new("entries", ["single", "multiple"], "One interferer, or the sum of many, with side lobes 3 dB lower.") { Default = "single" };

    public override ModelInfo Info { get; } = new()
    {
        Id = "sa509",
        Title = "Space research or radio astronomy antenna, below 30 GHz",
        Summary = "The envelope of a dish of 100 wavelengths or more.",
        Citation = Source,
        Confirmation = Confirmation.ImplementationsAgree,
        Parameters =
        [
            PeakGain, Beamwidth, new NumberParameter(Diameter.Name, "m", 0.01, 1000, Diameter.Description) { IsOptional = true },
            new NumberParameter("frequency_ghz", "GHz", 0.001, 1000, "Frequency.") { IsOptional = true }, Efficiency, Entries,
        ],
    };

    public override Pattern Bind(Arguments arguments)
    {
        if (arguments.Find(Beamwidth) is { } widthDeg)
        {
            return arguments.Find(Diameter) is null
                ? Of(arguments[PeakGain], widthDeg / 2, arguments[Entries] == "single", arguments)
                : throw new ParameterException(Beamwidth, "is given with the diameter. Allowed: one or the other.");
        }

        var dish = Dish.Read(arguments, Efficiency);
        return Of(dish.PeakGainDbi, 20 * Math.Sqrt(3) / dish.Wavelengths, arguments[Entries] == "single", arguments);
    }

    internal static Pattern Of(double g0, double phi0, bool isSingle, Arguments arguments)
    {
        double lowerDb = isSingle ? 0 : 3, phi1 = phi0 * Math.Sqrt((17 + lowerDb) / 3), phi2 = Math.Pow(10, (49 - g0) / 25);
        if (phi2 < phi1 || phi2 > 48)
        {
            throw new ParameterException(PeakGain, $"is {g0:G4}, which starts the side lobes at {phi2:G3} degrees. Allowed: between the main lobe's end, {phi1:G3}, and 48.");
        }

        var curve = Piecewise.Table()
            .Below(phi1, Piece.Parabola(g0, 3, phi0))
            .Below(phi2, g0 - 17 - lowerDb)
            .Below(48, Piece.Log(32 - lowerDb, -25))
            .Below(80, -10 - lowerDb)
            .Below(120, -5 - lowerDb)
            .Otherwise(-10 - lowerDb);
        return new(curve)
        {
            Citation = isSingle ? null : Source.At("recommends 1.2"),
            Figures = [new("peak_gain_dbi", g0, "G0."), new("beamwidth_deg", 2 * phi0, "2φ0."), new("main_lobe_end_deg", phi1, "φ1."), new("first_sidelobe_end_deg", phi2, "φ2.")],
            Notices = [.. Notice.IfOutside("SIZE_OUTSIDE_RANGE", "D/λ, judged by the beamwidth,", 20 * Math.Sqrt(3) / phi0, 100, 1e6, Source), .. Dish.FrequencyNotices(arguments, 0, 30, Source)],
        };
    }
}

/// <summary>The Bureau's form of it.</summary>
public sealed class Aperec029 : PatternModel
{
    private static readonly NumberParameter PeakGain = NumberParameter.PeakGainDbi(example: 68);
    private static readonly NumberParameter Beamwidth = new("beamwidth_deg", "deg", 0.001, 180, "2φ0, the full half-power beamwidth.") { Example = 0.07 };

    public override ModelInfo Info { get; } = new()
    {
        Id = "sa509-aperec029",
        BureauIds = ["APEREC029V01"],
        Title = "Space research antenna, the Bureau's form",
        Summary = "SA.509 for a single interferer, from the gain and the beamwidth. The Bureau's id comes from one source only.",
        Citation = Sa509Model.Source.At("recommends 1.1; APEREC029V01"),
        Confirmation = Confirmation.ImplementationsAgree,
        Parameters = [PeakGain, Beamwidth],
    };

    public override Pattern Bind(Arguments arguments) => Sa509Model.Of(arguments[PeakGain], arguments[Beamwidth] / 2, isSingle: true, arguments);
}
