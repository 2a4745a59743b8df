using AntPat.Geodesy;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace AntPat.Service.Vmes.Pointing;

/// <summary>
/// The probability that a symmetric stable variable of scale 1 is larger in size than x, by Zolotarev's integral. It is
/// tabulated once over a range of x, and good to about 1e-5 of its value.
/// </summary>
internal sealed class StableTail
{
    private const double LogStep = 0.1, LargestLogit = 40;

    private readonly CubicSpline _logitByLogX;
    private readonly double _firstLogX, _lastLogX;

    public StableTail(double alpha, double leastX, double greatestX)
    {
        (_firstLogX, _lastLogX) = (Math.Log(leastX), Math.Log(greatestX));
        var logXs = Generate.LinearSpaced((int)((_lastLogX - _firstLogX) / LogStep) + 5, _firstLogX, _lastLogX);
        var logits = Array.ConvertAll(logXs, logX => Math.Clamp(SpecialFunctions.Logit(Math.Clamp(Integrate(Math.Max(alpha, 1e-6), logX), 0, 1)), -LargestLogit, LargestLogit));
        _logitByLogX = CubicSpline.InterpolateNaturalSorted(logXs, logits);
    }

    /// <summary>Outside the range tabulated, the value at its nearer end; 1 at 0.</summary>
    public double Beyond(double x) => x <= 0 ? 1 : SpecialFunctions.Logistic(_logitByLogX.Interpolate(Math.Clamp(Math.Log(x), _firstLogX, _lastLogX)));

    // With V = u·90° and W exponential, |X| = g(u)·W^k where k = (α − 1)/α. So the probability is the mean over u of
    // exp(−(x/g)^(1/k)), or of its complement when k < 0. That goes from 0 to 1 within a window of s = logit u.
    private static double Integrate(double alpha, double logX)
    {
        if (Math.Abs(alpha - 1) < 1e-6)
        {
            return 2 * double.AtanPi(Math.Exp(-logX));
        }

        var k = (alpha - 1) / alpha;
        double Excess(double s)
        {
            double u = SpecialFunctions.Logistic(s), rest = SpecialFunctions.Logistic(-s);
            var logG = Math.Log(double.SinPi(Math.Min(alpha * u, 2 - alpha + alpha * rest) / 2)) - Math.Log(double.SinPi(rest / 2)) / alpha
                - k * Math.Log(double.SinPi((rest + (1 - Math.Abs(1 - alpha)) * u) / 2));
            return (logG - logX) / Math.Abs(k);
        }

        double Probability(double excess) => k > 0 ? Math.Exp(-Math.Exp(-excess)) : -double.ExpM1(-Math.Exp(excess));
        var (none, all) = k > 0 ? (-4.0, 22.0) : (-30.0, 3.5);
        var tolerance = Math.Min(0.1, 0.1 * Math.Abs(k));
        var first = Bisection.LastTrue(-LargestLogit, LargestLogit, tolerance, s => Excess(s) <= none);
        var last = Bisection.LastTrue(LargestLogit, first, tolerance, s => Excess(s) >= all);
        var stepCount = 2 * (int)Math.Max(60, (last - first) / 0.3);
        return SpecialFunctions.Logistic(-last) + MathNet.Numerics.Integration.SimpsonRule.IntegrateComposite(
            s => Probability(Excess(s)) / (2 + 2 * Math.Cosh(s)), first, last, stepCount);
    }
}
