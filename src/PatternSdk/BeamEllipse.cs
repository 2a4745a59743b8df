namespace AntPat.PatternSdk;

/// <summary>A beam's half-power widths. A model with these parameters gets them from a service area when they are left out.</summary>
public readonly struct BeamEllipse
{
    private BeamEllipse(double widthDeg, double majorDeg, double minorDeg) => (WidthDeg, MajorDeg, MinorDeg) = (widthDeg, majorDeg, minorDeg);

    /// <summary>The width in the plane of the cut.</summary>
    public double WidthDeg { get; }

    /// <summary>The greatest width.</summary>
    public double MajorDeg { get; }

    /// <summary>The least.</summary>
    public double MinorDeg { get; }

    /// <summary><c>beamwidth_deg</c>.</summary>
    public static NumberParameter Beamwidth { get; } =
        new("beamwidth_deg", "deg", 0.001, 180, "The full half-power beamwidth in the plane of the cut. Give this, or the major and minor beamwidths.") { IsOptional = true, Example = 2 };

    /// <summary><c>major_beamwidth_deg</c>.</summary>
    public static NumberParameter Major { get; } = new("major_beamwidth_deg", "deg", 0.001, 180, "An elliptical beam's widest half-power beamwidth.") { IsOptional = true };

    /// <summary><c>minor_beamwidth_deg</c>.</summary>
    public static NumberParameter Minor { get; } = new("minor_beamwidth_deg", "deg", 0.001, 180, "Its narrowest.") { IsOptional = true };

    /// <summary><c>orientation_deg</c>.</summary>
    public static NumberParameter Orientation { get; } = new("orientation_deg", "deg", -360, 360, "The plane angle of its major axis.") { Default = 0 };

    /// <summary>All that <see cref="Read"/> reads.</summary>
    public static IReadOnlyList<Parameter> Parameters { get; } = [Beamwidth, Major, Minor, Orientation, NumberParameter.PlaneAngleDeg];

    /// <summary>Whether any width is given.</summary>
    public static bool IsGiven(Arguments arguments) => (arguments.Find(Beamwidth) ?? arguments.Find(Major) ?? arguments.Find(Minor)) is not null;

    /// <summary>Takes one width, or two and the plane of the cut.</summary>
    /// <exception cref="ParameterException">The widths are missing, or do not fit together.</exception>
    public static BeamEllipse Read(Arguments arguments)
    {
        if ((arguments.Find(Major) ?? arguments.Find(Minor)) is null)
        {
            return new(arguments[Beamwidth], arguments[Beamwidth], arguments[Beamwidth]);
        }

        double majorDeg = arguments[Major], minorDeg = arguments[Minor];
        return arguments.Find(Beamwidth) is not null ? throw new ParameterException(Beamwidth, "is given with the major and minor beamwidths. Allowed: one or the other.")
            : majorDeg < minorDeg ? throw new ParameterException(Major, FormattableString.Invariant($"is {majorDeg}. Allowed: at least the minor beamwidth, which is {minorDeg}."))
            : Of(majorDeg, minorDeg, arguments);
    }

    /// <summary>An ellipse of known widths, cut in the plane that the arguments give.</summary>
    public static BeamEllipse Of(double majorDeg, double minorDeg, Arguments arguments)
    {
        var (sin, cos) = FromMajorAxis(arguments);
        return new(1 / double.Hypot(cos / majorDeg, sin / minorDeg), majorDeg, minorDeg);
    }

    /// <summary>The sine and cosine of <c>plane_angle_deg</c> less <c>orientation_deg</c>.</summary>
    public static (double Sin, double Cos) FromMajorAxis(Arguments arguments) => double.SinCosPi((arguments[NumberParameter.PlaneAngleDeg] - arguments[Orientation]) / 180);

    /// <summary>z: as given by the model's own parameter, or that of the two widths, or 1.</summary>
    /// <exception cref="ParameterException">The two disagree, or the widths' ratio is beyond the parameter's range.</exception>
    public double AxialRatio(Arguments arguments, NumberParameter parameter) => (arguments.Find(parameter), MajorDeg / MinorDeg) switch
    {
        ({ } given, _) when arguments.Find(Major) is null => given,
        (_, var z) when z > parameter.Maximum =>
            throw new ParameterException(Major, FormattableString.Invariant($"is {MajorDeg}. Allowed: 1 to {parameter.Maximum} times the minor beamwidth, which is {MinorDeg}.")),
        ({ } given, var z) when Math.Abs(given / z - 1) > 0.01 =>
            throw new ParameterException(parameter, FormattableString.Invariant($"is {given}, but the two beamwidths give {z:G4}. Leave it out.")),
        (_, var z) => z,
    };
}
