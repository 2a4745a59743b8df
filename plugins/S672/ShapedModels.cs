using static AntPat.Plugins.S672.ShapedBeam;

namespace AntPat.Plugins.S672;

/// <summary>A shaped-beam model: the antenna's parameters, those that the model adds, and the floor.</summary>
public abstract class ShapedModel(string id, string title, Citation source, string summary, params Parameter[] parameters) : PatternModel
{
    private protected const string DeltaMeaning =
        "δ: the angle from the centre of the coverage area's smallest ellipse to its edge in this cut, over the component beamwidth.";

    private protected const string SMeaning = "S: the angle from the boresight to the edge of coverage in this cut, over the component beamwidth.";

    public override ModelInfo Info { get; } =
        S672.Info(id, title, source, AngleKind.OutsideContour, summary, [EdgeGain, Diameter, Frequency, .. parameters, Floor]);

    private protected IReadOnlyList<Notice> IfScanOutside(double scanRatio, double minimum, double maximum) =>
        Notice.IfOutside("SCAN_RATIO_OUTSIDE_RANGE", "scan_ratio", scanRatio, minimum, maximum, Info.Citation);
}

public sealed class ClassASmallModel() : ShapedModel(
    "s672-class-a-small",
    "Shaped satellite beam, class A, small scan ratio",
    ShapedPatterns.Small,
    "For a beam whose boresight is inside its coverage area, with δ up to 3.5.",
    Delta,
    FOverDp())
{
    private static readonly NumberParameter Delta = ScanRatio(DeltaMeaning, example: 2);

    public override Pattern Bind(Arguments arguments) => ShapedPatterns.ClassASmall(new(arguments), arguments[Delta], IfScanOutside(arguments[Delta], 0, 3.5));
}

public sealed class ClassAIntermediateModel() : ShapedModel(
    "s672-class-a-intermediate",
    "Shaped satellite beam, class A, intermediate scan ratio",
    ShapedPatterns.Intermediate,
    "The interim pattern that joins the small and the wide class A patterns, for δ from 3.5 to 5.",
    Delta,
    FOverDp(),
    FOverD())
{
    private static readonly NumberParameter Delta = ScanRatio(DeltaMeaning, example: 4.25);

    public override Pattern Bind(Arguments arguments) =>
        ShapedPatterns.ClassAIntermediate(new(arguments), arguments[Delta], IfScanOutside(arguments[Delta], 3.5, 5));
}

public sealed class ClassAWideModel() : ShapedModel(
    "s672-class-a-wide",
    "Shaped satellite beam, class A, wide scan ratio",
    ShapedPatterns.Wide,
    "For a beam whose boresight is inside its coverage area, with S of 5 or more.",
    S,
    FOverD())
{
    private static readonly NumberParameter S = ScanRatio(SMeaning, example: 6);

    public override Pattern Bind(Arguments arguments) =>
        ShapedPatterns.ClassAWide(new(arguments), new ShapedBeam(arguments).B(arguments[S]), IfScanOutside(arguments[S], 5, S.Maximum));
}

public sealed class ClassBModel() : ShapedModel(
    "s672-class-b",
    "Shaped satellite beam, class B",
    ShapedPatterns.ClassB,
    "For a beam whose boresight is outside its coverage area.",
    S,
    FOverD())
{
    private static readonly NumberParameter S = ScanRatio(SMeaning, example: 4);

    public override Pattern Bind(Arguments arguments) => ShapedPatterns.OutsideBoresight(new(arguments), new ShapedBeam(arguments).B(arguments[S]));
}

public sealed class ChoosingModel() : ShapedModel(
    "s672-shaped",
    "Shaped satellite beam, by whichever pattern applies",
    S672.At("recommends 2"),
    "Chooses among the four shaped-beam patterns by the antenna's class and its scan ratios, and says in a notice which it chose. "
        + "It needs f_over_dp for a small scan ratio, f_over_d for a wide one or class B, and both in between.",
    Delta,
    S,
    Class,
    FOverDp(isOptional: true),
    FOverD(isOptional: true))
{
    private static readonly NumberParameter Delta = ScanRatio(DeltaMeaning, example: 2);
    private static readonly NumberParameter S = new("boresight_scan_ratio", "", 0, 200, $"{SMeaning} If left out, the same as δ.") { IsOptional = true };

    private static readonly ChoiceParameter Class =
        new("antenna_class", ["a", "b"], "a if the boresight is inside the coverage area, b if it is outside.") { Default = "a" };

    private static readonly Notice DeltaCapped = new(
        "SCAN_RATIO_CAPPED", "With δ above 5 and S under 5 no pattern is recommended; the interim one is used with δ = 5.", S672.At("recommends 2.4"));

    public override Pattern Bind(Arguments arguments)
    {
        var beam = new ShapedBeam(arguments);
        double delta = arguments[Delta], s = arguments.Find(S) ?? delta;
        double B() => beam.B(s, scanRatio: arguments.Find(S) is null ? Delta : S);
        static Notice Chose(string model, Citation source) => new("PATTERN_CHOSEN", $"The pattern chosen is {model}.", source);

        if (arguments[Class] == "b")
        {
            return ShapedPatterns.OutsideBoresight(beam, B(), Chose("s672-class-b", ShapedPatterns.ClassB));
        }

        if (delta <= 3.5)
        {
            return ShapedPatterns.ClassASmall(beam, delta, Chose("s672-class-a-small", ShapedPatterns.Small));
        }

        var interim = Chose("s672-class-a-intermediate", ShapedPatterns.Intermediate);
        return s >= 5
            ? ShapedPatterns.ClassAWide(beam, B(), Chose("s672-class-a-wide", ShapedPatterns.Wide))
            : ShapedPatterns.ClassAIntermediate(beam, Math.Min(delta, 5), delta > 5 ? [interim, DeltaCapped] : [interim]);
    }
}
