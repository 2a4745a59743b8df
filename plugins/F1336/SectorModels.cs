namespace AntPat.Plugins.F1336;

/// <summary>Recommends 3.1.</summary>
public sealed class SectorModel : PatternModel
{
    private static readonly NumberParameter Factor = new("sidelobe_factor", "", 0, 1, "kp or ka, which sets the lowest gain.") { Default = 0.7 };
    private static readonly NumberParameter AzimuthFactor = new("azimuth_sidelobe_factor", "", 0, 1, "kh: 0.8 for a typical antenna, 0.7 for an improved one.") { Default = 0.8 };
    private static readonly NumberParameter ElevationFactor = new("elevation_sidelobe_factor", "", 0, 1, "kv: 0.7 for a typical antenna, 0.3 for an improved one.") { Default = 0.7 };

    public override ModelInfo Info { get; } = new()
    {
        Id = "f1336-sector",
        Title = "Sectoral antenna, 400 MHz to 6 GHz",
        Summary = "The gain by azimuth from the sector's centre and elevation above the horizon, before any tilt.",
        Citation = F1336.At("recommends 3.1"),
        Confirmation = Confirmation.ImplementationsAgree,
        AngleKind = AngleKind.Azimuth,
        Parameters = [.. F1336.SectorParameters, Factor, AzimuthFactor, ElevationFactor],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var ((isPeak, o), (phi3, theta3)) = (F1336.ReadSidelobes(arguments), F1336.ReadWidths(arguments));
        double g0 = arguments[F1336.PeakGain], k = arguments[Factor], kH = arguments[AzimuthFactor], kV = arguments[ElevationFactor];
        double g180 = -o + 10 * Math.Log10(1 + 8 * k) - 15 * Math.Log10(180 / theta3), xK = Math.Sqrt(isPeak ? 1 - 0.36 * kV : 1.33 - 0.33 * kV);
        var c = theta3 < 22.5 ? 10 * Math.Log10(Math.Pow(180 / theta3, 1.5) * (0.125 + kV) / (1 + 8 * k)) / Math.Log10(22.5 / theta3) : 0;
        double H(double x) => Math.Max(g180, x <= 0.5 ? -12 * x * x : -12 * Math.Pow(x, 2 - kH) - 3 * (1 - Math.Pow(0.5, -kH)));
        double V(double x) =>
            x < xK ? -12 * x * x
            : x < 4 ? -o + 10 * Math.Log10(Math.Pow(x, -1.5) + kV)
            : x < 90 / theta3 ? -o + 10 * Math.Log10(0.125 + kV) - c * Math.Log10(x / 4)
            : g180;
        var back = H(180 / phi3);
        return F1336.Sector(arguments, (phi, theta) =>
        {
            var h = H(phi / phi3);
            return g0 + h + (1 - h / back) * V(theta / theta3);
        });
    }
}

/// <summary>Recommends 3.2.</summary>
public sealed class HighSectorModel : PatternModel
{
    public override ModelInfo Info { get; } = new()
    {
        Id = "f1336-sector-high",
        Title = "Sectoral antenna, 6 to 70 GHz",
        Summary = "An elliptical beam, by azimuth from the sector's centre and elevation above the horizon, before any tilt.",
        Citation = F1336.At("recommends 3.2"),
        Confirmation = Confirmation.OneSource,
        AngleKind = AngleKind.Azimuth,
        Parameters = [.. F1336.SectorParameters],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var ((isPeak, o), (phi3, theta3)) = (F1336.ReadSidelobes(arguments), F1336.ReadWidths(arguments));
        double g0 = arguments[F1336.PeakGain], t = isPeak ? 1 : 1.152;
        double E(double alphaDeg, double widthDeg) => 1 / double.Hypot(double.CosPi(alphaDeg / 180) / widthDeg, double.SinPi(alphaDeg / 180) / theta3);
        return F1336.Sector(arguments, (phi, theta) =>
        {
            double forward = double.CosPi(phi / 180) * double.CosPi(theta / 180), right = double.SinPi(phi / 180) * double.CosPi(theta / 180), up = double.SinPi(theta / 180);
            var psi = 180 * double.Atan2Pi(double.Hypot(right, up), forward);
            var x = psi / (psi <= 90 ? E(180 * double.Atan2Pi(up, right), phi3) : E(theta, phi <= t * phi3 ? phi3 : E(90 * (phi - t * phi3) / (180 - t * phi3), phi3)));
            return g0 + (x < t ? -12 * x * x : -o - 15 * Math.Log10(x));
        });
    }
}
