using AntPat.Geodesy;

namespace AntPat.Service.Vmes.Eirp;

/// <summary>A highest boresight density, and the constraint that sets it.</summary>
/// <param name="Dbw40Khz">The density.</param>
/// <param name="Direction">The direction that binds.</param>
/// <param name="ExcessIndex">The excess that binds; null when the static limit does.</param>
internal readonly record struct DensityLimit(double Dbw40Khz, ArcDirection Direction, int? ExcessIndex);

/// <summary>
/// Solves eq. (13) of S.1857, Annex 1, for given allowed probabilities: the least, over direction and excess, of the
/// density at which the probability of that excess reaches what is allowed. A constraint is only solved for when it is
/// broken at the least density so far, so most cost one evaluation or none.
/// </summary>
/// <param name="exceedance">The probabilities.</param>
/// <param name="allowed">For each excess of the mask. A negative value allows not even the peak gain to pass it.</param>
internal sealed class DensitySearch(Exceedance exceedance, IReadOnlyList<double> allowed)
{
    private const double ToleranceDb = 1e-4;

    public static DensityLimit StaticLimit(Terminal terminal) => new(terminal.StaticLimitDbw40Khz, terminal.StaticDirection, null);

    /// <summary>The highest density that the mask's own probabilities allow.</summary>
    public static DensityLimit Solve(Exceedance exceedance) =>
        new DensitySearch(exceedance, exceedance.Mask.Probabilities).Lowest(exceedance.Terminal.Directions, StaticLimit(exceedance.Terminal));

    public DensityLimit Lowest(IReadOnlyList<ArcDirection> directions, DensityLimit start)
    {
        // Coarse to fine, since in order of angle every step toward the minimum would need solving.
        var lowest = Enumerable.Range(0, directions.Count)
            .OrderByDescending(int.TrailingZeroCount)
            .Aggregate(start, (limit, i) => Tighten(limit, directions[i]));

        var terminal = exceedance.Terminal;
        var stepDeg = terminal.StepDeg(lowest.Direction.OffAxisDeg);
        for (var halving = 0; halving < 4; halving++)
        {
            stepDeg /= 2;
            var (side, centreDeg, _) = lowest.Direction;
            lowest = new[] { centreDeg - stepDeg, centreDeg + stepDeg }
                .Where(angleDeg => angleDeg >= terminal.Mask.FirstAngleDeg && angleDeg <= terminal.Arc.LastOffAxisDeg(side))
                .Aggregate(lowest, (limit, angleDeg) => Tighten(limit, terminal.Arc.Direction(side, angleDeg)));
        }

        return lowest;
    }

    /// <summary>The lower of a limit and the limit in one direction.</summary>
    public DensityLimit Tighten(DensityLimit limit, ArcDirection direction)
    {
        while (Broken(direction, limit.Dbw40Khz - 2 * ToleranceDb).ToList() is [_, ..] broken)
        {
            var index = broken.MaxBy(constraint => constraint.Ratio).ExcessIndex;
            var excessDb = exceedance.Mask.ExcessesDb[index];
            var peakPassesAt = exceedance.Terminal.Mask.Dbw40Khz(direction.OffAxisDeg) + excessDb;
            var density = Bisection.LastTrue(
                peakPassesAt,
                limit.Dbw40Khz - 2 * ToleranceDb,
                ToleranceDb,
                trial => exceedance.Probability(direction, excessDb, trial, allowed[index]) <= allowed[index]);
            limit = new(density, direction, index);
        }

        return limit;
    }

    /// <summary>The constraints in one direction that a density breaks, with the ratio of their probability to what is allowed.</summary>
    public IEnumerable<(int ExcessIndex, double Ratio)> Broken(ArcDirection direction, double densityDbw40Khz)
    {
        // The probability only falls as the excess grows, so the last one found bounds all that follow.
        var bound = 1.0;
        for (var i = 0; i < allowed.Count; i++)
        {
            var excessDb = exceedance.Mask.ExcessesDb[i];
            if (bound > allowed[i] && exceedance.LevelDb(direction, excessDb, densityDbw40Khz) < 0
                && (bound = exceedance.Probability(direction, excessDb, densityDbw40Khz, allowed[i])) > allowed[i])
            {
                yield return (i, allowed[i] > 0 ? bound / allowed[i] : double.MaxValue);
            }
        }
    }
}
