namespace AntPat.Service.Vmes.Eirp;

/// <summary>A tabulated pattern in dB under its peak, from 0 to 180 degrees, interpolated linearly.</summary>
internal sealed class RelativePattern
{
    private readonly double[] _anglesDeg, _gainsDb;

    // The rows at which the gain turns, with both ends. Between two of them it crosses a level once at most.
    private readonly List<int> _turns = [0];

    public RelativePattern(IEnumerable<double> anglesDeg, IReadOnlyList<double> gainsDbi)
    {
        var peakDbi = gainsDbi.Max();
        (_anglesDeg, _gainsDb) = ([.. anglesDeg], [.. gainsDbi.Select(gainDbi => gainDbi - peakDbi)]);
        for (int i = 1, direction = 0; i < _gainsDb.Length; i++)
        {
            var step = Math.Sign(_gainsDb[i] - _gainsDb[i - 1]);
            if (step * direction < 0)
            {
                _turns.Add(i - 1);
            }

            direction = step == 0 ? direction : step;
        }

        _turns.Add(_gainsDb.Length - 1);
    }

    public IReadOnlyList<double> AnglesDeg => _anglesDeg;

    public double GainDb(double angleDeg)
    {
        var row = Array.BinarySearch(_anglesDeg, Math.Clamp(angleDeg, 0, 180));
        return row >= 0
            ? _gainsDb[row]
            : Lerp(_gainsDb[~row - 1], _gainsDb[~row], (angleDeg - _anglesDeg[~row - 1]) / (_anglesDeg[~row] - _anglesDeg[~row - 1]));
    }

    /// <summary>The ranges of angle, in order, over which the gain is above a level.</summary>
    public List<(double FromDeg, double ToDeg)> RangesAbove(double levelDb)
    {
        List<(double, double)> ranges = [];
        var fromDeg = 0.0;
        for (var i = 1; i < _turns.Count; i++)
        {
            var wasAbove = _gainsDb[_turns[i - 1]] > levelDb;
            if (wasAbove == _gainsDb[_turns[i]] > levelDb)
            {
                continue;
            }

            var crossingDeg = CrossingDeg(_turns[i - 1], _turns[i], levelDb);
            if (wasAbove)
            {
                ranges.Add((fromDeg, crossingDeg));
            }

            fromDeg = crossingDeg;
        }

        if (_gainsDb[^1] > levelDb)
        {
            ranges.Add((fromDeg, 180));
        }

        return ranges;
    }

    // double.Lerp fuses its steps on some processors only, which would change a result's last bits.
    private static double Lerp(double start, double end, double part) => start + (end - start) * part;

    private double CrossingDeg(int low, int high, double levelDb)
    {
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = _gainsDb[middle] > levelDb == _gainsDb[low] > levelDb ? (middle, high) : (low, middle);
        }

        return Lerp(_anglesDeg[low], _anglesDeg[high], (levelDb - _gainsDb[low]) / (_gainsDb[high] - _gainsDb[low]));
    }
}
