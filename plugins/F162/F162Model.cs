namespace AntPat.Plugins.F162;

/// <summary>Directional antennas below 30 MHz: Rec. ITU-R F.162-3.</summary>
public sealed class F162Model : PatternModel
{
    internal static readonly Citation Source = new("ITU-R F.162", "3", "Annex 2");

    private static readonly NumberParameter Frequency = new("frequency_mhz", "MHz", 0.1, 300, "f.") { Example = 15 };

    private static readonly NumberParameter Directivity =
        new("directivity_dbi", "dBi", 0, 50, "G. Give this or gain_dbi, with the two widths and the elevation; or choose a standard antenna.")
        { IsOptional = true, Example = 20 };

    private static readonly NumberParameter HorizontalWidth =
        new("horizontal_width_deg", "deg", 0.1, 359, "θ, the main beam between its first minima: about twice its half-power width.") { IsOptional = true, Example = 30 };

    private static readonly NumberParameter VerticalWidth =
        new("vertical_width_deg", "deg", 0.1, 180, "φ, the same in the vertical plane.") { IsOptional = true, Example = 24 };

    private static readonly NumberParameter Elevation = new("elevation_deg", "deg", 0.1, 90, "Δ, the elevation of the beam's maximum.") { IsOptional = true, Example = 10 };
    private static readonly NumberParameter Power = new("power_kw", "kW", 0.000001, 10_000, "The transmitter's power, which decides among recommends 4 to 6.") { IsOptional = true, Example = 10 };
    private static readonly NumberParameter PathLength = new("path_length_km", "km", 1, 40_000, "Under 4 000 km the weight 10/Δ is left out.") { IsOptional = true };
    private static readonly ChoiceParameter Role = new("role", ["transmit", "receive"], "Decides which findings apply. If left out, transmit when a power is given, else both.") { IsOptional = true };
    private static readonly ChoiceParameter Standard = new("standard", ["minimum", "economic"], "A standard antenna at this frequency, in place of a given one.") { IsOptional = true };
    private static readonly NumberParameter PowerGain = new("gain_dbi", "dBi", -20, 50, "The power gain, from which the directivity follows by the next three.") { IsOptional = true };
    private static readonly NumberParameter Efficiency = new("efficiency", "", 0.01, 1, "With gain_dbi: the share of the power that is radiated; 1 if left out.") { IsOptional = true };

    private static readonly NumberParameter TerminationLoss =
        new("termination_loss_db", "dB", -10, 10, "With gain_dbi, for a rhombic: added for the loss in its termination (Annex 2, section 3).") { IsOptional = true };

    private static readonly NumberParameter CurrentDecay =
        new("current_decay_db", "dB", -10, 10, "With gain_dbi, for a rhombic: added for the decay of its current; negative to lower it.") { IsOptional = true };

    private static readonly Notice ProductReading =
        new("DIRECTIVITY_FACTOR_READING", "The denominator of M is read as the product 241.9·Δ·(1 − q), which follows from eq. (6).", Source.At("Annex 2, eq. (7)"));

    private static readonly Notice StandardsInferred =
        new("STANDARD_ANTENNAS_INFERRED", "The standard antennas take q = 0.4, equal widths and Δ = 100/f, which reproduce the printed table.", Source.At("Table 1"));

    public override ModelInfo Info { get; } = new()
    {
        Id = "f162",
        Title = "Directional HF antenna, 4 to 28 MHz",
        Summary = "The directivity factor M of a fixed-service antenna, judged against the minimum (0.1 f²) and economic (0.25 f²) standard "
            + "antennas, and its idealised gain against azimuth. For reference: at zenith angles of 45, 75 and 85 degrees a quarter-wave "
            + "vertical at 10 MHz changes by -0.5, -0.6 and -1.3 dB under 1 m of snow, by -1.7, -3.4 and -8.7 dB over 1 m of sea ice, and by "
            + "-2.9, -0.4 and -0.1 dB with the tide 3.5 m lower (Table 2). A dipole array has a front-to-back ratio of 10 to 15 dB with tuned "
            + "reflectors, and up to 20 dB with an aperiodic screen (Annex 3).",
        Citation = Source,
        Confirmation = Confirmation.TextSeen,
        AngleKind = AngleKind.Azimuth,
        Parameters =
            [Frequency, Directivity, HorizontalWidth, VerticalWidth, Elevation, Power, PathLength, Role, Standard, PowerGain, Efficiency, TerminationLoss, CurrentDecay],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var f = arguments[Frequency];
        var given = ReadAntenna(arguments);
        var isStandard = given is null;
        var antenna = given ?? HfAntenna.Standard(arguments.Find(Standard) == "economic" ? HfAntenna.EconomicStandard : HfAntenna.MinimumStandard, f);
        Notice[] defaulted = isStandard && arguments.Find(Standard) is null
            ? [new("MINIMUM_STANDARD_ASSUMED", "No antenna was given, so this is the minimum standard antenna.", Source.At("Table 1"))]
            : [];
        return new(antenna.Curve())
        {
            Figures = Assessment.Figures(antenna, f),
            Findings = Assessment.Findings(antenna, f, arguments.Find(Power), arguments.Find(Role)),
            Notices =
            [
                .. defaulted,
                .. Notice.IfOutside("FREQUENCY_OUTSIDE_RANGE", Frequency.Name, f, 4, 28, Source.At("")),
                .. isStandard ? [] : Notice.IfOutside("ELEVATION_OUTSIDE_RANGE", Elevation.Name, antenna.DeltaDeg, 5, 25, Source),
                ProductReading,
                StandardsInferred,
            ],
        };
    }

    /// <returns>Null when the parameters describe no antenna of their own.</returns>
    private static HfAntenna? ReadAntenna(Arguments arguments)
    {
        NumberParameter? FirstGiven(params NumberParameter[] parameters) => Array.Find(parameters, parameter => arguments.Find(parameter) is not null);
        if (FirstGiven(Directivity, PowerGain, HorizontalWidth, VerticalWidth, Elevation, Efficiency, TerminationLoss, CurrentDecay) is not { } first)
        {
            return null;
        }

        if (arguments.Find(Standard) is not null)
        {
            throw new ParameterException(first, "is given with a standard antenna. Allowed: one or the other.");
        }

        if (first == Directivity && FirstGiven(PowerGain, Efficiency, TerminationLoss, CurrentDecay) is { } surplus)
        {
            throw new ParameterException(surplus, "is given with directivity_dbi. It serves only to find the directivity from gain_dbi.");
        }

        var directivityDbi = arguments.Find(PowerGain) is { } gainDbi
            ? gainDbi - 10 * Math.Log10(arguments.Find(Efficiency) ?? 1) + (arguments.Find(TerminationLoss) ?? 0) + (arguments.Find(CurrentDecay) ?? 0)
            : arguments[Directivity];
        var antenna = new HfAntenna(
            Math.Pow(10, directivityDbi / 10), arguments[HorizontalWidth], arguments[VerticalWidth], arguments.Find(PathLength) < 4000 ? 10 : arguments[Elevation]);
        return antenna.Q < 1 ? antenna : throw new ParameterException(
            first,
            $"puts {antenna.Q:G3} times the whole power into a main beam of these widths. Allowed: a directivity under "
            + $"{directivityDbi - 10 * Math.Log10(antenna.Q):F2} dBi, or a narrower beam.");
    }
}
