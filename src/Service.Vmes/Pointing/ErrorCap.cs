using System.Runtime.CompilerServices;
using AntPat.Geodesy;

namespace AntPat.Service.Vmes.Pointing;

/// <summary>
/// The pairs of errors that bring the boresight within an angle of a direction. For a fixed azimuth error the boresight
/// moves on a great circle, so the elevation errors that do so form one interval. The region is cut into slices between
/// such intervals, for a law that is symmetric in the azimuth error to measure.
/// </summary>
internal static class ErrorCap
{
    // Slices are even steps round the cap's rim. Their straight sides lie inside it by 1.3e-4 of its radius at most.
    private const int SliceCount = 96;

    private static readonly double[] RimSines = [.. Enumerable.Range(0, SliceCount + 1).Select(i => double.SinPi((double)i / SliceCount - 0.5))];

    /// <summary>The interval of elevation errors at one azimuth error.</summary>
    public readonly record struct Chord(double AzimuthDeg, double LowDeg, double HighDeg)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Chord Toward(Chord other, double azimuthDeg)
        {
            var part = (azimuthDeg - AzimuthDeg) / (other.AzimuthDeg - AzimuthDeg);
            return new(azimuthDeg, LowDeg + part * (other.LowDeg - LowDeg), HighDeg + part * (other.HighDeg - HighDeg));
        }
    }

    /// <param name="satellite">Where the boresight is without errors.</param>
    /// <param name="target">The cap's centre.</param>
    /// <param name="angleDeg">Its radius.</param>
    /// <param name="shareOfSlice">The probability of the slice between two chords, with 0 ≤ inner azimuth &lt; outer ≤ 180.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Probability(LookAngles satellite, LookAngles target, double angleDeg, Func<Chord, Chord, double> shareOfSlice)
    {
        if (angleDeg > 90)
        {
            return 1 - Probability(satellite, new(-target.ElevationDeg, target.AzimuthDeg + 180), 180 - angleDeg, shareOfSlice);
        }

        if (angleDeg <= 0)
        {
            return 0;
        }

        var (sinAngle, cosAngle) = double.SinCosPi(angleDeg / 180);
        var (sinTarget, cosTarget) = double.SinCosPi(target.ElevationDeg / 180);
        var halfWidthRad = sinAngle < cosTarget ? Math.Asin(sinAngle / cosTarget) : Math.PI / 2;
        var centreDeg = satellite.AzimuthDeg - target.AzimuthDeg;
        var probability = 0.0;
        Chord previousFront = default, previousBack = default;
        for (var i = 0; i <= SliceCount; i++)
        {
            var turnRad = halfWidthRad * RimSines[i];
            var (sinTurn, cosTurn) = Math.SinCos(turnRad);
            var sinMiss = cosTarget * sinTurn;
            var nearestDeg = double.RadiansToDegrees(Math.Atan2(sinTarget, cosTarget * Math.Abs(cosTurn)));
            var halfDeg = double.RadiansToDegrees(Math.Atan2(Math.Sqrt(Math.Max(0, sinAngle * sinAngle - sinMiss * sinMiss)), cosAngle));

            // The same directions are reached facing the target, and facing away with the elevation over the zenith.
            double frontDeg = satellite.ElevationDeg - nearestDeg, backDeg = satellite.ElevationDeg - 180 + nearestDeg;
            var azimuthDeg = centreDeg + double.RadiansToDegrees(turnRad);
            Chord front = new(azimuthDeg, frontDeg - halfDeg, frontDeg + halfDeg), back = new(azimuthDeg + 180, backDeg - halfDeg, backDeg + halfDeg);
            if (i > 0)
            {
                probability += Fold(previousFront, front, shareOfSlice) + Fold(previousBack, back, shareOfSlice);
            }

            (previousFront, previousBack) = (front, back);
        }

        return Math.Clamp(probability, 0, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Fold(Chord left, Chord right, Func<Chord, Chord, double> shareOfSlice)
    {
        if (right.AzimuthDeg <= left.AzimuthDeg)
        {
            return 0;
        }

        var halfTurns = Math.Floor(left.AzimuthDeg / 180);
        double startDeg = 180 * halfTurns, endDeg = startDeg + 180;
        if (right.AzimuthDeg > endDeg)
        {
            var cut = left.Toward(right, endDeg);
            return Fold(left, cut, shareOfSlice) + Fold(cut, right, shareOfSlice);
        }

        return double.IsEvenInteger(halfTurns)
            ? shareOfSlice(left with { AzimuthDeg = Math.Max(0, left.AzimuthDeg - startDeg) }, right with { AzimuthDeg = right.AzimuthDeg - startDeg })
            : shareOfSlice(right with { AzimuthDeg = endDeg - right.AzimuthDeg }, left with { AzimuthDeg = endDeg - left.AzimuthDeg });
    }
}
