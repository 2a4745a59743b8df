using AntPat.Coverage.V1;
using AntPat.Patterns.V1;
using AntPat.Report.V1;
using AntPat.Types.V1;
using AntPat.Vmes.V1;

namespace AntPat.Formats.Reports;

/// <summary>What a report of format 1 says of a result. Each table starts with its headings.</summary>
internal sealed record ReportSummary(string Title, bool? Passes, string Verdict, IEnumerable<IEnumerable<string[]>> Tables, IEnumerable<Notice> Notices, IEnumerable<string[]> Sources)
{
    public static ReportSummary Of(ReportRecord record) => record switch
    {
        { Check: not null, CheckResult: { } check } => Of(check),
        { Contours: not null, ContoursResult: { } contours } => Of(contours),
        { Eirp: not null, EirpResult: { } eirp } => Of(eirp),
        { Interference: not null, InterferenceResult: { } interference } => Of(interference),
        _ => throw new InvalidDataException("The record lacks a request and its result."),
    };

    private static ReportSummary Of(CheckPatternResponse check) => new(
        "A measured pattern against its envelope",
        check.Passes,
        $"{(check.Passes ? "PASSES" : "FAILS")}: {check.Cuts.Count(cut => cut.ExceedingRanges.Count > 0)} of {check.Cuts.Count} cuts exceed the envelope, where "
            + (check.HasAllowedAnglesPercent ? $"{check.AllowedAnglesPercent} % of each cut's angles may." : $"{check.AllowedCutsPercent} % of the cuts may."),
        [
            check.Cuts.Select(cut => new[]
            {
                $"{cut.Cut.Number} {cut.Cut.Name}, {cut.Cut.Polarization}", $"{cut.WorstMarginDb:F2}", $"{cut.WorstAngleDeg:G6}", $"{cut.ExceedingAnglesPercent:F1}",
                string.Join(", ", cut.ExceedingRanges.Take(12).Select(range => $"{range.FromDeg:G5} to {range.ToDeg:G5}")) + (cut.ExceedingRanges.Count > 12 ? ", and more" : ""),
            }).Prepend(["Cut", "Worst margin (dB; negative exceeds)", "At (deg)", "Angles exceeding (%)", "Ranges exceeding (deg)"]),
        ],
        check.Notices,
        [["Measured", Cite(check.MeasuredProvenance)], ["Envelope", Cite(check.AgainstProvenance)]]);

    private static ReportSummary Of(DrawContoursResponse result) => new(
        "Coverage and gain contours",
        null,
        $"From longitude {result.Beam.SatelliteLonDeg}, aimed at {result.Beam.Boresight.LatDeg:F3}, {result.Beam.Boresight.LonDeg:F3}: "
            + $"{(result.Beam.HasBeamletRadiusDeg ? "edge" : "peak")} gain {result.Beam.ReferenceGainDbi:F2} dBi.",
        [
            result.Contours.Select(contour => new[]
            {
                $"{contour.LevelDb}", $"{contour.GainDbi:F2}", $"{contour.Footprint.Region.Polygons.Count}",
                contour.Footprint.Region.Polygons.SelectMany(polygon => polygon.Rings[0].LatDeg).ToList() is [_, ..] latsDeg ? $"{latsDeg.Min():F2} to {latsDeg.Max():F2}" : "off the Earth",
            }).Prepend(["Level (dB)", "Gain (dBi)", "Parts", "Latitudes (deg)"]),
        ],
        result.Notices,
        [["Method", Cite(result.Provenance.Citation)], ["Pattern", Cite(result.Provenance.Pattern)]]);

    private static ReportSummary Of(EirpResult result) => new(
        "Highest boresight e.i.r.p. density of a vehicle-mounted earth station",
        result.Verdict?.Passes,
        (result.Verdict is { } verdict ? $"{verdict.BoresightDbw40Khz} dBW/40 kHz {(verdict.Passes ? "PASSES" : "FAILS")}, with a margin of {verdict.MarginDb:F3} dB. " : "")
            + $"The highest density is {result.MaxBoresightDbw40Khz:F3} dBW/40 kHz.",
        [
            [
                ["Quantity", "Value"],
                [$"{result.Interval.ConfidencePercent} % interval", $"{result.Interval.LowerDbw40Khz:F3} to {result.Interval.UpperDbw40Khz:F3} dBW/40 kHz"],
                ["Static limit", $"{result.StaticBoresightDbw40Khz:F3} dBW/40 kHz"],
                ["Back-off", $"{result.BackOffDb:F3} dB"],
                ["Binds at", $"{result.Binding.OffAxisDeg:F2} deg off axis, {result.Binding.ExcessDb} dB over the reference"],
                .. result.Muting is { } muting ? new[] { new[] { "Muting", $"gains {muting.DensityGainDb:F3} dB and loses {muting.TimeLostPercent:G4} % of the time" } } : [],
            ],
        ],
        result.Notices,
        [["Method", Cite(result.Provenance.Citation)], ["Reference mask", result.ReferenceMask.Title], ["Pattern", Cite(result.Provenance.Pattern)], Samples(result.Provenance.SampleCount)]);

    private static ReportSummary Of(InterferenceResult result) => new(
        "The back-off that protects a neighbouring link",
        null,
        $"Least back-off, with 95 % intervals. Short term: {Describe(result.ShortTerm)}. Long term: {Describe(result.LongTerm)}.",
        [
            result.Objectives.SelectMany(objective => objective.BackOffs.Select(row => new[]
            {
                $"{objective.ObjectivePercent}", $"{objective.FadeMarginDb:F3}", $"{row.BackOffDb}", $"{row.UnavailabilityPercent:G4}",
                row.HasUnavailabilityIncreasePercent ? $"{row.UnavailabilityIncreasePercent:F1}" : "none", $"{row.LongTermIncreasePercent:F1}",
            })).Prepend(["Objective (%)", "Fade margin (dB)", "Back-off (dB)", "Unavailable (%)", "Rise R (%)", "Long-term rise RL (%)"]),
        ],
        result.Notices,
        [["Method", Cite(result.Provenance.Citation)], .. result.Provenance.Patterns.Select((pattern, i) => new[] { $"Pattern {i + 1}", Cite(pattern) }), Samples(result.Provenance.SampleCount)]);

    private static string[] Samples(long count) => ["Samples", count > 0 ? $"{count}" : "none drawn"];

    private static string Describe(BackOff? backOff) => backOff is null ? "cannot be judged" : $"{backOff.LeastBackOffDb:F3} dB ({backOff.LowerDb:F3} to {backOff.UpperDb:F3})";

    private static string Cite(Citation citation) => citation.Recommendation + (citation.Edition is "" ? "" : $"-{citation.Edition}") + (citation.Clause is "" ? "" : $", {citation.Clause}");

    private static string Cite(PatternProvenance pattern) => Cite(pattern.Citation)
        + pattern.Confirmation switch { ModelConfirmation.ImplementationsAgree => " (text not seen; implementations agree)", ModelConfirmation.OneSource => " (text not seen; one source only)", _ => "" }
        + $"; {$"{pattern.Plugin.Name} {pattern.Plugin.Version}".Trim()}, SHA-256 {pattern.Plugin.Sha256}";
}
