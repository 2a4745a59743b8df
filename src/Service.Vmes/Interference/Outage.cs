using AntPat.Service.Vmes.Pointing;

namespace AntPat.Service.Vmes.Interference;

/// <summary>
/// How often the loss of C/N passes a margin (S.1857, Annex 2, eq. (25) and (28)). The rain on the victim's two paths is
/// integrated once for each level of interference, so that any distribution of interference, at any back-off, is a sum.
/// </summary>
internal sealed class Outage
{
    private readonly double[] _byInterference;

    // Interference above this passes the margin in clear sky.
    private readonly double _fatal;

    public Outage(LinkBudget link, double marginDb, int rowCount = 512)
    {
        _fatal = LinkBudget.Ratio(marginDb) * link.Total - link.Noise;
        var budget = _fatal + link.Noise;
        _byInterference = [.. Enumerable.Range(0, rowCount + 1).Select(row => _fatal > 0 ? GivenInterference(link, budget, _fatal * Math.Min(row, rowCount - 1e-6) / rowCount) : 1)];
    }

    /// <summary>The probability that A_up·(A_down·(1 + c4) + noise − 1 − c4 + interference) is above a budget.</summary>
    public static double GivenInterference(LinkBudget link, double budget, double interference)
    {
        double perFade = 1 + link.C4, rest = link.Noise - perFade + interference;

        // A deep enough fade on the downlink needs no help from the uplink. Points are cut at that fade exactly.
        var alone = link.Downlink.Exceeded((budget - rest) / perFade);
        double probability = alone, left = 1 - alone;
        foreach (var (fade, share) in link.Downlink.Points)
        {
            if (left <= 0)
            {
                break;
            }

            probability += Math.Min(share, left) * link.Uplink.Exceeded(Math.Max(1, budget / (fade * perFade + rest)));
            left -= share;
        }

        return probability;
    }

    /// <returns>The probability of an outage, and the variance of that probability over the interference.</returns>
    public (double Probability, double Variance) At(Distribution interference, double backOffDb)
    {
        var rowsPerUnit = (_byInterference.Length - 1) / (_fatal * LinkBudget.Ratio(backOffDb));
        double mean = 0, meanSquare = 0;
        foreach (var (value, probability) in interference.Points)
        {
            // A bin that straddles the fatal level is shared out. Bins are a thousandth of their value wide.
            var position = value * rowsPerUnit;
            var over = _fatal > 0 ? Math.Clamp((position / (_byInterference.Length - 1) - 1) / 7e-4 + 0.5, 0, 1) : 1;
            var row = over < 1 ? Math.Min((int)position, _byInterference.Length - 2) : 0;
            var under = over < 1 ? _byInterference[row] + (_byInterference[row + 1] - _byInterference[row]) * Math.Min(1, position - row) : 0;
            (mean, meanSquare) = (mean + probability * (over + (1 - over) * under), meanSquare + probability * (over + (1 - over) * under * under));
        }

        return (Math.Min(1, mean), Math.Max(0, meanSquare - mean * mean));
    }
}
