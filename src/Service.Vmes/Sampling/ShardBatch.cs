using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AntPat.Service.Vmes.Sampling;

/// <summary>
/// Consecutive shards of a simulation, run in one go. Each shard has its own random stream, so how shards are batched
/// and where they run changes no count. Only the last shard of a job can be short.
/// </summary>
[GenerateSerializer, Immutable, Alias("antpat.ShardBatch")]
internal sealed record ShardBatch(AxisLaw Elevation, AxisLaw Azimuth, ulong Seed, long FirstShard, int SampleCount)
{
    /// <summary>Part of what a seed means: changing it changes every stored job's result.</summary>
    public const int SamplesPerShard = 1 << 20;

    private const int SamplesPerBlock = StableSampler.BlockVectors * 8;

    /// <returns>Counts in the form that <see cref="ErrorCounts.Add"/> takes.</returns>
    public byte[] Run(CancellationToken cancellation)
    {
        ErrorBins elevationBins = new(Elevation), azimuthBins = new(Azimuth);
        StableSampler elevation = new(Elevation), azimuth = new(Azimuth);
        var drawsDeg = new Vector512<double>[StableSampler.BlockVectors];
        Vector512<ulong>[] rows = new Vector512<ulong>[StableSampler.BlockVectors], columns = new Vector512<ulong>[StableSampler.BlockVectors];
        var rented = ArrayPool<int>.Shared.Rent(elevationBins.Count * azimuthBins.Count);
        try
        {
            var counts = rented.AsSpan(0, elevationBins.Count * azimuthBins.Count);
            counts.Clear();
            var random = default(RandomStream);
            for (var done = 0; done < SampleCount; done += SamplesPerBlock)
            {
                cancellation.ThrowIfCancellationRequested();
                if (done % SamplesPerShard == 0)
                {
                    random = new(Seed, FirstShard + done / SamplesPerShard);
                }

                elevation.Fill(ref random, drawsDeg);
                elevationBins.IndexAll(drawsDeg, rows);
                azimuth.Fill(ref random, drawsDeg);
                azimuthBins.IndexAll(drawsDeg, columns);
                Count(Lanes(rows)[..Math.Min(SamplesPerBlock, SampleCount - done)], Lanes(columns), elevationBins.Count, counts);
            }

            return ErrorCounts.Pack<int>(counts);
        }
        finally
        {
            ArrayPool<int>.Shared.Return(rented);
        }
    }

    private static ReadOnlySpan<long> Lanes(ReadOnlySpan<Vector512<ulong>> vectors) => MemoryMarshal.Cast<Vector512<ulong>, long>(vectors);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<long> rows, ReadOnlySpan<long> columns, int rowCount, Span<int> counts)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            counts[(int)columns[i] * rowCount + (int)rows[i]]++;
        }
    }
}
