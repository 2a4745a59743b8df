using System.Numerics;
using AntPat.Service.Vmes.Pointing;
using AntPat.Vmes.V1;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AntPat.Service.Vmes.Fitting;

/// <summary>
/// Fits a symmetric stable law by Koutrouvelis's regression: log(−log|φ(t)|) is a straight line in log t, of slope α.
/// Intervals come from leaving out each of 32 stretches of the log in turn, so they allow for correlation within one.
/// </summary>
internal sealed class StableFit
{
    private const int StretchCount = 32, FrequencyCount = 10;
    private const double Step = 0.1;

    private static readonly double[] TestedTails = [0.75, 0.5, 0.25, 0.1, 0.03, 0.01];

    private readonly double[] _errorsDeg;
    private readonly double _medianDeg, _spreadDeg;
    private readonly Complex[][] _sumsByStretch;

    private StableFit(double[] errorsDeg, double medianDeg, double spreadDeg, CancellationToken cancellation)
    {
        (_errorsDeg, _medianDeg, _spreadDeg) = (errorsDeg, medianDeg, spreadDeg);
        _sumsByStretch =
        [
            .. Stretches().Select(stretch =>
            {
                // Index 0 counts the rows; index k sums exp(i·k·Step·x).
                cancellation.ThrowIfCancellationRequested();
                var sums = new Complex[FrequencyCount + 1];
                foreach (var errorDeg in stretch)
                {
                    Complex turn = Complex.FromPolarCoordinates(1, Step * (errorDeg - medianDeg) / spreadDeg), power = 1;
                    for (var k = 0; k < sums.Length; k++, power *= turn)
                    {
                        sums[k] += power;
                    }
                }

                return sums;
            }),
        ];
    }

    public static AxisFit Fit(IEnumerable<double> errorsDeg, CancellationToken cancellation)
    {
        var wrapped = errorsDeg.Select(errorDeg => Math.Abs(errorDeg) <= 180 ? errorDeg : Math.IEEERemainder(errorDeg, 360)).ToArray();
        var medianDeg = wrapped.Median();
        var sizesDeg = Array.ConvertAll(wrapped, errorDeg => Math.Abs(errorDeg - medianDeg));
        Array.Sort(sizesDeg);

        // The median size is near the scale for every α. A coarsely rounded log can have 0 there.
        var spreadDeg = sizesDeg[sizesDeg.Length / 2] is > 1e-12 and var middle ? middle : sizesDeg.Average();
        if (spreadDeg < 1e-12)
        {
            FitInterval Exactly(double value) => new() { Lower = value, Upper = value };
            return new()
            {
                Alpha = 2,
                BiasDeg = medianDeg,
                AlphaInterval = Exactly(2),
                ScaleInterval = Exactly(0),
                BiasInterval = Exactly(medianDeg),
                IsBiased = medianDeg != 0,
                FitPValue = 1,
                IndependentSampleCount = wrapped.Length,
            };
        }

        return new StableFit(wrapped, medianDeg, spreadDeg, cancellation).Summarise();
    }

    private static double TQuantile(double probability) => StudentT.InvCDF(0, 1, StretchCount - 1, probability);

    private IEnumerable<ArraySegment<double>> Stretches() => Enumerable.Range(0, StretchCount)
        .Select(i => new ArraySegment<double>(_errorsDeg)[(int)((long)i * _errorsDeg.Length / StretchCount)..(int)((i + 1L) * _errorsDeg.Length / StretchCount)]);

    private (double Alpha, double LogScale, double BiasDeg) Estimate(int leftOut)
    {
        var sums = Enumerable.Range(0, FrequencyCount + 1).Select(k => _sumsByStretch.Where((_, i) => i != leftOut).Aggregate(Complex.Zero, (sum, stretch) => sum + stretch[k])).ToList();
        var points = Enumerable.Range(1, FrequencyCount)
            .Select(k => (X: Math.Log(k * Step), Y: Math.Log(-Math.Log(Math.Clamp(sums[k].Magnitude / sums[0].Real, 1e-9, 1 - 1e-15))), Weight: (double)k)).ToList();
        double Mean(Func<(double X, double Y, double Weight), double> value) => points.Sum(point => point.Weight * value(point)) / points.Sum(point => point.Weight);
        double meanX = Mean(point => point.X), meanY = Mean(point => point.Y);
        var slope = Mean(point => (point.X - meanX) * (point.Y - meanY)) / Mean(point => (point.X - meanX) * (point.X - meanX));
        var alpha = Math.Clamp(slope, 0.05, 2);
        return (slope, meanY / alpha - meanX + Math.Log(_spreadDeg), _medianDeg + _spreadDeg * sums[FrequencyCount / 2].Phase / (FrequencyCount / 2 * Step));
    }

    private AxisFit Summarise()
    {
        var (whole, partial) = (Estimate(-1), Enumerable.Range(0, StretchCount).Select(i => Estimate(i)).ToList());
        double Error(Func<(double Alpha, double LogScale, double BiasDeg), double> value) => partial.Select(value).PopulationStandardDeviation() * Math.Sqrt(StretchCount - 1);
        FitInterval Interval(Func<(double Alpha, double LogScale, double BiasDeg), double> value, Func<double, double> back) =>
            new() { Lower = back(value(whole) - TQuantile(0.975) * Error(value)), Upper = back(value(whole) + TQuantile(0.975) * Error(value)) };
        var fit = new AxisFit
        {
            Alpha = Math.Clamp(whole.Alpha, 0.05, 2),
            ScaleDeg = Math.Clamp(Math.Exp(whole.LogScale), 1e-15, 180),
            BiasDeg = whole.BiasDeg,
            AlphaInterval = Interval(each => each.Alpha, alpha => Math.Clamp(alpha, 0, 2)),
            ScaleInterval = Interval(each => each.LogScale, logScale => Math.Min(180, Math.Exp(logScale))),
            BiasInterval = Interval(each => each.BiasDeg, biasDeg => biasDeg),
            IsBiased = Math.Abs(whole.BiasDeg) > TQuantile(0.995) * Error(each => each.BiasDeg),
        };
        Compare(fit);
        return fit;
    }

    /// <summary>Sets the tails, and tests them against the law at six sizes, with variances from the stretches.</summary>
    private void Compare(AxisFit fit)
    {
        var tail = new StableTail(fit.Alpha, 1e-4, 360 / Math.Min(fit.ScaleDeg, 1));
        var sizesDeg = Array.ConvertAll(_errorsDeg, errorDeg => Math.Abs(errorDeg - fit.BiasDeg));
        Array.Sort(sizesDeg);
        double Measured(double sizeDeg) => 1 - SortedArrayStatistics.EmpiricalCDF(sizesDeg, sizeDeg);
        double Fitted(double sizeDeg) => tail.Beyond(sizeDeg / fit.ScaleDeg);
        fit.TailErrorDeg.AddRange(Generate.LogSpaced(100, Math.Log10(fit.ScaleDeg / 20), Math.Log10(Math.Max(sizesDeg[^1], fit.ScaleDeg))));
        fit.MeasuredTailProbability.AddRange(fit.TailErrorDeg.Select(Measured));
        fit.FittedTailProbability.AddRange(fit.TailErrorDeg.Select(Fitted));
        fit.KolmogorovDistance = Enumerable.Range(1, 999).Select(i => sizesDeg[(long)i * sizesDeg.Length / 1000]).Max(sizeDeg => Math.Abs(Measured(sizeDeg) - Fitted(sizeDeg)));

        var tests = TestedTails.Where(p => p * sizesDeg.Length >= 20).Select(p =>
        {
            var sizeDeg = Math.Exp(Geodesy.Bisection.LastTrue(Math.Log(1e-4 * fit.ScaleDeg), Math.Log(360), 1e-6, logSize => Fitted(Math.Exp(logSize)) >= p));
            var shares = Stretches().Select(stretch => (double)stretch.Count(errorDeg => Math.Abs(errorDeg - fit.BiasDeg) > sizeDeg) / stretch.Count).ToList();
            var variance = Math.Max(shares.Variance() / StretchCount, p * (1 - p) / sizesDeg.Length);
            return (Deviation: Math.Abs(Measured(sizeDeg) - Fitted(sizeDeg)) / Math.Sqrt(variance), TrialCount: p * (1 - p) / variance);
        }).ToList();
        fit.FitPValue = Math.Min(1, tests.Count * 2 * StudentT.CDF(0, 1, StretchCount - 1, -tests.Max(test => test.Deviation)));
        fit.IndependentSampleCount = Math.Round(tests[1].TrialCount);
    }
}
