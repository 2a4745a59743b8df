namespace AntPat.Plugins.S1528;

/// <summary>The Bureau's forms, which take the beamwidth from the peak gain.</summary>
/// <param name="bureauId">The form's id.</param>
/// <param name="use">What the Bureau chooses it for.</param>
/// <param name="lS">Ls of recommends 1.3, or null for recommends 1.2 with LN = -15.</param>
public abstract class BureauForm(string bureauId, string use, double? lS) : PatternModel
{
    public override ModelInfo Info { get; } = new()
    {
        Id = $"s1528-{bureauId[..9].ToLowerInvariant()}",
        BureauIds = [bureauId],
        Title = $"Non-GSO satellite antenna {use}, the Bureau's form",
        Summary = "A circular beam from the peak gain alone, by Gm = 20 log(D/λ) + 7.7, with far side lobes of 0 dBi.",
        Citation = Envelopes.At($"recommends {(lS is null ? 1.2 : 1.3)}, {bureauId}"),
        Confirmation = Confirmation.TextSeen,
        Parameters = [Envelopes.PeakGain],
    };

    public override Pattern Bind(Arguments arguments)
    {
        double gM = arguments[Envelopes.PeakGain], psiB = Envelopes.HalfBeamwidthDeg(Dish.Read(arguments));
        return lS is { } level ? Envelopes.SmallAperture(gM, psiB, level, lF: 0) : Envelopes.MultipleBeam(gM, psiB, z: 1, lN: -15);
    }
}

public sealed class Apsrec409() : BureauForm("APSREC409V01", "of 35 wavelengths or more", null);

public sealed class Apsrec410() : BureauForm("APSREC410V01", "in a medium orbit, up to 27 000 km", -12);

public sealed class Apsrec411() : BureauForm("APSREC411V01", "in a low orbit, under 2000 km", -6.75);

public sealed class Apsrec414() : BureauForm("APSREC414V01", "in a high orbit", -20);
