namespace AntPat.Geodesy;

/// <summary>A point or a step in a satellite's view, in degrees: X to the east and Y to the north.</summary>
public readonly record struct ViewPoint(double X, double Y)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The zero step has no direction, and gives east.</summary>
    public ViewPoint Unit => Length is > 0 and var length ? this * (1 / length) : new(1, 0);

    /// <summary>Turned clockwise by a right angle: outward, along an anticlockwise ring.</summary>
    public ViewPoint Right => new(Y, -X);

    /// <summary>Anticlockwise from east, -180 to 180.</summary>
    public double AzimuthDeg => double.RadiansToDegrees(Math.Atan2(Y, X));

    public static ViewPoint operator +(ViewPoint a, ViewPoint b) => new(a.X + b.X, a.Y + b.Y);

    public static ViewPoint operator -(ViewPoint a, ViewPoint b) => new(a.X - b.X, a.Y - b.Y);

    public static ViewPoint operator *(ViewPoint a, double factor) => new(a.X * factor, a.Y * factor);

    public static ViewPoint Polar(double lengthDeg, double azimuthDeg) =>
        new(lengthDeg * double.CosPi(azimuthDeg / 180), lengthDeg * double.SinPi(azimuthDeg / 180));

    public double Dot(ViewPoint other) => X * other.X + Y * other.Y;

    public double Cross(ViewPoint other) => X * other.Y - Y * other.X;
}
