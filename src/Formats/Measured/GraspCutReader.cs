using AntPat.Formats.Input;

namespace AntPat.Formats.Measured;

/// <summary>Reads a TICRA GRASP .cut file: far fields along polar or conical cuts.</summary>
internal static class GraspCutReader
{
    private sealed record FieldCut(int Number, bool IsConical, double ConstantDeg, int Icomp, List<(double AngleDeg, FieldPoint Field, int Line)> Points);

    public static MeasuredFile Read(TextLines lines)
    {
        // The file names no frequency. Each starts where a cut's constant angle comes round again.
        List<List<FieldCut>> frequencies = [[]];
        for (var number = 1; lines.Peek() is not null; number++)
        {
            var cut = ReadCut(lines, number);
            if (frequencies[^1].Exists(other => other.IsConical == cut.IsConical && Math.Abs(other.ConstantDeg - cut.ConstantDeg) < 1e-6) || frequencies[^1] is [var first, ..] && first.Icomp != cut.Icomp)
            {
                frequencies.Add([]);
            }

            frequencies[^1].Add(cut);
        }

        return new("GRASP cut", [.. frequencies.SelectMany((cuts, i) => ToGains(cuts, i + 1, lines.Name))], [GraspField.Scaling]);
    }

    private static FieldCut ReadCut(TextLines lines, int number)
    {
        // The title is any text, so it is known by its place; but it may be blank, and blank lines are passed over.
        if (lines.Peek()!.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is not { Length: 7 } words || !words.All(word => NumberText.TryParse(word, out _)))
        {
            lines.Read();
        }

        var head = lines.ReadNumbers(7, "V_INI V_INC V_NUM C ICOMP ICUT NCOMP");
        GraspField.RequireGainPattern(lines, head[4], head[6]);
        var isConical = head[5] is 1 or 2 ? head[5] == 2 : throw lines.Error($"ICUT is {head[5]}. Allowed: 1 (polar) or 2 (conical).");
        var cut = new FieldCut(number, isConical, head[3], (int)Math.Abs(head[4]), []);
        for (int i = 0, count = lines.ToCount(head[2], "points"); i < count; i++)
        {
            var angleDeg = head[0] + i * head[1];
            cut.Points.Add((angleDeg, FieldPoint.Read(lines, 2, isConical ? angleDeg : cut.ConstantDeg), lines.Number));
        }

        return cut;
    }

    private static IEnumerable<Cut> ToGains(List<FieldCut> cuts, int frequencyNumber, string file)
    {
        var polarizations = GraspField.Polarizations(cuts[0].Icomp, cuts.SelectMany(cut => cut.Points, (_, point) => point.Field));
        foreach (var cut in cuts)
        {
            foreach (var (polarization, power) in polarizations)
            {
                var points = new CutPoints(file);
                cut.Points.ForEach(point => points.Add(point.AngleDeg, CutPoints.ToDb(power(point.Field)), point.Line));
                yield return points.ToCut(cut.Number, $"{(cut.IsConical ? "theta" : "phi")}{Math.Round(cut.ConstantDeg, 3) + 0.0}") with
                {
                    FrequencyNumber = frequencyNumber,
                    Polarization = polarization,
                    ConeDeg = cut.IsConical ? Math.Abs(cut.ConstantDeg) : null,
                };
            }
        }
    }
}
