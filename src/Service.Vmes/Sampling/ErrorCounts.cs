using System.Numerics;
using System.Runtime.CompilerServices;
using Google.Protobuf;

namespace AntPat.Service.Vmes.Sampling;

/// <summary>
/// How many pairs of errors fell in each bin of elevation size by azimuth size. That is all that a simulation keeps: it
/// knows no direction and no pattern, so neither adds to the cost of a sample. Counts merge in any order.
/// </summary>
internal sealed class ErrorCounts
{
    private readonly long[] _counts;

    public ErrorCounts(AxisLaw elevation, AxisLaw azimuth)
    {
        (ElevationBins, AzimuthBins) = (new(elevation), new(azimuth));
        _counts = new long[ElevationBins.Count * AzimuthBins.Count];
    }

    public ErrorBins ElevationBins { get; }

    public ErrorBins AzimuthBins { get; }

    public long SampleCount { get; private set; }

    /// <summary>The share of the samples in each cell, by elevation bin within azimuth bin.</summary>
    public double[] Shares() => Array.ConvertAll(_counts, count => (double)count / SampleCount);

    /// <summary>Writes, for each cell that is not empty, the step from the last such cell and the count, as varints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Pack<T>(ReadOnlySpan<T> counts)
        where T : IBinaryInteger<T>
    {
        using var bytes = new MemoryStream();
        using (var output = new CodedOutputStream(bytes, leaveOpen: true))
        {
            for (int cell = 0, previous = 0; cell < counts.Length; cell++)
            {
                if (!T.IsZero(counts[cell]))
                {
                    output.WriteInt32(cell - previous);
                    output.WriteInt64(long.CreateTruncating(counts[cell]));
                    previous = cell;
                }
            }
        }

        return bytes.ToArray();
    }

    public byte[] Pack() => Pack<long>(_counts);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(byte[] packed)
    {
        using var input = new CodedInputStream(packed);
        for (var cell = 0; !input.IsAtEnd;)
        {
            cell += input.ReadInt32();
            var count = input.ReadInt64();
            _counts[cell] += count;
            SampleCount += count;
        }
    }
}
