namespace AntPat.Geodesy;

/// <summary>The WGS-84 ellipsoid.</summary>
public static class Wgs84
{
    public const double EquatorialRadiusKm = 6378.137;
    public const double Flattening = 1 / 298.257223563;
    public const double EccentricitySquared = Flattening * (2 - Flattening);
}
