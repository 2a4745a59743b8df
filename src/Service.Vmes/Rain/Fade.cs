namespace AntPat.Service.Vmes.Rain;

/// <summary>A path's whole distribution of fades as power ratios, tabulated for integration. Probabilities are fractions.</summary>
internal sealed class Fade
{
    private const int RowCount = 400;

    // From the shallowest fade to the deepest, with the probability that each is passed.
    private readonly double[] _ratios = [], _probabilities = [];

    /// <param name="path">The path; null for one without rain.</param>
    /// <param name="isWorstMonth">Whether probabilities are of the worst month.</param>
    public Fade(RainPath? path, bool isWorstMonth)
    {
        Points = [(1, 1)];
        if (path is not { A001Db: > 0 })
        {
            return;
        }

        double PercentAt(double row) => RainPath.GreatestPercent * Math.Pow(path.PeakPercent / RainPath.GreatestPercent, row / (RowCount - 1));

        // Past 300 dB a ratio would overflow on the way, and nothing depends on it.
        double RatioAt(double row) => Math.Pow(10, Math.Min(300, path.AttenuationDb(PercentAt(row))) / 10);
        var rows = Enumerable.Range(0, RowCount).ToList();
        _ratios = [.. rows.Select(row => RatioAt(row))];
        _probabilities = [.. rows.Select(row => (isWorstMonth ? WorstMonth.FromAnnualPercent(PercentAt(row)) : PercentAt(row)) / 100)];
        Points = [(1, 1 - _probabilities[0]), .. rows.Skip(1).Select(row => (RatioAt(row - 0.5), _probabilities[row - 1] - _probabilities[row])), (_ratios[^1], _probabilities[^1])];
    }

    /// <summary>The distribution as increasing ratios with their probabilities, clear sky first.</summary>
    public (double Value, double Probability)[] Points { get; }

    /// <summary>The probability of the deepest fade, under which the model says nothing. 0 without rain.</summary>
    public double LeastProbability => _probabilities.LastOrDefault();

    /// <summary>The shallowest fade other than none.</summary>
    public double LeastRatio => _ratios.FirstOrDefault(1);

    public double Exceeded(double ratio)
    {
        if (ratio < 1 || _ratios.Length == 0 || ratio >= _ratios[^1])
        {
            return ratio < 1 ? 1 : 0;
        }

        var found = Array.BinarySearch(_ratios, ratio);
        var next = found >= 0 ? found + 1 : ~found;
        return next == 0 ? _probabilities[0] : _probabilities[next - 1]
            + (_probabilities[next] - _probabilities[next - 1]) * (ratio - _ratios[next - 1]) / (_ratios[next] - _ratios[next - 1]);
    }
}
