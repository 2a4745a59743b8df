namespace AntPat.PatternSdk;

/// <summary>A model's description of itself.</summary>
public sealed class ModelInfo
{
    /// <summary>The name that requests use: lower-case letters, digits and hyphens, such as <c>s1428</c>.</summary>
    public required string Id { get; init; }

    /// <summary>A name for people, one line.</summary>
    public required string Title { get; init; }

    /// <summary>What the model is for and what it is not for, one paragraph.</summary>
    public required string Summary { get; init; }

    /// <summary>The text that the model implements.</summary>
    public required Citation Citation { get; init; }

    /// <summary>How far its equations were checked.</summary>
    public Confirmation Confirmation { get; init; }

    /// <summary>The ids of this very form in the Radiocommunication Bureau's pattern library, such as <c>APEREC015V01</c>. Requests may use them in place of <see cref="Id"/>.</summary>
    public IReadOnlyList<string> BureauIds { get; init; } = [];

    /// <summary>What the model's angle is measured from. By default, the beam's axis.</summary>
    public AngleKind AngleKind { get; init; }

    /// <summary>The share of a measured antenna's cuts that the recommendation lets exceed this envelope. By default none.</summary>
    public double AllowedExceedingCutsPercent { get; init; }

    /// <summary>The parameters, in the order in which to show them. Their examples together must make a valid pattern.</summary>
    public required IReadOnlyList<Parameter> Parameters { get; init; }
}

/// <summary>What a pattern's angle is measured from.</summary>
public enum AngleKind
{
    /// <summary>The angle from the beam's axis.</summary>
    OffAxis,

    /// <summary>The angle outside the coverage contour of a shaped beam.</summary>
    OutsideContour,

    /// <summary>Azimuth from that of the main beam.</summary>
    Azimuth,

    /// <summary>Elevation above the antenna's horizon, for one that is alike in all azimuths. Past 90 it comes down the far side.</summary>
    Elevation,
}

/// <summary>How far a model's equations were checked.</summary>
public enum Confirmation
{
    /// <summary>The model does not say.</summary>
    Unspecified,

    /// <summary>Against the governing text.</summary>
    TextSeen,

    /// <summary>The text was not seen, but two or more independent implementations agree.</summary>
    ImplementationsAgree,

    /// <summary>The text was not seen, and they come from one implementation.</summary>
    OneSource,
}

/// <summary>A passage of a published text.</summary>
/// <param name="recommendation">The document without its edition, such as <c>ITU-R S.1428</c>.</param>
/// <param name="edition">What follows the hyphen in the document's name; empty if it has no editions.</param>
/// <param name="clause">The part meant, such as <c>recommends 1</c>.</param>
public sealed class Citation(string recommendation, string edition, string clause)
{
    /// <summary>The document without its edition.</summary>
    public string Recommendation { get; } = recommendation;

    /// <summary>The edition, or empty.</summary>
    public string Edition { get; } = edition;

    /// <summary>The part meant.</summary>
    public string Clause { get; } = clause;

    /// <summary>Another passage of the same document.</summary>
    public Citation At(string otherClause) => new(Recommendation, Edition, otherClause);

    /// <summary>The citation as printed: <c>ITU-R S.1428-1, recommends 1</c>.</summary>
    public override string ToString() =>
        Recommendation + (Edition.Length > 0 ? "-" + Edition : "") + (Clause.Length > 0 ? ", " + Clause : "");
}
