using System.Text.RegularExpressions;
using AntPat.Formats.Input;

namespace AntPat.Formats.Measured;

/// <summary>Reads MSI Planet: a header, then a horizontal and a vertical cut as losses under the peak.</summary>
internal static partial class MsiReader
{
    public const double DipoleDbi = 2.15;

    public static MeasuredFile Read(TextLines lines)
    {
        double? peakDbi = null, frequencyGhz = null;
        List<Cut> cuts = [];
        List<FileNotice> notices = [];
        while (lines.Read() is { } line)
        {
            var key = Key().Match(line).Value.ToLowerInvariant();
            var value = line[key.Length..].Trim();
            switch (key)
            {
                case "gain":
                    peakDbi = lines.ToNumber(FirstNumber().Match(value).Value, "GAIN") + (value.Contains("dBi", StringComparison.OrdinalIgnoreCase) ? 0 : DipoleDbi);
                    if (!value.Contains("dBi", StringComparison.OrdinalIgnoreCase) && !value.Contains("dBd", StringComparison.OrdinalIgnoreCase))
                    {
                        notices.Add(new("GAIN_TAKEN_AS_DBD", $"GAIN names neither dBi nor dBd, so it is dBd, which is {peakDbi:G6} dBi."));
                    }

                    break;
                case "frequency" when FirstNumber().Matches(value) is [var low, ..] band:
                    var ends = new[] { low, band[^1] }.Select(end => Math.Abs(lines.ToNumber(end.Value, "FREQUENCY")));
                    frequencyGhz = ends.Average() / (value.Contains("GHz", StringComparison.OrdinalIgnoreCase) ? 1 : 1000);
                    break;
                case Cut.Horizontal or Cut.Vertical when value.Length > 0 && value.All(char.IsAsciiDigit):
                    cuts.Add(cuts.Exists(cut => cut.Name == key) ? throw lines.Error($"it starts a second {key} cut.") : ReadCut(lines, key, value, cuts.Count + 1));
                    break;
                case "" when cuts.Count > 0 && FirstNumber().Match(line) is { Success: true, Index: 0 }:
                    throw lines.Error($"the {cuts[^1].Name} cut has more points than it announces.");
            }
        }

        var levelsDb = cuts.SelectMany(cut => cut.GainsDbi).ToList();
        var sign = levelsDb.Max() <= 0 && levelsDb.Min() < 0 ? 1 : -1;
        if (sign > 0)
        {
            notices.Add(new("LOSSES_NEGATIVE", "The losses are written with a minus sign; they were taken as levels under the peak."));
        }
        else if (levelsDb.Min() < -0.5)
        {
            throw new InputException(lines.Name, $"has losses from {levelsDb.Min()} to {levelsDb.Max()} dB. Allowed: losses under the peak, all of one sign.");
        }

        if (peakDbi is null)
        {
            notices.Add(PatternTableReader.RelativeGains);
        }

        cuts = cuts.ConvertAll(cut => cut with { GainsDbi = Array.ConvertAll(cut.GainsDbi, level => (peakDbi ?? 0) + sign * level), FrequencyGhz = frequencyGhz });
        if (cuts.Find(cut => cut.Name == Cut.Vertical) is { } vertical
            && vertical.AnglesDeg.Where((_, i) => vertical.GainsDbi[i] == vertical.GainsDbi.Max()).All(angleDeg => Math.Abs(double.SinPi(angleDeg / 180)) > 0.7))
        {
            notices.Add(new("VERTICAL_PEAK_OFF_HORIZON", "The vertical cut peaks far from the horizon. Its angles may be measured from the antenna's axis."));
        }

        return new("MSI Planet", cuts, notices) { IsVerticalDownward = true };
    }

    private static Cut ReadCut(TextLines lines, string name, string countText, int number)
    {
        var points = new CutPoints(lines.Name);
        for (var count = lines.ToCount(lines.ToNumber(countText, "the count"), "points"); points.Count < count;)
        {
            var point = lines.ReadNumbers(2, $"point {points.Count + 1} of the {count} in the {name} cut");
            points.Add(point[0], point[1], lines.Number);
        }

        return points.ToCut(number, name);
    }

    [GeneratedRegex("^[A-Za-z_]*")]
    private static partial Regex Key();

    [GeneratedRegex(@"[-+\u2212]?(\d+([.,]\d*)?|\.\d+)([eE][-+]?\d+)?")]
    private static partial Regex FirstNumber();
}
