using System.Runtime.CompilerServices;

namespace AntPat.Service.Vmes.Pointing;

/// <summary>
/// The distribution of a positive quantity, in 1024 bins to each doubling (0.003 dB) over the 96 dB under its greatest
/// value. Its mean and mean square are kept apart from the bins, and are exact.
/// </summary>
internal sealed class Distribution(double greatest)
{
    private const int BinCount = 32 << 10, DroppedBits = 52 - 10;

    private readonly long _firstBin = (BitConverter.DoubleToInt64Bits(greatest) >> DroppedBits) + 2 - BinCount;

    // Steps in the probability from each bin to the next, so that a wide spread costs no more than a narrow one.
    private readonly double[] _steps = new double[BinCount + 2];
    private (double Value, double Probability)[]? _points;

    public double Greatest => greatest;

    public double Mean { get; private set; }

    public double MeanSquare { get; private set; }

    /// <summary>The middle and the probability of each bin that has any, in order. No more may be added after this.</summary>
    public ReadOnlySpan<(double Value, double Probability)> Points => _points ??= [.. ListPoints()];

    public static Distribution Certain(double value)
    {
        var certain = new Distribution(value);
        certain.Add(value, 1);
        return certain;
    }

    /// <summary>Adds probability at a value, or evenly over a width about it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value, double probability, double width = 0)
    {
        (Mean, MeanSquare) = (Mean + probability * value, MeanSquare + probability * value * value);

        // A point is one bin wide, and so shares itself between the two nearest in a way that keeps its place.
        double low = Position(Math.Max(value - width / 2, value / 4)), high = Position(value + width / 2), lacking = Math.Max(0, 1 - (high - low));
        (low, high) = (low - lacking / 2, high + lacking / 2);
        var density = probability / (high - low);
        AddStep(low, density);
        AddStep(high, -density);
    }

    /// <summary>The distribution of a function of this quantity and an independent one, which must not exceed a greatest value.</summary>
    public Distribution With(ReadOnlySpan<(double Value, double Probability)> other, double greatestResult, Func<double, double, double> combine)
    {
        var result = new Distribution(greatestResult);
        foreach (var own in Grouped())
        {
            foreach (var (value, probability) in other)
            {
                result.Add(combine(own.Value, value), own.Probability * probability);
            }
        }

        return result;
    }

    /// <summary>A few thousand points that stand for all, none with more than 0.4 % of the probability above it.</summary>
    public (double Value, double Probability)[] Grouped()
    {
        List<(double, double)> groups = [];
        double above = 0, probability = 0, moment = 0;
        for (var i = Points.Length - 1; i >= 0; i--)
        {
            (probability, moment) = (probability + Points[i].Probability, moment + Points[i].Probability * Points[i].Value);
            if (i == 0 || probability + Points[i - 1].Probability > Math.Max(1e-9, 0.004 * above))
            {
                groups.Add((moment / probability, probability));
                (above, probability, moment) = (above + probability, 0, 0);
            }
        }

        return [.. groups];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Position(double value) =>
        Math.Clamp((BitConverter.DoubleToInt64Bits(value) - (_firstBin << DroppedBits)) * (1.0 / (1L << DroppedBits)), 0.5, BinCount - 0.5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddStep(double position, double density)
    {
        var bin = (int)position;
        _steps[bin] += density * (bin + 1 - position);
        _steps[bin + 1] += density * (position - bin);
    }

    private IEnumerable<(double, double)> ListPoints()
    {
        var probability = 0.0;
        for (var bin = 0; bin < BinCount; bin++)
        {
            // Less than this is what rounding leaves when steps cancel.
            if ((probability += _steps[bin]) > 1e-14)
            {
                yield return (BitConverter.Int64BitsToDouble(((_firstBin + bin) << DroppedBits) + (1L << (DroppedBits - 1))), probability);
            }
        }
    }
}
