namespace AntPat.Plugins.S672;

/// <summary>The Bureau's forms of Annex 1, section 1.1, for the limits of Article 22.</summary>
public abstract class BureauForm(string bureauId, double lS) : PatternModel
{
    public override ModelInfo Info { get; } = new()
    {
        Id = $"s672-{bureauId[..9].ToLowerInvariant()}",
        BureauIds = [bureauId],
        Title = $"Satellite antenna with side lobes {-lS} dB down, the Bureau's form",
        Summary = "The single-feed envelope of S.672 with its parabola continued to the axis. The Bureau's own sheet was not seen.",
        Citation = S672.At($"Annex 1, section 1.1; {bureauId}"),
        Confirmation = Confirmation.ImplementationsAgree,
        Parameters = [NumberParameter.SpacePeakGainDbi, .. BeamEllipse.Parameters],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var peakGainDbi = arguments.Find(NumberParameter.SpacePeakGainDbi);
        double gM = peakGainDbi ?? 0, psi0 = BeamEllipse.Read(arguments).WidthDeg / 2;
        var curve = Piecewise.Table()
            .AtLeast(peakGainDbi is null ? null : 0)
            .UpTo(CircularModel.MainLobeEnd(lS) * psi0, Piece.Parabola(gM, 3, psi0))
            .UpTo(6.32 * psi0, gM + lS)
            .Otherwise(Piece.Log(gM + lS + 20, -25, atDeg: psi0));
        return new(curve) { Notices = peakGainDbi is null ? [new("RELATIVE_GAIN", "Without peak_gain_dbi, gains are in dB from the peak.", Info.Citation)] : [] };
    }
}

public sealed class Apsrec407() : BureauForm("APSREC407V01", -10);

public sealed class Apsrec408() : BureauForm("APSREC408V01", -20);
