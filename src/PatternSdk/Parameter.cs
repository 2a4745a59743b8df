namespace AntPat.PatternSdk;

/// <summary>An input of a model: a <see cref="NumberParameter"/> or a <see cref="ChoiceParameter"/>.</summary>
public abstract class Parameter
{
    private protected Parameter(string name, string description) => (Name, Description) = (name, description);

    /// <summary>The name that requests use, in snake_case. A number's name ends in its unit.</summary>
    public string Name { get; }

    /// <summary>What it means, with the recommendation's symbol.</summary>
    public string Description { get; }

    /// <summary>The recommendation's symbol, where the name leaves a doubt: a <c>scan_ratio</c> whose symbol is S is measured from the boresight.</summary>
    public string Symbol { get; init; } = "";

    /// <summary>True when it may be left out although it has no default.</summary>
    public bool IsOptional { get; init; }

    /// <summary>True when a pattern cannot be made without it.</summary>
    public abstract bool IsRequired { get; }
}

/// <summary>A numeric input. The host refuses values outside its range before the model sees them.</summary>
/// <param name="name">The name, ending in its unit, such as <c>diameter_m</c>.</param>
/// <param name="unit">The unit as printed; empty for a pure number.</param>
/// <param name="minimum">The least value allowed, inclusive.</param>
/// <param name="maximum">The greatest value allowed, inclusive.</param>
/// <param name="description">What it means.</param>
public sealed class NumberParameter(string name, string unit, double minimum, double maximum, string description)
    : Parameter(name, description)
{
    /// <summary>The unit as printed.</summary>
    public string Unit { get; } = unit;

    /// <summary>The least value allowed.</summary>
    public double Minimum { get; } = minimum;

    /// <summary>The greatest value allowed.</summary>
    public double Maximum { get; } = maximum;

    /// <summary>When not empty, only these values are allowed.</summary>
    public IReadOnlyList<double> AllowedValues { get; init; } = [];

    /// <summary>The value taken when none is given.</summary>
    public double? Default { get; init; }

    /// <summary>The value in the model's example. A required parameter must have one.</summary>
    public double? Example { get; init; }

    /// <inheritdoc/>
    public override bool IsRequired => Default is null && !IsOptional;

    /// <summary><c>diameter_m</c>, as every model spells it.</summary>
    public static NumberParameter DiameterM(double example) =>
        new("diameter_m", "m", 0.01, 1000, "Diameter D of the aperture.") { Example = example };

    /// <summary><c>plane_angle_deg</c>, the second angle. For a gain toward a direction the host sets it from that direction.</summary>
    public static NumberParameter PlaneAngleDeg { get; } =
        new("plane_angle_deg", "deg", -360, 360, "The plane of the cut, about the axis: 0 is toward greater azimuth, 90 is up.") { Default = 0 };

    /// <summary><c>frequency_ghz</c>. The host also accepts it as <c>frequency_mhz</c>.</summary>
    public static NumberParameter FrequencyGhz(double example) =>
        new("frequency_ghz", "GHz", 0.001, 1000, "Frequency.") { Example = example };

    /// <summary><c>peak_gain_dbi</c>.</summary>
    public static NumberParameter PeakGainDbi(double example) => new("peak_gain_dbi", "dBi", 0, 120, "Gmax, the peak gain.") { Example = example };

    /// <summary><c>peak_gain_dbi</c> as the Bureau's space station patterns take it.</summary>
    public static NumberParameter SpacePeakGainDbi { get; } =
        new("peak_gain_dbi", "dBi", 0, 120, "Gmax. With it, no gain is under 0 dBi. Without it, gains are relative to the peak and have no floor.") { IsOptional = true, Example = 40 };

    /// <summary><c>efficiency</c>, which is optional if it has no usual value.</summary>
    public static NumberParameter Efficiency(double? usual) => new("efficiency", "", 0.01, 1, "η in Gmax = 10 log(η (π D/λ)²).") { Default = usual, IsOptional = true };

    /// <summary><c>elevation_deg</c>, the second angle of a model whose first is azimuth.</summary>
    public static NumberParameter ElevationDeg { get; } =
        new("elevation_deg", "deg", -90, 90, "The elevation at which the azimuths are taken, positive upward. Not used for a gain toward a direction.") { Default = 0 };

    /// <summary><c>floor_dbi</c>, for a pattern with nulls.</summary>
    public static NumberParameter FloorDbi { get; } = new("floor_dbi", "dBi", -300, 50, "No gain is given as lower than this.") { IsOptional = true };

    /// <summary>The same parameter, which may be left out.</summary>
    public NumberParameter AsOptional() =>
        new(Name, Unit, Minimum, Maximum, Description) { AllowedValues = AllowedValues, Default = Default, Example = Example, Symbol = Symbol, IsOptional = true };
}

/// <summary>An input whose value is one of a list of words.</summary>
/// <param name="name">The name, in snake_case.</param>
/// <param name="allowedValues">The words, in lower case.</param>
/// <param name="description">What it means.</param>
public sealed class ChoiceParameter(string name, IReadOnlyList<string> allowedValues, string description)
    : Parameter(name, description)
{
    /// <summary><c>polarization</c>: <c>co</c> or <c>cross</c>. The model binds the curve that it names, so every call serves both.</summary>
    public static ChoiceParameter Polarization { get; } = new("polarization", ["co", "cross"], "The co-polar or the cross-polar gain.") { Default = "co" };

    /// <summary>The words allowed. The model's example takes the first if the parameter is required.</summary>
    public IReadOnlyList<string> AllowedValues { get; } = allowedValues;

    /// <summary>The word taken when none is given.</summary>
    public string? Default { get; init; }

    /// <inheritdoc/>
    public override bool IsRequired => Default is null && !IsOptional;
}
