namespace AntPat.Geodesy;

/// <summary>The geostationary orbit.</summary>
public static class GeostationaryArc
{
    public const double RadiusKm = 42_164.17;

    public static Vector3D PositionKm(double lonDeg)
    {
        var (sinLon, cosLon) = double.SinCosPi(lonDeg / 180);
        return new(RadiusKm * cosLon, RadiusKm * sinLon, 0);
    }

    /// <summary>How far in longitude, either way from the site's own, the arc is above the horizon. Null if none of it is.</summary>
    public static double? VisibleHalfSpanDeg(EarthSite site)
    {
        // The horizon is the plane up·(x − site) = 0.
        var cosine = site.Up.Dot(site.PositionKm) / (RadiusKm * double.CosPi(site.LatDeg / 180));
        return cosine is > 0 and <= 1 ? double.RadiansToDegrees(Math.Acos(cosine)) : null;
    }
}
