using AntPat.Geodesy;

namespace AntPat.Service.Vmes.Eirp;

/// <summary>A tabulated pattern in dB under its peak, from 0 to 180 degrees, interpolated linearly.</summary>
internal sealed class RelativePattern
{
    private readonly double[] _anglesDeg, _gainsDb;

    // Annex 2 asks for millions of gains, so a look-up searches only the rows of one small range of angles.
    private const int BucketsPerDeg = 128;
    private readonly int[] _firstRowByBucket = new int[180 * BucketsPerDeg + 2];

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
        for (int bucket = 0, row = 0; bucket < _firstRowByBucket.Length; _firstRowByBucket[bucket++] = row)
        {
            while (row < _anglesDeg.Length && _anglesDeg[row] * BucketsPerDeg < bucket)
            {
                row++;
            }
        }
    }

    public IReadOnlyList<double> AnglesDeg => _anglesDeg;

    public double GainDb(double angleDeg)
    {
        angleDeg = Math.Clamp(angleDeg, 0, 180);
        var bucket = (int)(angleDeg * BucketsPerDeg);
        var first = _firstRowByBucket[bucket];
        var row = _anglesDeg.AsSpan(first, _firstRowByBucket[bucket + 1] - first).BinarySearch(angleDeg);
        row = row >= 0 ? first + row : ~(first + ~row);
        return row >= 0
            ? _gainsDb[row]
            : Lerp(_gainsDb[~row - 1], _gainsDb[~row], (angleDeg - _anglesDeg[~row - 1]) / (_anglesDeg[~row] - _anglesDeg[~row - 1]));
    }

    /// <summary>The gain as a power ratio, with the boresight and the direction as unit vectors.</summary>
    public double GainRatio(Vector3D boresight, Vector3D direction) =>
        Math.Exp(GainDb(double.RadiansToDegrees(2 * Math.Asin(Math.Min(1, (boresight - direction).Length / 2)))) * (Math.Log(10) / 10));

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
