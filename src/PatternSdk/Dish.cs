namespace AntPat.PatternSdk;

/// <summary>A circular aperture's size and gain, and the parabolic main lobe that most earth station patterns share.</summary>
public sealed class Dish
{
    private static readonly NumberParameter Gain = NumberParameter.PeakGainDbi(example: 0), Diameter = NumberParameter.DiameterM(example: 1), Frequency = NumberParameter.FrequencyGhz(example: 1);

    private readonly NumberParameter _sizeSource, _gainSource;

    private Dish(double wavelengths, double peakGainDbi, NumberParameter sizeSource, NumberParameter gainSource) =>
        (Wavelengths, PeakGainDbi, _sizeSource, _gainSource) = (wavelengths, peakGainDbi, sizeSource, gainSource);

    /// <summary>r = D/λ.</summary>
    public double Wavelengths { get; }

    /// <summary>Gmax.</summary>
    public double PeakGainDbi { get; }

    /// <summary>log r.</summary>
    public double LogR => Math.Log10(Wavelengths);

    /// <summary>Gmax − 0.0025 (r φ)².</summary>
    public Piece MainLobe => Piece.Parabola(PeakGainDbi, 0.0025, 1 / Wavelengths);

    /// <summary>The first side lobe of a large dish: G1 = −1 + 15 log r, up to φr = 15.85 r^−0.6.</summary>
    public (double G1Dbi, double EndDeg) LargeDishSidelobe => (-1 + 15 * LogR, 15.85 * Math.Pow(Wavelengths, -0.6));

    /// <summary>The parameters that <see cref="Read"/> reads, each optional: the peak gain, the diameter and the frequency. The example has the last two.</summary>
    public static IReadOnlyList<Parameter> Parameters(double exampleDiameterM, double exampleFrequencyGhz) =>
    [
        new NumberParameter(Gain.Name, Gain.Unit, Gain.Minimum, Gain.Maximum, "Gmax. Give this, or the diameter and the frequency, or all three: what is left out follows from the rest.") { IsOptional = true },
        NumberParameter.DiameterM(exampleDiameterM).AsOptional(),
        NumberParameter.FrequencyGhz(exampleFrequencyGhz).AsOptional(),
    ];

    /// <summary>Takes <c>peak_gain_dbi</c>, or <c>diameter_m</c> with <c>frequency_ghz</c>, or both, and derives what is missing.</summary>
    /// <param name="arguments">The values given.</param>
    /// <param name="efficiency">The model's parameter for η in Gmax = 10 log(η π² r²). Without one, Gmax = 20 log r + 7.7.</param>
    /// <exception cref="ParameterException">Neither is given.</exception>
    public static Dish Read(Arguments arguments, NumberParameter? efficiency = null)
    {
        double OffsetDb() => efficiency is null ? 7.7 : 10 * Math.Log10(arguments[efficiency] * Math.PI * Math.PI);
        return (arguments.Find(Gain), arguments.Find(Diameter) is { } diameterM ? Wavelength.DiameterRatio(diameterM, arguments[Frequency]) : (double?)null) switch
        {
            ({ } gainDbi, { } r) => new(r, gainDbi, Diameter, Gain),
            ({ } gainDbi, null) => new(Math.Pow(10, (gainDbi - OffsetDb()) / 20), gainDbi, Gain, Gain),
            (null, { } r) => new(r, 20 * Math.Log10(r) + OffsetDb(), Diameter, Diameter),
            _ => throw new ParameterException(Gain, "is required, unless diameter_m and frequency_ghz are given."),
        };
    }

    /// <summary>A dish by a rule of the model's own.</summary>
    /// <param name="wavelengths">r.</param>
    /// <param name="peakGainDbi">Gmax.</param>
    /// <param name="source">The parameter that a refusal names.</param>
    public static Dish Of(double wavelengths, double peakGainDbi, NumberParameter source) => new(wavelengths, peakGainDbi, source, source);

    /// <summary>Refuses a dish under a size.</summary>
    /// <exception cref="ParameterException">It is smaller.</exception>
    public Dish AtLeast(double wavelengths) => Wavelengths >= wavelengths ? this : throw Refusal(FormattableString.Invariant($"This pattern needs at least {wavelengths:G4}."));

    /// <summary>An error that gives the dish's size and then a sentence, and names the parameter that the size came from.</summary>
    public ParameterException Refusal(string sentence) => new(_sizeSource, FormattableString.Invariant($"makes the antenna {Wavelengths:G5} wavelengths across. {sentence}"));

    /// <summary>φm, where the main lobe falls to the first side lobe.</summary>
    /// <exception cref="ParameterException">That side lobe is above the peak.</exception>
    public double MainLobeEndDeg(double g1Dbi) => PeakGainDbi >= g1Dbi
        ? 20 / Wavelengths * Math.Sqrt(PeakGainDbi - g1Dbi)
        : throw new ParameterException(
            _gainSource, FormattableString.Invariant($"makes the peak gain {PeakGainDbi:G4} dBi, under the first side lobe of {g1Dbi:G4} dBi that {Wavelengths:G4} wavelengths have."));

    /// <summary>The first two rows of a table: the main lobe below φm, and G1 below φr. If φm passes φr, the main lobe holds up to φm.</summary>
    /// <exception cref="ParameterException">G1 is above the peak.</exception>
    public PiecewiseBuilder Table(double g1Dbi, double firstSidelobeEndDeg) => Piecewise.Table().Below(MainLobeEndDeg(g1Dbi), MainLobe).Below(firstSidelobeEndDeg, g1Dbi);

    /// <summary>The pattern of a curve begun with <see cref="Table"/>, with its figures, and a notice if φm passes φr.</summary>
    public Pattern ToPattern(GainCurve curve, double g1Dbi, double firstSidelobeEndDeg, Citation citation, params IEnumerable<Notice> notices)
    {
        var endDeg = MainLobeEndDeg(g1Dbi);
        return new(curve)
        {
            Figures =
            [
                .. Figures(),
                new("first_sidelobe_dbi", g1Dbi, "G1."),
                new("main_lobe_end_deg", endDeg, "φm, where the main lobe meets G1."),
                new("first_sidelobe_end_deg", firstSidelobeEndDeg, "φr, where G1 ends."),
            ],
            Notices = endDeg <= firstSidelobeEndDeg
                ? [.. notices]
                : [.. notices, new("MAIN_LOBE_PASSES_FIRST_SIDELOBE", "The main lobe ends beyond the first side lobe's range, which the text does not cover. It is kept to its own end.", citation)],
        };
    }

    /// <summary><c>diameter_wavelengths</c> and <c>peak_gain_dbi</c>.</summary>
    public IEnumerable<Figure> Figures() => [new("diameter_wavelengths", Wavelengths, "D/λ."), new("peak_gain_dbi", PeakGainDbi, "Gmax.")];

    /// <summary>A notice if a frequency was given and is outside the range that the recommendation states.</summary>
    public static IReadOnlyList<Notice> FrequencyNotices(Arguments arguments, double minimumGhz, double maximumGhz, Citation citation) =>
        arguments.Find(Frequency) is { } frequencyGhz ? Notice.IfOutside("FREQUENCY_OUTSIDE_RANGE", Frequency.Name, frequencyGhz, minimumGhz, maximumGhz, citation) : [];
}
