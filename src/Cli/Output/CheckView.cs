using AntPat.Formats.Plots;
using AntPat.Formats.Tables;
using AntPat.Patterns.V1;

namespace AntPat.Cli.Output;

/// <summary>Shows the check of a measured pattern against an envelope.</summary>
internal static class CheckView
{
    private const int MostRangesShown = 6, MostCutsDrawn = 12;

    public static void Print(CheckPatternResponse check)
    {
        var exceeding = check.Cuts.Count(cut => cut.ExceedingRanges.Count > 0);
        Screen.Heading($"{(check.Passes ? "PASSES" : "FAILS")}: {exceeding} of {check.Cuts.Count} cuts exceed the envelope; "
            + (check.HasAllowedAnglesPercent ? $"{check.AllowedAnglesPercent} % of each cut's angles may" : $"{check.AllowedCutsPercent} % of the cuts may"));
        Screen.Paragraph($"Worst margin {Signed(check.WorstMarginDb)} dB at {check.WorstAngleDeg:G6} deg. "
            + "A margin is the envelope less the measured gain, so a negative one exceeds.");
        Screen.Table(
            ["Cut", "Worst margin", "At", "Angles exceeding", "Ranges (deg)"],
            check.Cuts.Select(cut => new[]
            {
                PatternView.CutLabel(cut.Cut), $"{Signed(cut.WorstMarginDb)} dB", $"{cut.WorstAngleDeg:G6} deg", $"{cut.ExceedingAnglesPercent:F1} %",
                string.Join(", ", cut.ExceedingRanges.Take(MostRangesShown).Select(range => range.FromDeg == range.ToDeg ? $"{range.FromDeg:G5}" : $"{range.FromDeg:G5} to {range.ToDeg:G5}"))
                    + (cut.ExceedingRanges.Count > MostRangesShown ? $" and {cut.ExceedingRanges.Count - MostRangesShown} more" : ""),
            }));
        Screen.Notices(check.Notices);
        Screen.Facts(
            ("Measured", $"{PatternArgument.Format(check.MeasuredProvenance.Pattern)}; {Screen.Cite(check.MeasuredProvenance)}"),
            ("Envelope", PatternArgument.Format(check.AgainstProvenance.Pattern)),
            ("Source", $"{Screen.Cite(check.AgainstProvenance)}; AntPat {check.AgainstProvenance.AntpatVersion}"));
    }

    public static void Write(CheckPatternResponse check, string extension, TextWriter writer)
    {
        if (extension == ".csv")
        {
            CsvOutput.Write(
                writer,
                ["cut_number", "cut", "angle_deg", "measured_gain_dbi", "envelope_gain_dbi", "margin_db"],
                check.Cuts.SelectMany(cut => cut.AnglesDeg.Select((angleDeg, i) =>
                    new object[] { cut.Cut.Number, cut.Cut.Name, angleDeg, cut.MeasuredGainDbi[i], cut.EnvelopeGainDbi[i], cut.EnvelopeGainDbi[i] - cut.MeasuredGainDbi[i] })));
            return;
        }

        var worst = check.Cuts.OrderBy(cut => cut.WorstMarginDb).Take(MostCutsDrawn).OrderBy(cut => cut.Cut.Number);
        writer.Write(SvgPlot.Draw([.. worst.Select(cut => PatternCharts.Gain(
            [Line("measured", cut, cut.MeasuredGainDbi), Line("envelope", cut, cut.EnvelopeGainDbi) with { IsDashed = true }],
            PatternAxes.Linear,
            $"Cut {PatternView.CutLabel(cut.Cut)}: margin {Signed(cut.WorstMarginDb)} dB"))]));
    }

    // Where the angles round the axis were not judged, NaN keeps the two sides from being joined.
    private static ChartLine Line(string name, CutCheck cut, IEnumerable<double> gainsDbi) => cut.AnglesDeg.Count < cut.Cut.AngleCount - 1 && !cut.AnglesDeg.Contains(0)
        ? new(name, cut.AnglesDeg.Append(0), gainsDbi.Append(double.NaN))
        : new(name, cut.AnglesDeg, gainsDbi);

    public static string Signed(double marginDb) => $"{marginDb:+0.00;-0.00;0.00}";
}
