using AntPat.PatternSdk;

namespace Acme;

/// <summary>An invented maker's envelope, to show all that a model needs.</summary>
public sealed class AcmeDishModel : PatternModel
{
    private static readonly Citation Source = new("Example data sheet", "1", "section 2");
    private static readonly NumberParameter Diameter = NumberParameter.DiameterM(example: 0.6);
    private static readonly NumberParameter Frequency = NumberParameter.FrequencyGhz(example: 14.25);
    private static readonly NumberParameter Efficiency = new("efficiency", "", 0.3, 1, "The aperture's efficiency.") { Default = 0.65 };

    public override ModelInfo Info { get; } = new()
    {
        Id = "acme-dish",
        Title = "An example Ku-band dish",
        Summary = "A parabolic main lobe, a plateau 20 dB down, and side lobes that fall 25 dB a decade to -10 dBi.",
        Citation = Source,
        Parameters = [Diameter, Frequency, Efficiency],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var r = Wavelength.DiameterRatio(arguments[Diameter], arguments[Frequency]);
        if (r < 10)
        {
            throw new ParameterException(Diameter, $"is {r:G3} wavelengths. Allowed: 10 or more.");
        }

        var peakDbi = 10 * Math.Log10(arguments[Efficiency] * Math.Pow(Math.PI * r, 2));
        var beamwidthDeg = 70 / r;
        var curve = Piecewise.Table()
            .Below(beamwidthDeg * Math.Sqrt(20.0 / 12), Piece.Parabola(peakDbi, 12, beamwidthDeg))
            .Below(2 * beamwidthDeg, peakDbi - 20)
            .AtLeast(-10)
            .Otherwise(Piece.Log(peakDbi - 20, -25, atDeg: 2 * beamwidthDeg));
        return new(curve)
        {
            Figures = [new("peak_gain_dbi", peakDbi, "The gain on the axis."), new("beamwidth_deg", beamwidthDeg, "Between the half-power points.")],
            Notices = Notice.IfOutside("FREQUENCY_OUTSIDE_RANGE", Frequency.Name, arguments[Frequency], 10.7, 14.5, Source),
        };
    }
}
