namespace AntPat.Formats.Measured;

/// <summary>Gains measured along one line of directions, at the angles that the file gives.</summary>
/// <param name="Number">Its place in the file, from 1.</param>
/// <param name="Name">In lower case: horizontal, vertical, phi45, or a table's heading.</param>
/// <param name="AnglesDeg">Strictly increasing, over one turn at most.</param>
/// <param name="GainsDbi">The gain at each.</param>
public sealed record Cut(int Number, string Name, double[] AnglesDeg, double[] GainsDbi)
{
    public const string Horizontal = "horizontal", Vertical = "vertical", Co = "co", Cross = "cross";

    public int FrequencyNumber { get; init; } = 1;

    public double? FrequencyGhz { get; init; }

    /// <summary>Co, cross, a pair such as v/h, or for GRASP also total, first and second.</summary>
    public string Polarization { get; init; } = Co;

    /// <summary>For a conical cut, whose angle runs round the axis: its angle from the axis.</summary>
    public double? ConeDeg { get; init; }

    public bool HasPolarization(string word) => Polarization == word
        || (Polarization.Split('/') is [var sent, var received] && word == (sent == received ? Co : Cross));
}
