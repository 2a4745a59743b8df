using AntPat.Formats.Measured;
using AntPat.Patterns.V1;
using AntPat.PatternSdk;

namespace AntPat.Service.Patterns.Measured;

/// <summary>Compares measured cuts with an envelope at the angles that were measured.</summary>
/// <param name="Envelope">The envelope.</param>
/// <param name="MinAngleDeg">The least angle from the axis that is judged.</param>
/// <param name="MaxAngleDeg">The greatest.</param>
/// <param name="ToleranceDb">How far above the envelope a gain may be without exceeding it.</param>
/// <param name="ContourDeg">Where a shaped beam's envelope starts, if the measured angles are from the axis.</param>
internal sealed record EnvelopeCheck(GainCurve Envelope, double MinAngleDeg, double MaxAngleDeg, double ToleranceDb, double? ContourDeg)
{
    /// <returns>Null if the cut has no angle to judge.</returns>
    public CutCheck? Judge(Cut cut, double offsetDb)
    {
        // 0 and 360 are one direction, which must not count twice.
        var measured = cut.AnglesDeg.Zip(cut.GainsDbi, (angleDeg, gainDbi) => (AngleDeg: GainCurve.WrapDeg(angleDeg) + 0.0, GainDbi: gainDbi + offsetDb))
            .OrderBy(point => point.AngleDeg).ThenByDescending(point => point.GainDbi).DistinctBy(point => point.AngleDeg).ToList();
        var (leftStartDeg, rightStartDeg) = (StartDeg(measured, -1), StartDeg(measured, 1));
        var check = new CutCheck { Cut = MeasuredModel.Describe(cut), WorstMarginDb = double.MaxValue };
        check.Cut.PeakGainDbi += offsetDb;
        double judgedDeg = 0, exceedingDeg = 0;
        ExceedingRange? range = null;
        foreach (var (i, (angleDeg, gainDbi)) in measured.Index())
        {
            var offAxisDeg = cut.ConeDeg ?? Math.Abs(angleDeg);
            var startDeg = cut.ConeDeg is null ? (angleDeg < 0 ? leftStartDeg : rightStartDeg) : ContourDeg ?? 0;
            if (offAxisDeg < Math.Max(MinAngleDeg, startDeg) || offAxisDeg > MaxAngleDeg)
            {
                range = null;
                continue;
            }

            var envelopeDbi = Envelope.GainDbi(Math.CopySign(offAxisDeg - startDeg, angleDeg));
            var (marginDb, before, after) = (envelopeDbi - gainDbi, Math.Max(0, i - 1), Math.Min(measured.Count - 1, i + 1));
            var stepDeg = after > before ? (measured[after].AngleDeg - measured[before].AngleDeg) / (after - before) : 1;
            check.AnglesDeg.Add(angleDeg);
            check.MeasuredGainDbi.Add(gainDbi);
            check.EnvelopeGainDbi.Add(envelopeDbi);
            (check.WorstMarginDb, check.WorstAngleDeg) = marginDb < check.WorstMarginDb ? (marginDb, angleDeg) : (check.WorstMarginDb, check.WorstAngleDeg);
            judgedDeg += stepDeg;
            if (marginDb >= -ToleranceDb)
            {
                range = null;
                continue;
            }

            if (range is null)
            {
                check.ExceedingRanges.Add(range = new() { FromDeg = angleDeg });
            }

            (range.ToDeg, range.WorstMarginDb) = (angleDeg, Math.Min(range.WorstMarginDb, marginDb));
            exceedingDeg += stepDeg;
        }

        check.ExceedingAnglesPercent = Math.Round(100 * exceedingDeg / judgedDeg, 9);
        return check.AnglesDeg.Count > 0 ? check : null;
    }

    /// <summary>S.672, recommends 2.5: the objective starts at the coverage contour, or at the measured -3 dB point if that is farther out.</summary>
    private double StartDeg(List<(double AngleDeg, double GainDbi)> measured, int side)
    {
        if (ContourDeg is not { } contourDeg)
        {
            return 0;
        }

        var levelDbi = measured.Max(point => point.GainDbi) - 3;
        var outward = measured.Select(point => (AngleDeg: side * point.AngleDeg, point.GainDbi)).Where(point => point.AngleDeg >= 0).OrderBy(point => point.AngleDeg).ToList();
        var fall = outward.Zip(outward.Skip(1)).FirstOrDefault(pair => pair.First.GainDbi > levelDbi && pair.Second.GainDbi <= levelDbi && pair.Second.AngleDeg > contourDeg
            && outward.TrueForAll(point => point.AngleDeg <= contourDeg || point.AngleDeg > pair.First.AngleDeg || point.GainDbi > levelDbi));
        var (inner, outer) = fall;
        return fall == default
            ? contourDeg
            : Math.Max(contourDeg, inner.AngleDeg + (outer.AngleDeg - inner.AngleDeg) * (inner.GainDbi - levelDbi) / (inner.GainDbi - outer.GainDbi));
    }
}
