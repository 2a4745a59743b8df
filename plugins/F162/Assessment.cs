namespace AntPat.Plugins.F162;

/// <summary>An antenna's figures, and its verdicts under recommends 4 to 7.</summary>
internal static class Assessment
{
    private const double DipoleAboveGroundDbi = 8;

    public static IEnumerable<Figure> Figures(HfAntenna antenna, double frequencyMhz)
    {
        yield return new("directivity_factor", antenna.M, "M, eq. (7).");
        yield return new("directivity_dbi", antenna.DirectivityDbi, "G.");
        yield return new("gain_over_dipole_db", antenna.DirectivityDbi - DipoleAboveGroundDbi, "Gain over a half-wave dipole above ground.");
        yield return new("main_beam_power_share", antenna.Q, "q.");
        yield return new("service_sector_deg", antenna.ThetaDeg, "S.");
        yield return new("interference_sector_deg", 360 - antenna.ThetaDeg, "I.");
        yield return new("sidelobe_crest_dbi", antenna.SidelobeDbi, "G/R, the level of the side lobes' crests.");
        yield return new("sidelobe_10_percent_dbi", antenna.SidelobeDbi + 6, "The level that at most 10 % of real side lobes pass (section 4).");
        foreach (var (name, factor) in new[] { ("minimum", HfAntenna.MinimumStandard), ("economic", HfAntenna.EconomicStandard) })
        {
            var standard = HfAntenna.Standard(factor, frequencyMhz);
            yield return new($"{name}_standard_directivity_factor", standard.M, $"M of the {name} standard antenna, {factor} f².");
            yield return new($"{name}_standard_directivity_dbi", standard.DirectivityDbi, "Its G.");
            yield return new($"{name}_standard_service_sector_deg", standard.ThetaDeg, "Its S.");
        }
    }

    /// <summary>Without a power, each finding that could apply and needs none.</summary>
    public static IEnumerable<Finding> Findings(HfAntenna antenna, double frequencyMhz, double? powerKw, string? role)
    {
        HfAntenna minimum = HfAntenna.Standard(HfAntenna.MinimumStandard, frequencyMhz), economic = HfAntenna.Standard(HfAntenna.EconomicStandard, frequencyMhz);
        if (role != "receive" && powerKw is null or >= 5)
        {
            yield return Judge("TRANSMIT_MINIMUM_STANDARD", 4, "At 5 kW or more, M is at least 0.1 f².", antenna.M / minimum.M);
        }

        if (role != "receive" && powerKw is null or >= 10)
        {
            yield return Judge("TRANSMIT_ECONOMIC_STANDARD", 5, "At 10 kW or more, M is at least 0.25 f² where practicable.", antenna.M / economic.M);
        }

        if (role != "receive" && powerKw is < 5 and var lowPowerKw)
        {
            yield return Judge(
                "LOW_POWER_FLUX",
                6,
                "Under 5 kW, the flux in the interference sector is at most that of the minimum standard antenna at 5 kW.",
                5 * minimum.InterferenceFlux / (lowPowerKw * antenna.InterferenceFlux));
        }

        if (role == "receive" || (role is null && powerKw is null))
        {
            yield return Judge("RECEIVE_MINIMUM_STANDARD", 7, "For receiving, M is at least 0.1 f².", antenna.M / minimum.M);
            yield return Judge("RECEIVE_ECONOMIC_STANDARD", 7, "For receiving, M is at least 0.25 f² where practicable.", antenna.M / economic.M);
        }
    }

    // Rounded, so that an antenna exactly at a standard passes.
    private static Finding Judge(string code, int recommends, string requirement, double ratio) =>
        new(code, requirement, F162Model.Source.At($"recommends {recommends}"), Math.Round(10 * Math.Log10(ratio), 9) + 0.0);
}
