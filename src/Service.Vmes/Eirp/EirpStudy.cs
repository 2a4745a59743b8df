using System.Runtime.InteropServices;
using System.Security.Cryptography;
using AntPat.Hosting;
using AntPat.Patterns.V1;
using AntPat.Service.Vmes.Pointing;
using AntPat.Types.V1;
using AntPat.Vmes.V1;

namespace AntPat.Service.Vmes.Eirp;

/// <summary>Answers a resolved <see cref="EirpRequest"/> from a distribution of errors, in the contract's messages.</summary>
internal sealed class EirpStudy(EirpRequest request, TabulatePatternResponse table)
{
    // Fewer than this in the mask's rarest event leaves its probability uncertain by more than a fifth.
    private const double FewestTailSamples = 100;

    public Terminal Terminal { get; } = new(new(table.AnglesDeg, table.GainDbi), EirpRequests.ReadArc(request));

    /// <summary>The request without its measured pairs, which can be far larger than a client accepts in a reply.</summary>
    public static EirpRequest Summary(EirpRequest request)
    {
        var summary = request.Clone();
        if (summary.PointingError.Measured is { } measured)
        {
            summary.PointingError.Measured = new() { SkippedRowCount = measured.SkippedRowCount };
        }

        return summary;
    }

    public static DensityInterval Interval(DensityEstimate estimate) => new()
    {
        LowerDbw40Khz = estimate.LowerDbw40Khz,
        UpperDbw40Khz = estimate.UpperDbw40Khz,
        ConfidencePercent = DensityEstimate.ConfidencePercent,
    };

    public EirpResult Answer(IPointingErrors errors, CancellationToken cancellation)
    {
        var exceedance = new Exceedance(Terminal, errors, cancellation);
        var estimate = DensityEstimate.From(exceedance);
        var (density, direction, excessIndex) = estimate.Limit;
        var judged = request.HasBoresightDbw40Khz ? request.BoresightDbw40Khz : (double?)null;
        var result = new EirpResult
        {
            StaticBoresightDbw40Khz = Terminal.StaticLimitDbw40Khz,
            MaxBoresightDbw40Khz = density,
            Interval = Interval(estimate),
            BackOffDb = Terminal.StaticLimitDbw40Khz - density,
            Binding = new()
            {
                OffAxisDeg = direction.OffAxisDeg,
                Side = FigureCurves.SideOf(direction),
                ExcessDb = StatisticalMask.ExcessesDb[excessIndex ?? 0],
                IsStaticLimit = excessIndex is null,
            },
            Verdict = judged is not { } given ? null : new()
            {
                BoresightDbw40Khz = given,
                Passes = given <= density,
                MarginDb = density - given,
                Conclusive = given <= estimate.LowerDbw40Khz || given > estimate.UpperDbw40Khz,
            },
            Curves = FigureCurves.Draw(exceedance, direction, judged ?? density),
            Provenance = Provenance(errors.SampleCount),
        };
        result.Notices.AddRange(Notices(result, estimate).Concat(table.Notices));
        return result;
    }

    private static Notice Notice(string code, string clause, string message) =>
        new() { Code = code, Message = message, Clause = clause.Length > 0 ? $"ITU-R S.1857-0, Annex 1, {clause}" : "" };

    private IEnumerable<Notice> Notices(EirpResult result, DensityEstimate estimate)
    {
        var rarest = StatisticalMask.Probabilities.Min();
        if (estimate.IndependentSampleCount * rarest < FewestTailSamples)
        {
            yield return Notice("TOO_FEW_SAMPLES", "eq. (12)", $"Too few samples for the mask's tail: of {estimate.IndependentSampleCount:F0} "
                + $"independent samples about {estimate.IndependentSampleCount * rarest:F1} fall in it. Use at least "
                + $"{Math.Ceiling(FewestTailSamples / rarest / 1000) * 1000}, and rely on the interval more than on the estimate.");
        }

        if (result.Verdict is { Conclusive: false })
        {
            yield return Notice("VERDICT_NOT_CONCLUSIVE", "eq. (13)", "The density judged lies inside the confidence interval: more samples could reverse the verdict.");
        }

        if (table.AngleKind != AngleKind.OffAxis)
        {
            yield return Notice("PATTERN_NOT_OFF_AXIS", "section 7.1", "This model's angle is not measured from a beam's axis, but it was used as if it were.");
        }

        if (Terminal.Pattern.GainDb(0) < -3)
        {
            yield return Notice("PEAK_OFF_BORESIGHT", "section 7.1", "The pattern's peak is not at 0 degrees, which is taken as the boresight.");
        }

        if (request.PointingError.Measured is not { } measured)
        {
            if (request.HasTargetHalfWidthDb && estimate.HalfWidthDb > request.TargetHalfWidthDb)
            {
                yield return Notice("TARGET_WIDTH_NOT_REACHED", "", $"The limit on samples came first, at a half-width of {estimate.HalfWidthDb:F3} dB.");
            }

            yield break;
        }

        if (request.HasSampleCount || request.HasSeed || request.HasTargetHalfWidthDb)
        {
            yield return Notice("SAMPLING_NOT_USED", "section 7.1", "Each measured pair counts once, so the sample count, seed and target width have no effect.");
        }

        if (measured.SkippedRowCount > 0)
        {
            yield return Notice("ROWS_SKIPPED", "", $"Rows of the log that lack a value were left out: {measured.SkippedRowCount}.");
        }

        if (estimate.IndependentSampleCount < measured.ElevationDeg.Count / 2.0)
        {
            yield return Notice("LOG_IS_CORRELATED", "section 7.1", $"Successive rows are alike: the log's {measured.ElevationDeg.Count} rows are "
                + $"worth about {estimate.IndependentSampleCount:F0} independent ones. The interval allows for that.");
        }

        if (request.Site is null)
        {
            yield return Notice("ONE_SIDE_OF_ARC", "eq. (9)", "Without a site only the side that positive elevation errors lean to is examined, and "
                + "azimuth errors hardly count. Give the site and the satellite of the drive.");
        }
    }

    private EirpProvenance Provenance(long sampleCount)
    {
        var provenance = new EirpProvenance
        {
            Citation = new() { Recommendation = "ITU-R S.1857", Edition = "0", Clause = "Annex 1, eq. (10) to (13)" },
            AntpatVersion = Product.Version,
            Pattern = table.Provenance,
            Request = Summary(request),
            SampleCount = sampleCount,
        };
        if (request.PointingError.Measured is { } measured)
        {
            double[] values = [.. measured.ElevationDeg, .. measured.AzimuthDeg];
            provenance.MeasuredErrorsSha256 = Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(values.AsSpan())));
        }
        else
        {
            provenance.Seed = request.Seed;
        }

        return provenance;
    }
}
