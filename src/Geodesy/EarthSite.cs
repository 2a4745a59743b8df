namespace AntPat.Geodesy;

/// <summary>A place on the WGS-84 Earth, by geodetic latitude, east longitude and height above the ellipsoid.</summary>
public readonly record struct EarthSite(double LatDeg, double LonDeg, double HeightM = 0)
{
    /// <summary>Earth-centred and Earth-fixed: x toward 0 E on the equator, z toward the north pole.</summary>
    public Vector3D PositionKm
    {
        get
        {
            var up = Up;
            var normalRadiusKm = Wgs84.EquatorialRadiusKm / Math.Sqrt(1 - Wgs84.EccentricitySquared * up.Z * up.Z);
            return up * (normalRadiusKm + HeightM / 1000) - new Vector3D(0, 0, Wgs84.EccentricitySquared * normalRadiusKm * up.Z);
        }
    }

    /// <summary>The ellipsoid's outward normal.</summary>
    public Vector3D Up
    {
        get
        {
            var (sinLat, cosLat) = double.SinCosPi(LatDeg / 180);
            var (sinLon, cosLon) = double.SinCosPi(LonDeg / 180);
            return new(cosLat * cosLon, cosLat * sinLon, sinLat);
        }
    }

    /// <summary>The geometric direction of a point, without refraction.</summary>
    public LookAngles LookAt(Vector3D targetKm)
    {
        var (sinLon, cosLon) = double.SinCosPi(LonDeg / 180);
        Vector3D up = Up, east = new(-sinLon, cosLon, 0), sight = targetKm - PositionKm;
        double eastKm = sight.Dot(east), northKm = sight.Dot(up.Cross(east));
        return new(
            double.RadiansToDegrees(Math.Atan2(sight.Dot(up), double.Hypot(eastKm, northKm))),
            (double.RadiansToDegrees(Math.Atan2(eastKm, northKm)) + 360) % 360);
    }
}
