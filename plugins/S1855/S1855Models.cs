namespace AntPat.Plugins.S1855;

/// <summary>The alternative earth station pattern of Rec. ITU-R S.1855-0.</summary>
public sealed class S1855Model : PatternModel
{
    private static readonly Citation Source = new("ITU-R S.1855", "0", "recommends 2");
    private static readonly ChoiceParameter Variant = new("variant", ["standard", "receive"], "receive starts the side lobes at 2.5 degrees at most (Note 7).") { Default = "standard" };

    public override ModelInfo Info { get; } = new()
    {
        Id = "s1855",
        Title = "Earth station, circular or elliptical, 2 to 31 GHz",
        Summary = "An alternative to S.465 for 15 wavelengths or more, up to 3 dB higher away from the plane of the geostationary arc. The diameter is "
            + "that of a circle of the same area. The text has no main lobe, so the Bureau's is used, with a notice.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = [.. Dish.Parameters(1.2, 14), Aperture.Efficiency, .. Aperture.ShapeParameters, Variant],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var aperture = new Aperture(arguments);
        var phiMin = Math.Min(aperture.PhiMinDeg, arguments[Variant] == "receive" ? 2.5 : 180);
        return aperture.ToPattern(phiMin, 48, 30.2, [Notice.MainLobeBorrowed("the Bureau's form", phiMin, Source), .. Dish.FrequencyNotices(arguments, 2, 31, Source)]);
    }
}

/// <summary>The Bureau's form of it.</summary>
public sealed class Aperec023 : PatternModel
{
    private static readonly NumberParameter Frequency = new("frequency_ghz", "GHz", 2, 31, "Frequency. It is needed only with D_GSO.") { IsOptional = true, Example = 14 };

    public override ModelInfo Info { get; } = new()
    {
        Id = "s1855-aperec023",
        BureauIds = ["APEREC023V01"],
        Title = "Transmitting earth station of S.1855, the Bureau's form",
        Summary = "S.1855 from the peak gain, with a main lobe and without Note 7. D_GSO may not be under the equivalent diameter.",
        Citation = new("ITU-R S.1855", "0", "APEREC023V01"),
        Confirmation = Confirmation.TextSeen,
        Parameters = [NumberParameter.PeakGainDbi(example: 43), Aperture.Efficiency, Frequency, .. Aperture.ShapeParameters],
    };

    public override Pattern Bind(Arguments arguments) => new Aperture(arguments) is { K: >= 1 } aperture
        ? aperture.ToPattern(aperture.PhiMinDeg, Math.Pow(10, 42.0 / 25), Math.Pow(10, 37.0 / 25))
        : throw new ParameterException(Aperture.GsoDiameter, "is less than the equivalent diameter, which the Bureau's form does not allow. The model s1855 does.");
}
