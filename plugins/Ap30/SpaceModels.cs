namespace AntPat.Plugins.Ap30;

/// <summary>A space station pattern of Appendices 30, 30A and 30B, as the Bureau defines it.</summary>
/// <param name="number">The number in its id.</param>
/// <param name="title">What it is for.</param>
/// <param name="figures">Where the Appendices draw it.</param>
/// <param name="crossPolarDepthDb">How far under the peak the cross-polar curve is at its highest.</param>
/// <param name="curves">Its co-polar and cross-polar curves.</param>
/// <param name="beamlet">Its Bmin, if it has a fast roll-off.</param>
public abstract class SpaceModel(int number, string title, string figures, double crossPolarDepthDb, Func<Curves, (Piecewise Co, Piecewise Cross)> curves, NumberParameter? beamlet = null)
    : PatternModel
{
    public override ModelInfo Info { get; } = new()
    {
        Id = $"ap30-apsrr{number}",
        BureauIds = [$"APSRR_{number}V01"],
        Title = title,
        Summary = "A circular or elliptical satellite beam, co-polar or cross-polar. It follows the Bureau's manual; Appendices 30 and 30A themselves were "
            + "not seen.",
        Citation = new("Radio Regulations", "", $"{figures}; APSRR_{number}V01"),
        Confirmation = Confirmation.TextSeen,
        Parameters = [NumberParameter.SpacePeakGainDbi, .. BeamEllipse.Parameters, .. new[] { beamlet }.OfType<Parameter>(), ChoiceParameter.Polarization],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var (peakGainDbi, beam, beamletDeg) = (arguments.Find(NumberParameter.SpacePeakGainDbi), BeamEllipse.Read(arguments), beamlet is null ? 0 : arguments[beamlet]);
        var (co, cross) = curves(new(peakGainDbi, beam.WidthDeg, beamletDeg));
        var isCross = arguments[ChoiceParameter.Polarization] == "cross";
        (bool Applies, string Code, string Message)[] notices =
        [
            (peakGainDbi is null, "RELATIVE_GAIN", "Without peak_gain_dbi, gains are in dB from the peak."),
            (beam.WidthDeg < beamletDeg, "BEAM_NARROWER_THAN_BEAMLET", "The beam is narrower than its beamlet."),
            (isCross && peakGainDbi < crossPolarDepthDb, "CROSS_POLAR_ON_FLOOR", "The peak gain is so low that the whole cross-polar curve is at 0 dBi."),
        ];
        return new(isCross ? cross : co)
        {
            Figures = [new("beamwidth_deg", beam.WidthDeg, "φ0 in the plane of the cut."), new("plan_gain_dbi", 44.45 - 10 * Math.Log10(beam.MajorDeg * beam.MinorDeg), "The Plans' peak gain for this ellipse.")],
            Notices = [.. notices.Where(each => each.Applies).Select(each => new Notice(each.Code, each.Message, Info.Citation))],
        };
    }
}

public sealed class Apsrr401() : SpaceModel(
    401, "Broadcasting satellite, Region 2", "Appendix 30, Fig. 10; 30A, Fig. 7", 30, curves => (curves.Region2, curves.AtMost30DbDown(curves.Region2)));

public sealed class Apsrr402() : SpaceModel(
    402,
    "Satellite of the Plans, with fast roll-off",
    "Appendix 30, Figs. 11A and 11B; 30A, Figs. C and 8; 30B, Annex 1, section 1.7",
    30,
    curves => (curves.FastRollOff(-25.23), curves.AtMost30DbDown(curves.FastRollOff(-25.23))),
    new("beamlet_deg", "deg", 0.001, 18, "Bmin: 0.6 in Regions 1 and 3, 0.8 in Region 2; in Appendix 30B, 0.8 at 13/11 GHz and 1.6 at 6/4 GHz.") { Example = 0.8 });

public sealed class Apsrr403() : SpaceModel(
    403, "Broadcasting satellite, receiving, Regions 1 and 3, 1988", "Appendix 30A, Fig. B", 30, curves => (curves.Receive, curves.ReceiveCross1988));

public sealed class Apsrr404() : SpaceModel(
    404, "Broadcasting satellite, receiving, Regions 1 and 3, after WRC-97", "Appendix 30A, with BO.1296", 35, curves => (curves.Receive, curves.ReceiveCross1997));

public sealed class Apsrr405() : SpaceModel(
    405, "Broadcasting satellite, transmitting, Regions 1 and 3", "Appendix 30, Fig. 9", 33, curves => (curves.Transmit, curves.TransmitCross));

public sealed class Apsrr406() : SpaceModel(
    406,
    "Broadcasting satellite, transmitting, with improved fast roll-off",
    "Appendix 30, Fig. 13, with BO.1445",
    33,
    curves => (curves.FastRollOff(-25.3).Min(curves.Transmit), curves.TransmitCross),
    new("beamlet_deg", "deg", 0.001, 18, "Bmin.") { Default = 0.6 });
