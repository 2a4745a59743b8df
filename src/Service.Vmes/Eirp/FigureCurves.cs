using AntPat.Service.Vmes.Pointing;
using AntPat.Vmes.V1;
using MathNet.Numerics;

namespace AntPat.Service.Vmes.Eirp;

/// <summary>Fills in the curves behind figures 1, 3, 4 and 5 of S.1857, Annex 1.</summary>
internal static class FigureCurves
{
    private const double ExcessStepOfFigure3Db = 2;

    public static ArcSide SideOf(ArcDirection direction) => direction.Side switch
    {
        > 0 => ArcSide.East,
        < 0 => ArcSide.West,
        _ => ArcSide.Unspecified,
    };

    /// <param name="exceedance">The probabilities.</param>
    /// <param name="errors">The errors before any muting, for figure 1.</param>
    /// <param name="binding">A direction to add to the usual ones.</param>
    /// <param name="boresightDbw40Khz">The density to draw for.</param>
    /// <param name="figure4Only">Whether to leave the other figures out.</param>
    public static EirpCurves Draw(Exceedance exceedance, IPointingErrors errors, ArcDirection binding, double boresightDbw40Khz, bool figure4Only)
    {
        var curves = new EirpCurves
        {
            BoresightDbw40Khz = boresightDbw40Khz,
            ErrorDistribution = figure4Only ? null : ErrorDistribution(errors, exceedance.Terminal),
            ExceedanceByExcess = new() { ExcessDb = { exceedance.Mask.ExcessesDb }, MaskProbability = { exceedance.Mask.Probabilities } },
            OffAxisDensity = figure4Only ? null : OffAxisDensity(exceedance.Terminal),
        };
        var directions = exceedance.Terminal.Directions.Append(binding).Distinct().OrderBy(d => (-d.Side, d.OffAxisDeg)).ToList();

        // Each holds the probability at the last excess for which it was needed, which bounds it at the present one.
        var probabilities = Enumerable.Repeat(1.0, directions.Count).ToArray();
        foreach (var excessDb in exceedance.Mask.ExcessesDb)
        {
            var isInFigure3 = !figure4Only && excessDb % ExcessStepOfFigure3Db == 0;
            var highest = 0.0;
            foreach (var i in Enumerable.Range(0, directions.Count).OrderByDescending(i => probabilities[i]).ToList())
            {
                if (probabilities[i] > (isInFigure3 ? 0 : highest))
                {
                    probabilities[i] = exceedance.Probability(directions[i], excessDb, boresightDbw40Khz, isInFigure3 ? 0 : highest);
                    highest = Math.Max(highest, probabilities[i]);
                }
            }

            curves.ExceedanceByExcess.Probability.Add(highest);
            if (isInFigure3)
            {
                curves.ExceedanceByAngle.AddRange(directions.Zip(probabilities).GroupBy(point => SideOf(point.First)).Select(side => new ExceedanceByAngleCurve
                {
                    ExcessDb = excessDb,
                    Side = side.Key,
                    OffAxisDeg = { side.Select(point => point.First.OffAxisDeg) },
                    Probability = { side.Select(point => point.Second) },
                }));
            }
        }

        return curves;
    }

    private static ErrorDistributionCurve ErrorDistribution(IPointingErrors errors, Terminal terminal)
    {
        var curve = new ErrorDistributionCurve();
        foreach (var sizeDeg in Generate.LogSpaced(105, -3, 2.2).Select(size => Math.Round(size, 6)).Append(180))
        {
            var (elevation, azimuth) = errors.ProbabilityOfSizeAtMost(sizeDeg);
            curve.ErrorDeg.Add(sizeDeg);
            curve.ElevationProbability.Add(elevation);
            curve.AzimuthProbability.Add(azimuth);
            curve.TotalProbability.Add(errors.ProbabilityWithin(terminal.Arc.Satellite, sizeDeg));
        }

        return curve;
    }

    private static OffAxisDensityCurve OffAxisDensity(Terminal terminal)
    {
        var widestDeg = terminal.Arc.WidestDeg;
        var anglesDeg = Generate.LogSpaced(600, Math.Log10(terminal.Mask.FirstAngleDeg), Math.Log10(widestDeg))
            .Select(angleDeg => Math.Round(angleDeg, 4))
            .Concat(terminal.Mask.BreakAnglesDeg).Append(terminal.StaticDirection.OffAxisDeg)
            .Where(angleDeg => angleDeg >= terminal.Mask.FirstAngleDeg && angleDeg <= widestDeg).Distinct().Order().ToList();
        return new()
        {
            OffAxisDeg = { anglesDeg },
            DensityDbw40Khz = { anglesDeg.Select(angleDeg => terminal.StaticLimitDbw40Khz + terminal.Pattern.GainDb(angleDeg)) },
            ReferenceDbw40Khz = { anglesDeg.Select(terminal.Mask.Dbw40Khz) },
        };
    }
}
