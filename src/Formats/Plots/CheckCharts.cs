using AntPat.Formats.Tables;
using AntPat.Patterns.V1;

namespace AntPat.Formats.Plots;

/// <summary>A check's cuts beside their envelope, as plots and as a table.</summary>
public static class CheckCharts
{
    private const int MostCutsDrawn = 12;

    public static IReadOnlyList<Chart> Of(CheckPatternResponse check) =>
    [
        .. check.Cuts.OrderBy(cut => cut.WorstMarginDb).Take(MostCutsDrawn).OrderBy(cut => cut.Cut.Number).Select(cut => PatternCharts.Gain(
            [Line("measured", cut, cut.MeasuredGainDbi), Line("envelope", cut, cut.EnvelopeGainDbi) with { IsDashed = true }],
            PatternAxes.Linear,
            $"Cut {CutLabel(cut.Cut)}: margin {WithSign(cut.WorstMarginDb)} dB")),
    ];

    public static void WriteCsv(CheckPatternResponse check, TextWriter writer) => CsvOutput.Write(
        writer,
        ["cut_number", "cut", "angle_deg", "measured_gain_dbi", "envelope_gain_dbi", "margin_db"],
        check.Cuts.SelectMany(cut => cut.AnglesDeg.Select((angleDeg, i) =>
            new object[] { cut.Cut.Number, cut.Cut.Name, angleDeg, cut.MeasuredGainDbi[i], cut.EnvelopeGainDbi[i], cut.EnvelopeGainDbi[i] - cut.MeasuredGainDbi[i] })));

    public static string CutLabel(MeasuredCut cut) =>
        $"{cut.Number} {cut.Name}, {cut.Polarization}{(cut.HasFrequencyGhz ? $", {cut.FrequencyGhz:G8} GHz" : cut.FrequencyNumber > 1 ? $", frequency {cut.FrequencyNumber}" : "")}";

    public static string WithSign(double marginDb) => $"{marginDb:+0.00;-0.00;0.00}";

    // Where the angles round the axis were not judged, NaN keeps the two sides from being joined.
    private static ChartLine Line(string name, CutCheck cut, IEnumerable<double> gainsDbi) => cut.AnglesDeg.Count < cut.Cut.AngleCount - 1 && !cut.AnglesDeg.Contains(0)
        ? new(name, cut.AnglesDeg.Append(0), gainsDbi.Append(double.NaN))
        : new(name, cut.AnglesDeg, gainsDbi);
}
