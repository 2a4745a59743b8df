using AntPat.PatternSdk;

namespace AntPat.Service.Patterns.Measured;

/// <summary>Estimates the gain in any direction from a horizontal and a vertical cut, by adding their losses.</summary>
internal sealed class TwoCutSurface(GainCurve horizontal, GainCurve vertical, bool isVerticalDownward, double verticalPeakDbi, double lowestDbi, Citation source)
    : IGainSurface
{
    public IReadOnlyList<Notice> Notices { get; } =
    [
        new(
            "ESTIMATED_FROM_TWO_CUTS",
            "Two cuts do not fix the gain off their planes. This estimate adds their losses, stops at the lowest gain measured, and takes horizontal angles as clockwise.",
            source),
    ];

    public double GainDbi(double azimuthDeg, double elevationDeg) =>
        Math.Max(lowestDbi, horizontal.GainDbi(azimuthDeg) + vertical.GainDbi(isVerticalDownward ? -elevationDeg : elevationDeg) - verticalPeakDbi);
}
