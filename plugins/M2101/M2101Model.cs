namespace AntPat.Plugins.M2101;

/// <summary>The beam-forming array of Rec. ITU-R M.2101-0.</summary>
public sealed class M2101Model : PatternModel
{
    private static readonly NumberParameter
        ElementGain = new("element_gain_dbi", "dBi", -20, 40, "GE, an element's peak gain.") { Default = 5 },
        AzimuthWidth = new("azimuth_beamwidth_deg", "deg", 1, 360, "ϕ3, an element's half-power beamwidth in azimuth.") { Default = 65 },
        ElevationWidth = new("elevation_beamwidth_deg", "deg", 1, 360, "θ3, the same in elevation.") { Default = 65 },
        FrontToBack = new("front_to_back_db", "dB", 0, 100, "Am, an element's front-to-back ratio.") { Default = 30 },
        VerticalLimit = new("vertical_sidelobe_limit_db", "dB", 0, 100, "SLAv, the most that an element's gain falls with elevation.") { Default = 30 },
        Columns = new("column_count", "", 1, 1024, "NH, a whole number.") { Example = 8 },
        Rows = new("row_count", "", 1, 1024, "NV, a whole number.") { Example = 8 },
        ColumnSpacing = new("column_spacing_wavelengths", "", 0.01, 20, "dH/λ.") { Default = 0.5 },
        RowSpacing = new("row_spacing_wavelengths", "", 0.01, 20, "dV/λ.") { Default = 0.5 },
        BeamAzimuth = new("beam_azimuth_deg", "deg", -180, 180, "The azimuth that the beam is steered to.") { Default = 0 },
        BeamElevation = new("beam_elevation_deg", "deg", -90, 90, "Its elevation, which is the negative of the down-tilt.") { Default = 0 },
        Correlation = new("correlation", "", 0, 1, "ρ between the elements, from 3GPP TR 37.840. Values under 1 were checked against one source only.") { Default = 1 };

    public override ModelInfo Info { get; } = new()
    {
        Id = "m2101",
        Title = "IMT beam-forming array",
        Summary = "A steered rectangular array, by azimuth and elevation in the panel's own frame, both 0 at broadside. For a mechanical tilt, ask for "
            + "gains toward directions with the panel pointed down. Sub-arrays and the normalisation of total power are not covered.",
        Citation = new("ITU-R M.2101", "0", "Annex 1, section 5"),
        Confirmation = Confirmation.ImplementationsAgree,
        AngleKind = AngleKind.Azimuth,
        Parameters =
        [
            Columns, Rows, ElementGain, AzimuthWidth, ElevationWidth, FrontToBack, VerticalLimit, ColumnSpacing, RowSpacing,
            BeamAzimuth, BeamElevation, Correlation, NumberParameter.ElevationDeg, NumberParameter.FloorDbi,
        ],
    };

    public override Pattern Bind(Arguments arguments)
    {
        double Whole(NumberParameter count) => double.IsInteger(arguments[count]) ? arguments[count] : throw new ParameterException(count, $"is {arguments[count]}. Allowed: a whole number.");
        double gE = arguments[ElementGain], phi3 = arguments[AzimuthWidth], theta3 = arguments[ElevationWidth], aM = arguments[FrontToBack], slaV = arguments[VerticalLimit];
        double nH = Whole(Columns), nV = Whole(Rows), dH = arguments[ColumnSpacing], dV = arguments[RowSpacing], rho = arguments[Correlation];
        var floorDbi = arguments.Find(NumberParameter.FloorDbi) ?? GainCurve.NullGainDbi;
        var beam = Cosines(arguments[BeamAzimuth], arguments[BeamElevation]);
        double Gain(double phi, double e)
        {
            var (right, up) = Cosines(phi, e);
            var element = gE - Math.Min(12 * Math.Pow(phi / phi3, 2) + Math.Min(12 * Math.Pow(e / theta3, 2), slaV), aM);
            return Math.Max(floorDbi, element + 10 * Math.Log10(1 - rho + rho * Line(nH, dH * (right - beam.Right)) * Line(nV, dV * (up - beam.Up))));
        }

        var surface = new FormulaSurface(Gain);
        return new(surface.AzimuthCut(arguments, double.RadiansToDegrees(1 / (nH * dH)), isSymmetric: beam.Right == 0))
        {
            Surface = surface,
            Figures = [new("beam_gain_dbi", Gain(arguments[BeamAzimuth], arguments[BeamElevation]), "The gain in the direction steered to.")],
        };
    }

    private static (double Right, double Up) Cosines(double azimuthDeg, double elevationDeg) =>
        (double.CosPi(elevationDeg / 180) * double.SinPi(azimuthDeg / 180), double.SinPi(elevationDeg / 180));

    /// <summary>The text's double sum is the product of two of these: the power of a line of elements whose phase steps by some cycles.</summary>
    private static double Line(double count, double stepCycles) => stepCycles - Math.Round(stepCycles) is var p && Math.Abs(p) > 1e-12
        ? Math.Pow(double.SinPi(count * p) / double.SinPi(p), 2) / count
        : count;
}
