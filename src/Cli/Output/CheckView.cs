using AntPat.Patterns.V1;
using static AntPat.Formats.Plots.CheckCharts;

namespace AntPat.Cli.Output;

/// <summary>Shows the check of a measured pattern against an envelope.</summary>
internal static class CheckView
{
    private const int MostRangesShown = 6;

    public static void Print(CheckPatternResponse check)
    {
        var exceeding = check.Cuts.Count(cut => cut.ExceedingRanges.Count > 0);
        Screen.Heading($"{(check.Passes ? "PASSES" : "FAILS")}: {exceeding} of {check.Cuts.Count} cuts exceed the envelope; "
            + (check.HasAllowedAnglesPercent ? $"{check.AllowedAnglesPercent} % of each cut's angles may" : $"{check.AllowedCutsPercent} % of the cuts may"));
        Screen.Paragraph($"Worst margin {WithSign(check.WorstMarginDb)} dB at {check.WorstAngleDeg:G6} deg. "
            + "A margin is the envelope less the measured gain, so a negative one exceeds.");
        Screen.Table(
            ["Cut", "Worst margin", "At", "Angles exceeding", "Ranges (deg)"],
            check.Cuts.Select(cut => new[]
            {
                CutLabel(cut.Cut), $"{WithSign(cut.WorstMarginDb)} dB", $"{cut.WorstAngleDeg:G6} deg", $"{cut.ExceedingAnglesPercent:F1} %",
                string.Join(", ", cut.ExceedingRanges.Take(MostRangesShown).Select(range => range.FromDeg == range.ToDeg ? $"{range.FromDeg:G5}" : $"{range.FromDeg:G5} to {range.ToDeg:G5}"))
                    + (cut.ExceedingRanges.Count > MostRangesShown ? $" and {cut.ExceedingRanges.Count - MostRangesShown} more" : ""),
            }));
        Screen.Notices(check.Notices);
        Screen.Facts(
            ("Measured", $"{PatternArgument.Format(check.MeasuredProvenance.Pattern)}; {Screen.Cite(check.MeasuredProvenance)}"),
            ("Envelope", PatternArgument.Format(check.AgainstProvenance.Pattern)),
            ("Source", $"{Screen.Cite(check.AgainstProvenance)}; AntPat {check.AgainstProvenance.AntpatVersion}"));
    }
}
