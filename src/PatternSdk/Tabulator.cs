namespace AntPat.PatternSdk;

/// <summary>Tabulates a curve by halving each interval until a straight line follows it.</summary>
internal sealed class Tabulator(GainCurve curve, double toleranceDb, CancellationToken cancellation)
{
    private const int RowLimit = 2_000_000;

    // The error is probed at three points only. Half the tolerance there keeps it within the whole everywhere, even
    // across a corner that the curve did not declare.
    private readonly double _probeToleranceDb = toleranceDb / 2;
    private readonly List<double> _anglesDeg = [], _gainsDbi = [];
    private double _floorDbi = GainCurve.NullGainDbi;

    private readonly record struct Row(double AngleDeg, double GainDbi);

    public GainTable Run(double depthDb)
    {
        var seeds = SeedRows();
        _floorDbi = Math.Max(seeds.Max(row => row.GainDbi) - depthDb, GainCurve.NullGainDbi);
        seeds = seeds.ConvertAll(row => row with { GainDbi = Math.Max(row.GainDbi, _floorDbi) });
        Add(seeds[0]);
        for (var i = 1; i < seeds.Count; i++)
        {
            Refine(seeds[i - 1], Between(seeds[i - 1], seeds[i]), seeds[i]);
        }

        return new([.. _anglesDeg], [.. _gainsDbi], _floorDbi);
    }

    private List<Row> SeedRows()
    {
        var stepCount = Math.Ceiling(180 / Math.Min(1, curve.LobeWidthDeg / 4));
        if (stepCount > RowLimit)
        {
            throw new TableTooLargeException(RowLimit);
        }

        var anglesDeg = Enumerable.Range(0, (int)stepCount + 1).Select(i => 180 * i / stepCount).ToList();
        foreach (var breakDeg in curve.BreakAnglesDeg.Where(angleDeg => angleDeg is >= 0 and <= 180))
        {
            anglesDeg.Add(breakDeg);
            anglesDeg.AddRange(new[] { Math.BitDecrement(breakDeg), Math.BitIncrement(breakDeg) }
                .Where(nextDeg => nextDeg is >= 0 and <= 180 && Math.Abs(At(nextDeg).GainDbi - At(breakDeg).GainDbi) > 1e-9));
        }

        return [.. anglesDeg.Distinct().Order().Select(At)];
    }

    private void Refine(Row left, Row middle, Row right)
    {
        if (middle.AngleDeg <= left.AngleDeg || middle.AngleDeg >= right.AngleDeg)
        {
            Add(right);
            return;
        }

        Row firstQuarter = Between(left, middle), lastQuarter = Between(middle, right);
        if (IsOnLine(firstQuarter) && IsOnLine(middle) && IsOnLine(lastQuarter))
        {
            Add(right);
            return;
        }

        Refine(left, firstQuarter, middle);
        Refine(middle, lastQuarter, right);

        bool IsOnLine(Row row) => _probeToleranceDb >= Math.Abs(
            row.GainDbi - left.GainDbi - (right.GainDbi - left.GainDbi) * (row.AngleDeg - left.AngleDeg) / (right.AngleDeg - left.AngleDeg));
    }

    private Row Between(Row left, Row right) => At((left.AngleDeg + right.AngleDeg) / 2);

    private Row At(double angleDeg)
    {
        cancellation.ThrowIfCancellationRequested();
        return new(angleDeg, Math.Max(curve.HigherSideDbi(angleDeg), _floorDbi));
    }

    private void Add(Row row)
    {
        // A plateau needs only its two ends.
        if (_gainsDbi is [.., var beforeLast, var last] && beforeLast == row.GainDbi && last == row.GainDbi)
        {
            _anglesDeg[^1] = row.AngleDeg;
            return;
        }

        if (_anglesDeg.Count == RowLimit)
        {
            throw new TableTooLargeException(RowLimit);
        }

        _anglesDeg.Add(row.AngleDeg);
        _gainsDbi.Add(row.GainDbi);
    }
}
