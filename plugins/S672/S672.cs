namespace AntPat.Plugins.S672;

/// <summary>What the models of Rec. ITU-R S.672-4 share.</summary>
internal static class S672
{
    /// <summary>Recommends 2.5.</summary>
    public const double AllowedExceedingCutsPercent = 10;

    public static readonly NumberParameter PeakGain = new("peak_gain_dbi", "dBi", 0, 100, "Gm, the gain on the axis.") { Example = 40 };

    public static Citation At(string clause) => new("ITU-R S.672", "4", clause);

    public static ModelInfo Info(string id, string title, Citation citation, AngleKind angleKind, string summary, params Parameter[] parameters) => new()
    {
        Id = id,
        Title = title,
        Summary = summary,
        Citation = citation,
        Confirmation = Confirmation.TextSeen,
        AngleKind = angleKind,
        AllowedExceedingCutsPercent = AllowedExceedingCutsPercent,
        Parameters = parameters,
    };

    public static Notice ParabolaToAxis(Citation citation, double halfBeamwidthDeg) =>
        new("MAIN_LOBE_CONTINUED_TO_AXIS", "The text starts at the half-power angle; inside it the same parabola is continued.", citation)
        { WithinDeg = halfBeamwidthDeg };
}
