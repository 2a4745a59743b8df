namespace AntPat.Geodesy;

/// <summary>The frame of an antenna that is turned in azimuth and raised in elevation, and not rolled.</summary>
public sealed class BeamFrame(LookAngles pointing)
{
    private readonly Vector3D _forward = pointing.ToVector();
    private readonly Vector3D _right = new LookAngles(0, pointing.AzimuthDeg + 90).ToVector();
    private readonly Vector3D _up = (pointing with { ElevationDeg = pointing.ElevationDeg + 90 }).ToVector();

    public BeamDirection Of(LookAngles direction)
    {
        var toward = direction.ToVector();
        return new(toward.Dot(_forward), toward.Dot(_right), toward.Dot(_up));
    }
}

/// <summary>A unit vector in an antenna's frame.</summary>
public readonly record struct BeamDirection(double Forward, double Right, double Up)
{
    // Rounded to a nanodegree, so that a direction meant to be on a pattern's break point is on it.
    public double OffAxisDeg => Math.Round(180 * double.Atan2Pi(double.Hypot(Right, Up), Forward), 9);

    /// <summary>About the boresight: 0 is to the right, 90 is up. On the axis it is 0.</summary>
    public double PlaneAngleDeg => double.Hypot(Right, Up) < 1e-12 ? 0 : Math.Round(180 * double.Atan2Pi(Up, Right), 9) + 0.0;

    public double AzimuthDeg => Math.Round(180 * double.Atan2Pi(Right, Forward), 9);

    public double ElevationDeg => Math.Round(180 * double.Atan2Pi(Up, double.Hypot(Right, Forward)), 9);
}
