using MathNet.Numerics.Distributions;

namespace AntPat.Service.Vmes.Eirp;

/// <summary>The highest boresight density that a sample of errors gives, with its interval. docs/vmes.md has the reasoning.</summary>
internal sealed record DensityEstimate(DensityLimit Limit, double LowerDbw40Khz, double UpperDbw40Khz, double IndependentSampleCount)
{
    public const double ConfidencePercent = 95;

    /// <summary>Covers the pattern's table, the bins and the grid of directions, which no number of samples improves.</summary>
    public const double NumericalAllowanceDb = 0.003;

    private const double RiskEachSide = (100 - ConfidencePercent) / 200;

    public double HalfWidthDb => (UpperDbw40Khz - LowerDbw40Khz) / 2;

    public static DensityEstimate From(Exceedance exceedance)
    {
        var (terminal, mask, staticLimit, limit) = (exceedance.Terminal, exceedance.Mask, DensitySearch.StaticLimit(exceedance.Terminal), DensitySearch.Solve(exceedance));
        var levelDb = exceedance.LevelDb(limit.Direction, mask.ExcessesDb[limit.ExcessIndex ?? 0], limit.Dbw40Khz);
        var (sampleCount, weight) = exceedance.Errors.EvidenceFor(limit.Direction.Look, angleDeg => terminal.Pattern.GainDb(angleDeg) > levelDb);
        DensityEstimate Between(double lower, double upper) =>
            new(limit, lower - NumericalAllowanceDb, Math.Min(Math.Max(upper, limit.Dbw40Khz) + NumericalAllowanceDb, terminal.StaticLimitDbw40Khz), sampleCount);
        if (double.IsInfinity(sampleCount))
        {
            return Between(limit.Dbw40Khz, limit.Dbw40Khz);
        }

        // A frequent event takes in more than half of a sample's mirror images, whatever the one that binds does.
        DensitySearch AtQuantile(double quantile) => new(
            exceedance, [.. mask.Probabilities.Select(p => p > 0.3 ? BinomialShare(p, sampleCount, quantile) : weight * BinomialShare(p / weight, sampleCount, quantile))]);

        // The truth is the least of many limits. It is above the least of their lower bounds if that one limit's bound
        // holds, but under the least of their upper bounds only if the bounds of all rivals hold at once. Rivals in
        // neighbouring directions rest on the same samples, so it is excesses and sides that share out the risk.
        var pessimistic = AtQuantile(RiskEachSide);
        var ceiling = AtQuantile(1 - RiskEachSide / (2 * mask.ExcessesDb.Count)).Tighten(staticLimit, limit.Direction);
        var rivals = terminal.Directions.Append(limit.Direction)
            .SelectMany(direction => pessimistic.Broken(direction, ceiling.Dbw40Khz), (direction, broken) => (Direction: direction, broken.ExcessIndex))
            .ToList();
        var rivalCount = Math.Max(1, rivals.DistinctBy(rival => (rival.Direction.Side, rival.ExcessIndex)).Count());
        var directions = rivals.Select(rival => rival.Direction).Distinct().ToList();
        return Between(pessimistic.Lowest(directions, limit).Dbw40Khz, AtQuantile(1 - RiskEachSide / rivalCount).Lowest(directions, ceiling).Dbw40Khz);
    }

    /// <summary>A quantile of the share of n samples in an event of probability p, by Cornish and Fisher, rounded outward.</summary>
    private static double BinomialShare(double p, double n, double quantile)
    {
        var z = Normal.InvCDF(0, 1, quantile);
        var spread = Math.Sqrt(n * p * (1 - p));

        // The correction for skew is unsound with under one expected event, where no lower bound exists anyway.
        var count = n * p + z * spread + (z * z - 1) * (1 - 2 * p) / 6 + Math.Sign(z) * 0.5;
        return z < 0 && n * p < 1 ? -1 : count / n;
    }
}
