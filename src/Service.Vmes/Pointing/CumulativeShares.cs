using System.Runtime.CompilerServices;
using AntPat.Service.Vmes.Sampling;

namespace AntPat.Service.Vmes.Pointing;

/// <summary>A table, at the edges of bins, of the share of errors whose size is under each edge, and of that share's integral.</summary>
internal static class CumulativeShares
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(ErrorBins bins, ReadOnlySpan<double> shares, Span<(double Share, double IntegralDeg)> table)
    {
        for (var i = 0; i < shares.Length; i++)
        {
            var share = table[i].Share + shares[i];
            table[i + 1] = (share, table[i].IntegralDeg + (table[i].Share + share) / 2 * (bins.EdgesDeg[i + 1] - bins.EdgesDeg[i]));
        }
    }

    /// <summary>The share from 0 to a signed error of up to a turn and a half, with the error's sign, and its integral.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Share, double IntegralDeg) At(ErrorBins bins, ReadOnlySpan<(double Share, double IntegralDeg)> table, double errorDeg)
    {
        var edgesDeg = bins.EdgesDeg;
        var overDeg = Math.Abs(errorDeg) - 180;
        var sizeDeg = overDeg > 0 ? 180 - overDeg : Math.Abs(errorDeg);
        var bin = bins.IndexOf(Math.Abs(sizeDeg));
        var (low, high) = (table[bin], table[bin + 1]);
        var intoDeg = Math.Abs(sizeDeg) - edgesDeg[bin];
        var share = low.Share + (high.Share - low.Share) * intoDeg / (edgesDeg[bin + 1] - edgesDeg[bin]);
        var integralDeg = low.IntegralDeg + (low.Share + share) / 2 * intoDeg;
        if (overDeg > 0)
        {
            (share, integralDeg) = (2 * table[^1].Share - Math.CopySign(share, sizeDeg), integralDeg + 2 * table[^1].Share * overDeg);
        }

        return (Math.CopySign(share, errorDeg), integralDeg);
    }
}
