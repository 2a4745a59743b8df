namespace AntPat.Service.Vmes.Eirp;

/// <summary>What follows from an antenna, its place and its mask alone: the static limit, and the directions worth examining.</summary>
internal sealed class Terminal
{
    private const int MostLobesExamined = 40;

    private readonly double _finestStepDeg;

    public Terminal(RelativePattern pattern, ArcView arc, DensityMask mask)
    {
        (Pattern, Arc, Mask) = (pattern, arc, mask);
        _finestStepDeg = Math.Clamp(pattern.RangesAbove(-3)[0].ToDeg / 5, 0.01, 0.1);
        var widestDeg = arc.WidestDeg;
        double[] anglesDeg =
        [
            .. pattern.AnglesDeg.Concat(mask.BreakAnglesDeg).Concat(Enumerable.Range(0, 18_000).Select(step => step / 100.0))
                .Where(angleDeg => angleDeg > mask.FirstAngleDeg && angleDeg < widestDeg)
                .Append(mask.FirstAngleDeg).Append(widestDeg).Distinct(),
        ];
        Array.Sort(anglesDeg);
        var limits = Array.ConvertAll(anglesDeg, angleDeg => mask.Dbw40Khz(angleDeg) - pattern.GainDb(angleDeg));
        StaticLimitDbw40Khz = limits.Min();
        var staticDeg = anglesDeg[Array.IndexOf(limits, StaticLimitDbw40Khz)];
        StaticDirection = arc.Direction(arc.Sides.First(side => arc.LastOffAxisDeg(side) >= staticDeg), staticDeg);

        // With small errors it is a side lobe's crest that binds, and a grid could step over it.
        var crestsDeg = Enumerable.Range(1, Math.Max(0, limits.Length - 2))
            .Where(i => limits[i] < limits[i - 1] - 1e-9 && limits[i] <= limits[i + 1] && limits[i] < StaticLimitDbw40Khz + 3)
            .OrderBy(i => limits[i]).Take(MostLobesExamined).Select(i => anglesDeg[i]);
        List<double> examinedDeg = [staticDeg, .. crestsDeg, .. mask.BreakAnglesDeg];
        for (var angleDeg = mask.FirstAngleDeg; angleDeg < widestDeg; angleDeg = Math.Round(angleDeg + StepDeg(angleDeg), 3))
        {
            examinedDeg.Add(angleDeg);
        }

        Directions =
        [
            .. arc.Sides.Select(side => (Side: side, LastDeg: arc.LastOffAxisDeg(side))).SelectMany(end => examinedDeg.Append(end.LastDeg)
                .Where(angleDeg => angleDeg >= mask.FirstAngleDeg && angleDeg <= end.LastDeg)
                .Distinct().Order().Select(angleDeg => arc.Direction(end.Side, angleDeg))),
        ];
    }

    public RelativePattern Pattern { get; }

    public ArcView Arc { get; }

    public DensityMask Mask { get; }

    /// <summary>The least, over φ, of Eref(φ) − G(φ) (section 6).</summary>
    public double StaticLimitDbw40Khz { get; }

    public ArcDirection StaticDirection { get; }

    /// <summary>Side by side, in order of angle.</summary>
    public IReadOnlyList<ArcDirection> Directions { get; }

    /// <summary>The spacing of <see cref="Directions"/>: a tenth of the beamwidth at first, and wider away from the satellite.</summary>
    public double StepDeg(double offAxisDeg) => Math.Clamp(0.03 * (offAxisDeg - Mask.FirstAngleDeg), _finestStepDeg, 2);
}
