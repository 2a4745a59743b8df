namespace AntPat.PatternSdk;

/// <summary>One antenna's pattern, with what follows from its parameters. Immutable.</summary>
/// <param name="coPolar">The co-polar gain against angle.</param>
public sealed class Pattern(GainCurve coPolar)
{
    /// <summary>The co-polar gain against angle.</summary>
    public GainCurve CoPolar { get; } = coPolar;

    /// <summary>The passage applied, where the parameters choose among several. By default, the model's citation.</summary>
    public Citation? Citation { get; init; }

    /// <summary>Gain in any direction, for a pattern that is not one curve turned about its axis.</summary>
    public IGainSurface? Surface { get; init; }

    /// <summary>Numbers derived from the parameters. Only a description reads them, so an iterator keeps binding cheap.</summary>
    public IEnumerable<Figure> Figures { get; init; } = [];

    /// <summary>Verdicts on the recommendation's requirements.</summary>
    public IEnumerable<Finding> Findings { get; init; } = [];

    /// <summary>What a reader of the gains should know.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];
}

/// <summary>Gain against direction in the antenna's own frame.</summary>
public interface IGainSurface
{
    /// <summary>What a reader of these gains should know.</summary>
    IReadOnlyList<Notice> Notices { get; }

    /// <summary>The gain in a direction. Both angles are 0 on the boresight.</summary>
    /// <param name="azimuthDeg">-180 to 180, clockwise as seen from above.</param>
    /// <param name="elevationDeg">-90 to 90, positive upward.</param>
    double GainDbi(double azimuthDeg, double elevationDeg);
}

/// <summary>A number derived from a pattern's parameters.</summary>
/// <param name="name">Its name in snake_case, ending in its unit.</param>
/// <param name="value">Its value, which must be finite.</param>
/// <param name="description">What it means.</param>
public sealed class Figure(string name, double value, string description)
{
    /// <summary>Its name.</summary>
    public string Name { get; } = name;

    /// <summary>Its value.</summary>
    public double Value { get; } = value;

    /// <summary>What it means.</summary>
    public string Description { get; } = description;
}

/// <summary>A verdict on one requirement.</summary>
/// <param name="code">A stable name in UPPER_SNAKE_CASE.</param>
/// <param name="requirement">The requirement, in words.</param>
/// <param name="citation">The passage that sets it.</param>
/// <param name="marginDb">Zero or positive when the antenna meets it.</param>
public sealed class Finding(string code, string requirement, Citation citation, double marginDb)
{
    /// <summary>Its stable name.</summary>
    public string Code { get; } = code;

    /// <summary>The requirement.</summary>
    public string Requirement { get; } = requirement;

    /// <summary>The passage that sets it.</summary>
    public Citation Citation { get; } = citation;

    /// <summary>Zero or positive when the antenna meets it.</summary>
    public double MarginDb { get; } = marginDb;
}

/// <summary>A remark that travels with a result, such as input outside a recommendation's stated validity.</summary>
/// <param name="code">A stable name in UPPER_SNAKE_CASE.</param>
/// <param name="message">What the reader should know.</param>
/// <param name="citation">The passage concerned.</param>
public sealed class Notice(string code, string message, Citation citation)
{
    /// <summary>Its stable name.</summary>
    public string Code { get; } = code;

    /// <summary>What the reader should know.</summary>
    public string Message { get; } = message;

    /// <summary>The passage concerned.</summary>
    public Citation Citation { get; } = citation;

    /// <summary>When set, the notice goes only with results that reach past this angle.</summary>
    public double? BeyondDeg { get; init; }

    /// <summary>When set, the notice goes only with results that come nearer the axis than this angle.</summary>
    public double? WithinDeg { get; init; }

    /// <summary>For a recommendation that starts at some angle from the axis, and whose main lobe is taken from another pattern.</summary>
    public static Notice MainLobeBorrowed(string otherPattern, double leastAngleDeg, Citation citation) =>
        new("MAIN_LOBE_OUTSIDE_TEXT", $"The text gives no gain this near the axis. That of {otherPattern} is used.", citation) { WithinDeg = leastAngleDeg };

    /// <summary>A notice if a value lies outside the range that the recommendation states, and none otherwise.</summary>
    /// <param name="code">The notice's stable name.</param>
    /// <param name="quantity">What the value is, such as <c>frequency_ghz</c>.</param>
    /// <param name="value">The value.</param>
    /// <param name="minimum">The lower end of the stated range, inclusive.</param>
    /// <param name="maximum">The upper end, inclusive.</param>
    /// <param name="citation">The passage that states the range.</param>
    public static IReadOnlyList<Notice> IfOutside(
        string code, string quantity, double value, double minimum, double maximum, Citation citation) =>
        value >= minimum && value <= maximum
            ? []
            : [new(code, FormattableString.Invariant($"{quantity} is {value:G6}; the pattern is stated for {minimum} to {maximum}."), citation)];
}
