namespace AntPat.Plugins.S1528;

/// <summary>Recommends 1.2.</summary>
public sealed class MultipleBeamModel : PatternModel
{
    private static readonly Citation Source = Envelopes.At("recommends 1.2");
    private static readonly NumberParameter Sidelobe = new("sidelobe_db", "dB", -30, -15, "LN, the near side lobes under the peak.") { AllowedValues = [-15, -20, -25, -30], Example = -20 };
    private static readonly NumberParameter AxialRatio = new("axial_ratio", "", 1, 100, "z, the major beamwidth over the minor. If left out, that of the two beamwidths, or else 1.") { IsOptional = true };

    public override ModelInfo Info { get; } = new()
    {
        Id = "s1528-rec12",
        Title = "Non-GSO satellite antenna with several beams",
        Summary = "A circular or elliptical beam below 30 GHz, with far side lobes of 0 dBi and a back lobe.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = [.. Envelopes.BeamParameters, Sidelobe, AxialRatio],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var beam = Envelopes.ReadBeam(arguments, arguments.Find(AxialRatio) ?? 1);
        double lN = arguments[Sidelobe], z = beam.AxialRatio(arguments, AxialRatio), greatestZ = Math.Pow(10, 1 / Envelopes.Spread(lN));
        return z < greatestZ
            ? Envelopes.MultipleBeam(arguments[Envelopes.PeakGain], beam.WidthDeg / 2, z, lN, Dish.FrequencyNotices(arguments, 0, 30, Source))
            : throw new ParameterException(AxialRatio, $"is {z:G4}, which leaves no main lobe. Allowed with these side lobes: under {greatestZ:G4}.");
    }
}

/// <summary>Recommends 1.3.</summary>
public sealed class SmallApertureModel : PatternModel
{
    private static readonly Citation Source = Envelopes.At("recommends 1.3");
    private static readonly NumberParameter Sidelobe = new("sidelobe_db", "dB", -30, -3, "Ls, where the main lobe meets the side lobes: -6.75 for a low orbit, -12 for a medium one.") { Example = -6.75 };
    private static readonly NumberParameter FarSidelobe = new("far_sidelobe_dbi", "dBi", -30, 30, "LF, the far side lobes.") { Default = 0 };

    public override ModelInfo Info { get; } = new()
    {
        Id = "s1528-rec13",
        Title = "Non-GSO satellite antenna under 35 wavelengths",
        Summary = "For low and medium orbits. The text starts at the half-power angle; inside it the Bureau's main lobe is used, with a notice.",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        Parameters = [.. Envelopes.BeamParameters, Sidelobe, FarSidelobe],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var psiB = Envelopes.ReadBeam(arguments, 1).WidthDeg / 2;
        return Envelopes.SmallAperture(arguments[Envelopes.PeakGain], psiB, arguments[Sidelobe], arguments[FarSidelobe],
        [
            Notice.MainLobeBorrowed("the Bureau's form", psiB, Source),
            .. Notice.IfOutside("SIZE_OUTSIDE_RANGE", "D/λ, judged by the beamwidth,", Math.Sqrt(1200) / psiB, 0, 35, Source),
            .. Dish.FrequencyNotices(arguments, 0, 30, Source),
        ]);
    }
}
