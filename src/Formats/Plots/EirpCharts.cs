using AntPat.Vmes.V1;

namespace AntPat.Formats.Plots;

/// <summary>Figures 1, 3, 4 and 5 of S.1857, Annex 1, for one result.</summary>
public static class EirpCharts
{
    public static IReadOnlyList<Chart> Of(EirpResult result)
    {
        var curves = result.Curves;
        var (errors, byExcess, density) = (curves.ErrorDistribution, curves.ExceedanceByExcess, curves.OffAxisDensity);
        var at = $"at {curves.BoresightDbw40Khz:F2} dBW/40 kHz";
        var offAxis = new ChartAxis("Off-axis angle (deg)", density.OffAxisDeg[0], density.OffAxisDeg[^1], IsLogarithmic: true);
        var exceedance = new ChartAxis("Probability of the excess", 1e-4, 1, IsLogarithmic: true);
        var hasSides = curves.ExceedanceByAngle.Any(curve => curve.Side == ArcSide.West);
        return
        [
            new(
                "Size of the pointing error (figure 1)",
                new("Error (deg)", 0.001, 100, IsLogarithmic: true),
                new("Cumulative probability", 0, 1),
                [
                    new("elevation", errors.ErrorDeg, errors.ElevationProbability),
                    new("azimuth", errors.ErrorDeg, errors.AzimuthProbability) { IsDashed = true },
                    new("from the satellite", errors.ErrorDeg, errors.TotalProbability),
                ]),
            new(
                $"By direction, {at} (figure 3{(hasSides ? "; west dashed" : "")})",
                offAxis,
                exceedance,
                [
                    .. curves.ExceedanceByAngle.Select(curve =>
                        new ChartLine(curve.Side == ArcSide.West ? null : $"{curve.ExcessDb} dB", curve.OffAxisDeg, Drawable(curve.Probability))
                        {
                            IsDashed = curve.Side == ArcSide.West,
                            Colour = (int)(curve.ExcessDb / 2),
                        }),
                ]),
            new(
                $"In the worst direction, {at} (figure 4)",
                new("Excess over the reference (dB)"),
                exceedance with { Minimum = 1e-3 },
                [
                    new("terminal", byExcess.ExcessDb, Drawable(byExcess.Probability)),
                    new("mask", byExcess.ExcessDb, byExcess.MaskProbability) { IsDashed = true },
                ]),
            new(
                $"Without errors, at {result.StaticBoresightDbw40Khz:F2} dBW/40 kHz (figure 5)",
                offAxis,
                new("Off-axis density (dBW/40 kHz)", density.ReferenceDbw40Khz.Min() - 26, density.ReferenceDbw40Khz.Max() + 3),
                [
                    new("terminal", density.OffAxisDeg, density.DensityDbw40Khz),
                    new("reference", density.OffAxisDeg, density.ReferenceDbw40Khz) { IsDashed = true },
                ]),
        ];
    }

    // A logarithmic axis has no place for 0, so the line runs off its foot.
    public static IEnumerable<double> Drawable(IEnumerable<double> probabilities) => probabilities.Select(probability => Math.Max(probability, 1e-9));
}
