namespace AntPat.Plugins.S1855;

/// <summary>A circular or elliptical aperture, seen in the plane of one cut.</summary>
internal sealed class Aperture
{
    public static readonly NumberParameter Efficiency = NumberParameter.Efficiency(usual: 0.7);
    public static readonly NumberParameter Frequency = NumberParameter.FrequencyGhz(example: 14);

    public static readonly NumberParameter GsoDiameter =
        new("gso_diameter_m", "m", 0.01, 1000, "D_GSO, the aperture's size along the geostationary arc. Left out, the antenna is circular and alike in all planes.") { IsOptional = true };

    private static readonly NumberParameter ArcPlane = new("orientation_deg", "deg", -360, 360, "The plane angle of D_GSO. θ is the plane of the cut less this.") { Default = 0 };

    private readonly Dish _inPlane;
    private readonly double _excessDb;

    public Aperture(Arguments arguments)
    {
        _inPlane = Equivalent = Dish.Read(arguments, Efficiency).AtLeast(15);
        if (arguments.Find(GsoDiameter) is { } diameterM)
        {
            var (sin, cos) = BeamEllipse.FromMajorAxis(arguments);
            var alongArc = Wavelength.DiameterRatio(diameterM, arguments[Frequency]);
            K = Math.Pow(alongArc / Equivalent.Wavelengths, 2);

            // Note 3 holds in every plane, so for the narrowest.
            Dish.Of(Math.Min(alongArc, alongArc / K), Equivalent.PeakGainDbi, GsoDiameter).AtLeast(15);
            (_inPlane, _excessDb) = (Dish.Of(alongArc / K / double.Hypot(sin, cos / K), Equivalent.PeakGainDbi, GsoDiameter), 3 * sin * sin);
        }
    }

    public static IEnumerable<Parameter> ShapeParameters => [GsoDiameter, ArcPlane, NumberParameter.PlaneAngleDeg];

    public Dish Equivalent { get; }

    /// <summary>(D_GSO/Deq)².</summary>
    public double K { get; } = 1;

    public double PhiMinDeg => Math.Max(_inPlane.LargeDishSidelobe.EndDeg, 118 * Math.Pow(_inPlane.Wavelengths, -1.06));

    /// <summary>The Bureau's main lobe below a least angle, and then the side lobes, which end at an angle for large dishes and at another for small ones.</summary>
    public Pattern ToPattern(double phiMinDeg, double largeEndDeg, double smallEndDeg, params IEnumerable<Notice> notices)
    {
        var (near, phiR) = (Piece.Log(29 + _excessDb, -25), _inPlane.LargeDishSidelobe.EndDeg);
        var g1 = near.GainDbi(phiR);
        var mainLobe = _inPlane.MainLobeEndDeg(g1) < phiR
            ? _inPlane.Table(g1, phiR).Otherwise(near)
            : Piecewise.Table().Below(0.9 * 114 * Math.Pow(_inPlane.Wavelengths, -1.09), _inPlane.MainLobe).Otherwise(Piece.Max(_inPlane.MainLobe, near));
        var table = Piecewise.Table().Below(phiMinDeg, mainLobe).UpTo(7, near).UpTo(9.2, Piece.Line(7.9, -_excessDb / 2.2, atDeg: 9.2));
        return new(Equivalent.Wavelengths >= 46.8
            ? table.UpTo(largeEndDeg, Piece.Log(32, -25)).Otherwise(-10)
            : table.UpTo(smallEndDeg, Piece.Log(32, -25)).UpTo(70, -5).Otherwise(0))
        {
            Figures = [.. Equivalent.Figures(), new("in_plane_wavelengths", _inPlane.Wavelengths, "Dθ/λ."), new("least_angle_deg", phiMinDeg, "φmin.")],
            Notices = [.. notices],
        };
    }
}
