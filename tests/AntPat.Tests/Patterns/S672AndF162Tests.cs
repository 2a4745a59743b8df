namespace AntPat.Tests.Patterns;

public class S672AndF162Tests(SharedSuite suite)
{
    // 100 wavelengths.
    private const string Antenna = "edge_gain_dbi=30,diameter_m=2.99792458,frequency_ghz=10";
    private const string Hf = "f162:frequency_mhz=10,directivity_dbi=20,horizontal_width_deg=30,vertical_width_deg=20,elevation_deg=12";

    [Theory]
    [InlineData("scan_ratio=3.5,boresight_scan_ratio=9", "s672-class-a-small", "scan_ratio=3.5,f_over_dp=0.4")]
    [InlineData("scan_ratio=4.2", "s672-class-a-intermediate", "scan_ratio=4.2,f_over_dp=0.4,f_over_d=0.9")]
    [InlineData("scan_ratio=4.2,boresight_scan_ratio=5", "s672-class-a-wide", "scan_ratio=5,f_over_d=0.9")]
    [InlineData("scan_ratio=7,boresight_scan_ratio=4", "s672-class-a-intermediate", "scan_ratio=5,f_over_dp=0.4,f_over_d=0.9")]
    [InlineData("scan_ratio=1,boresight_scan_ratio=6,antenna_class=b", "s672-class-b", "scan_ratio=6,f_over_d=0.9")]
    public async Task The_shaped_model_chooses_by_recommends_2_and_says_so(string given, string chosen, string parameters)
    {
        double[] angles = [0, 0.3, 0.9, 1.1, 2, 5, 17];
        var response = await suite.GainAsync(Spec($"s672-shaped:{Antenna},f_over_dp=0.4,f_over_d=0.9,{given}"), angles);
        var expected = await suite.GainAsync(Spec($"{chosen}:{Antenna},{parameters}"), angles);

        Assert.Equal(expected.GainDbi, response.GainDbi);
        Assert.Equal(expected.Provenance.Citation, response.Provenance.Citation);
        Assert.Contains(response.Notices, notice => notice.Code == "PATTERN_CHOSEN" && notice.Message.Contains(chosen, StringComparison.Ordinal));
        Assert.Equal(given.StartsWith("scan_ratio=7", StringComparison.Ordinal), response.Notices.Any(notice => notice.Code == "SCAN_RATIO_CAPPED"));
    }

    // Worked by hand from the equations.
    [Theory]
    [InlineData($"s672-model-1:{Antenna},sidelobe_db=-25,scan_ratio=0.5,f_over_dp=0.35,surface_error_mm=0.599584916", "broadening_factor", 1.03209)]
    [InlineData($"s672-model-1:{Antenna},sidelobe_db=-25,scan_ratio=0.5,f_over_dp=0.35,blockage_ratio=0.6", "broadening_factor", 1.25)]
    [InlineData($"s672-model-1:{Antenna},sidelobe_db=-25,scan_ratio=0.5,f_over_dp=0.35,blockage_ratio=0.5,blockage=edge,pedestal=0.8", "broadening_factor", 1.25)]
    [InlineData($"s672-model-1:{Antenna},sidelobe_db=-25,broadening_factor=1.1", "main_lobe_end_deg", 0.70389)]
    [InlineData($"s672-model-2:{Antenna},scan_ratio=3.25,f_over_d=1,variant=azimuth", "skirt_steepness_db", 2.19347)]
    [InlineData($"s672-model-2:{Antenna},scan_ratio=3.25,f_over_d=1,variant=elevation", "skirt_steepness_db", 1.88227)]
    [InlineData($"s672-model-2:{Antenna},variant=simple-beam", "skirt_width_beamlets", 1.49615)]
    [InlineData($"s672-model-2:{Antenna},scan_ratio=2,variant=shaped-reflector", "main_lobe_end_deg", 1.63961)]
    [InlineData($"s672-class-a-small:{Antenna},scan_ratio=0.5,f_over_dp=0.35", "roll_off_22_db_deg", 0.64106)]
    [InlineData("s672-single-feed:peak_gain_dbi=40,sidelobe_db=-20,major_beamwidth_deg=4,minor_beamwidth_deg=2,orientation_deg=30,plane_angle_deg=75", "beamwidth_deg", 2.52982)]
    [InlineData("s672-single-feed:peak_gain_dbi=40,sidelobe_db=-25,beamwidth_deg=2,main_lobe_end=continuous", "main_lobe_end_deg", 2.88)]
    [InlineData(Hf, "directivity_factor", 17.21822)]
    [InlineData($"{Hf},path_length_km=3000", "directivity_factor", 20.66186)]
    [InlineData(Hf, "sidelobe_crest_dbi", 6.84869)]
    [InlineData("f162:frequency_mhz=10,gain_dbi=17,efficiency=0.5,current_decay_db=-1,horizontal_width_deg=30,vertical_width_deg=20,elevation_deg=12", "directivity_dbi", 19.0103)]
    public async Task Figures_follow_the_equations(string pattern, string figure, double expected) =>
        Assert.Equal(expected, (await suite.DescribeAsync(pattern)).Figures[figure], 1e-4);

    [Fact]
    public async Task A_shaped_pattern_holds_its_gain_beyond_18_degrees_with_a_notice_and_takes_a_floor()
    {
        const string Pattern = $"s672-class-a-wide:{Antenna},scan_ratio=6,f_over_d=1";
        var held = await suite.GainAsync(Spec(Pattern), 18, 60);

        Assert.Equal(held.GainDbi[0], held.GainDbi[1]);
        Assert.Equal("GAIN_HELD_BEYOND_END", held.Notices.Single().Code);
        Assert.Empty((await suite.GainAsync(Spec(Pattern), 18)).Notices);
        Assert.Equal([30, 0], (await suite.GainAsync(Spec($"{Pattern},floor_dbi=0"), 0, 18)).GainDbi);
    }

    [Theory]
    [InlineData("s672-single-feed:peak_gain_dbi=40,beamwidth_deg=2,sidelobe_db=-30", "sidelobe_db", "s672-circular")]
    [InlineData($"s672-class-b:{Antenna},scan_ratio=20,f_over_d=1", "scan_ratio", "must be under 18.80")]
    [InlineData($"s672-shaped:{Antenna},scan_ratio=2", "f_over_dp", "is required")]
    [InlineData("f162:frequency_mhz=10,directivity_dbi=30,horizontal_width_deg=30,vertical_width_deg=20,elevation_deg=12", "directivity_dbi", "under 24.69 dBi")]
    public async Task Parameters_that_do_not_fit_together_are_refused(string pattern, string name, string problem)
    {
        var error = await RefusedAsync(() => suite.GainAsync(Spec(pattern), 1));
        Assert.Equal($"pattern.parameters.{name}", error.Field);
        Assert.Contains(problem, error.Problem);
    }

    [Theory]
    [InlineData(5, 13.8, 54, 17.5, 35), InlineData(10, 16.6, 39, 20.4, 25), InlineData(15, 18.3, 32, 22.1, 21), InlineData(20, 19.4, 28, 23.3, 18)]
    public async Task The_standard_antennas_are_those_of_Table_1_of_F162(double mhz, double minimumDb, double minimumDeg, double economicDb, double economicDeg)
    {
        foreach (var (standard, factor, gainDb, sectorDeg) in new[] { ("minimum", 0.1, minimumDb, minimumDeg), ("economic", 0.25, economicDb, economicDeg) })
        {
            var response = await suite.DescribeAsync($"f162:frequency_mhz={mhz},standard={standard}");
            Assert.Equal(factor * mhz * mhz, response.Figures["directivity_factor"], 1e-9);
            Assert.Equal(gainDb, response.Figures[$"{standard}_standard_directivity_dbi"], 0.1);
            Assert.Equal(sectorDeg, response.Figures[$"{standard}_standard_service_sector_deg"], 0.7);
            Assert.Equal(0, response.Findings.Single(finding => finding.Code == $"RECEIVE_{standard.ToUpperInvariant()}_STANDARD").MarginDb);
        }
    }

    // M is 17.218 against 10 and 25. Under 5 kW, (1 − q)/(360 − θ) is 0.0020008 against the minimum standard's 0.6/(360 − 39.38).
    [Theory]
    [InlineData("power_kw=5", "4:2.36"), InlineData("power_kw=10", "4:2.36 5:-1.62"), InlineData("power_kw=2", "6:3.69"), InlineData("power_kw=4.9", "6:-0.20")]
    [InlineData("role=receive", "7:2.36 7:-1.62")]
    public async Task F162_findings_follow_the_power_and_the_role(string parameter, string expected)
    {
        var findings = (await suite.DescribeAsync($"{Hf},{parameter}")).Findings;
        Assert.Equal(expected, string.Join(' ', findings.Select(finding => $"{finding.Clause[^1]}:{finding.MarginDb:F2}")));
        Assert.All(findings, finding => Assert.Equal(finding.MarginDb >= 0, finding.Passes));
    }

    [Fact]
    public async Task F162_gain_is_a_cosine_squared_beam_over_the_side_lobe_crests() =>
        Assert.Equal([20, 16.99, 6.85, 6.85], (await suite.GainAsync(Spec(Hf), 0, 7.5, 14.9, 180)).GainDbi.Select(gain => Math.Round(gain, 2)));
}
