using AntPat.Patterns.V1;
using static System.Math;

namespace AntPat.Tests.Patterns;

public class CatalogueTests(SharedSuite suite)
{
    private static readonly Dictionary<string, string> ModelsByFile = new()
    {
        ["ap30b_aperr002"] = "APERR_002V01",
        ["ap7"] = "ap7 APERR_012V01",
        ["ap8"] = "ap8 APERR_001V01",
        ["bo1213_aperr007"] = "APERR_007V01",
        ["bo1443"] = "bo1443 APEREC021V01",
        ["s1855"] = "APEREC023V01",
        ["s465_aperec013"] = "APEREC013V01",
        ["s465_aperec026"] = "APEREC026V01",
        ["s580_aperec015"] = "APEREC015V01",
        ["s672"] = "s672-circular",
        ["sa509_multiple"] = "sa509:entries=multiple",
    };

    private static readonly Dictionary<string, string> ParametersByColumn = ("gmax_dbi=peak_gain_dbi g0_dbi=peak_gain_dbi coef_a=sidelobe_at_1_deg_dbi theta_deg=plane_angle_deg plane_deg=plane_angle_deg "
        + "k=sidelobe_factor k_pa=sidelobe_factor k_h=azimuth_sidelobe_factor k_v=elevation_sidelobe_factor az_beamwidth_deg=azimuth_beamwidth_deg el_beamwidth_deg=elevation_beamwidth_deg "
        + "mech_tilt_deg=mechanical_tilt_deg elec_tilt_deg=electrical_tilt_deg am_db=front_to_back_db slav_db=vertical_sidelobe_limit_db columns=column_count rows=row_count rho=correlation "
        + "dh_wavelengths=column_spacing_wavelengths dv_wavelengths=row_spacing_wavelengths ln_db=sidelobe_db ls_db=sidelobe_db lf_dbi=far_sidelobe_dbi lr_m=radial_size_m lt_m=transverse_size_m "
        + "slr_db=sidelobe_ratio_db lobes=lobe_count d_gso_m=gso_diameter_m").Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    public static TheoryData<string> Files => [.. Directory.GetFiles(Path.Combine(Root, "tests", "Vectors", "catalogue")).Select(path => Path.GetFileNameWithoutExtension(path))];

    /// <summary>Rows that no other tool confirms, each worked by hand from its table. Frequencies are chosen so that λ is round.</summary>
    public static TheoryData<string, double, double> WorkedRows => new()
    {
        { "APEREC025V01:peak_gain_dbi=34", 2.6, 34 - 0.0025 * Pow(2.6 / PI, 2) * Pow(10, 3.4) / 0.7 },
        { "APEREC026V01:peak_gain_dbi=34", 2.6, 32 - 25 * Log10(2.6) },
        { "s465:diameter_m=2,frequency_ghz=29.9792458", 0.6, 32 - 25 * Log10(15.85 * Pow(200, -0.6)) },
        { "s580:diameter_m=2,frequency_ghz=29.9792458", 20, 29 - 25 * Log10(20) },
        { "s580:diameter_m=2,frequency_ghz=29.9792458", 47.9, 32 - 25 * Log10(47.9) },
        { "s1855:diameter_m=0.3,frequency_ghz=29.9792458,variant=receive", 2.5, 29 - 25 * Log10(2.5) },
        { "s1855:diameter_m=0.3,frequency_ghz=29.9792458", 30.2, 32 - 25 * Log10(30.2) },
        { "s1855:diameter_m=0.6,gso_diameter_m=0.9,frequency_ghz=29.9792458,plane_angle_deg=120,orientation_deg=30", 8.1, 7.9 + 1.5 },
        { "ap7:peak_gain_dbi=60,diameter_m=0.5,frequency_ghz=29.9792458", 2.2, 60 - 0.0025 * 110 * 110 },
        { "f699:diameter_m=1,frequency_ghz=70", 120, -20 },
        { "f699:diameter_m=1,frequency_ghz=70", 100, -18 },
        { "f699:peak_gain_dbi=41.7,frequency_ghz=80", 150, -17 },
        { "f699:beamwidth_deg=7,frequency_ghz=1", 60, 0 },
        { "f1245:peak_gain_dbi=41.7,frequency_ghz=70", 120, -13 - 8.5 },
        { "f1245-ripple:diameter_m=2,frequency_ghz=29.9792458", 10 * 15.85 * Pow(200, -0.6), 32 - 25 * Log10(10 * 15.85 * Pow(200, -0.6)) - 10 },
        { "f1245-ripple:diameter_m=0.5,frequency_ghz=29.9792458", 51 * 39.8 * Pow(50, -0.8), -5 * Log10(50) },
        { "f1336-omni:peak_gain_dbi=10,sidelobe_factor=0,electrical_tilt_deg=10", -10, 10 },
        { "f1336-omni:peak_gain_dbi=10,sidelobe_factor=0,electrical_tilt_deg=10", 0, 10 - 12 * Pow(9 / 10.76, 2) },
        { "f1336-sector-high:peak_gain_dbi=20,azimuth_beamwidth_deg=60,elevation_beamwidth_deg=5", 30, 17 },
        { "f1336-sector-high:peak_gain_dbi=20,azimuth_beamwidth_deg=60,elevation_beamwidth_deg=5,elevation_deg=50", 0, 20 - 12 - 15 },
        { "f1336-sector-high:peak_gain_dbi=20,azimuth_beamwidth_deg=60,elevation_beamwidth_deg=5,sidelobes=average", 180, 20 - 15 - 15 * Log10(36) },
        { "s1528-rec12:peak_gain_dbi=35,major_beamwidth_deg=4,minor_beamwidth_deg=2,plane_angle_deg=90,sidelobe_db=-20", 3, 15 + 20 * Log10(2) },
        { "s1528-rec12:peak_gain_dbi=35,diameter_m=0.4,frequency_ghz=29.9792458,axial_ratio=2,sidelobe_db=-20", Sqrt(1200) / 20, 32 },
        { "s1528-rec12:peak_gain_dbi=40,beamwidth_deg=10,sidelobe_db=-15", 100, 25 - 25 * Log10(100 / 31.6) },
        { "s1528-rec12:peak_gain_dbi=40,beamwidth_deg=10,sidelobe_db=-15", 170, 10 },
        { "s1528-rec13:peak_gain_dbi=35,beamwidth_deg=3.2,sidelobe_db=-6.75", 0.4, 35 - 3.0 / 8 },
        { "APSREC409V01:peak_gain_dbi=47.7", 2, 32.7 },
        { "APSREC410V01:peak_gain_dbi=27.7", 2 * Sqrt(1200), 27.7 - 12 - 15.7 },
        { "APSREC410V01:peak_gain_dbi=27.7", 0.2 * Sqrt(1200), 27.7 - 12 },
        { "APSREC411V01:peak_gain_dbi=27.7", 0.3 * Sqrt(1200), 27.7 - 6.75 - 25 * Log10(2) },
        { "APSREC414V01:peak_gain_dbi=27.7", 0.25 * Sqrt(1200), 27.7 - 18.75 },
        { "APSRR_401V01:major_beamwidth_deg=2,minor_beamwidth_deg=1,plane_angle_deg=90", 100, -62 },
        { "APSREC408V01:beamwidth_deg=2", 100, -50 },
        { "APEREC029V01:peak_gain_dbi=68,beamwidth_deg=0.07", 0.15, 51 },
        { "sa509:peak_gain_dbi=68,beamwidth_deg=0.07", 80, -5 },

        // Faults of other tools: pycraf's F.699, F.1336 and RA.1631; SHARC's S.580, F.1245, S.1528 and S.1855; Springbok's S.1428; beamlab's S.1528.
        { "f699:diameter_m=7.49481145,frequency_ghz=6", 60, -10 },
        { "f699:diameter_m=0.5,frequency_ghz=29.9792458", 60, 10 - 10 * Log10(50) },
        { "f699:diameter_m=0.5,frequency_ghz=29.9792458", 1.9, 2 + 15 * Log10(50) },
        { "f1336-sector:peak_gain_dbi=18,azimuth_beamwidth_deg=65,elevation_beamwidth_deg=7.5,elevation_deg=89.9999999", 0, 6 + 10 * Log10(6.6) - 15 * Log10(24) },
        { "ra1631-bessel:diameter_m=10,frequency_ghz=29.9792458", (3.75 * PI - 0.0953) * 0.18 / PI / PI, 32 - 20 * Log10((3.75 * PI - 0.0953) * 0.18 / PI / PI) },
        { "s580:diameter_m=2.4,frequency_ghz=14", 25, -3.5 },
        { "f1245:diameter_m=0.5,frequency_ghz=29.9792458", 180, -3 - 5 * Log10(50) },
        { "s1528-rec12:peak_gain_dbi=35,beamwidth_deg=2,sidelobe_db=-20", 2.58, 35 - 3 * Pow(2.58, 1.5) },
        { "s1528-rec14:peak_gain_dbi=30,frequency_ghz=29.9792458,radial_size_m=0.1,transverse_size_m=0.1,sidelobe_ratio_db=20,lobe_count=1", Asin(0.1 / PI) * 180 / PI, 30 + 20 * Log10(2 * 0.4400505857) },
        { "s1855:diameter_m=0.3,frequency_ghz=29.9792458", 8, 7.9 },
        { "s1428:diameter_m=2,frequency_ghz=29.9792458", 0, 20 * Log10(200) + 8.4 },
        { "s1528-rec13:peak_gain_dbi=35,beamwidth_deg=3.2,sidelobe_db=-6.75", 2, 35 - 3 * Pow(1.25, 2) },
    };

    [Theory, MemberData(nameof(Files))]
    public async Task Gains_match_other_implementations(string file)
    {
        var (rows, toleranceDb) = (Vectors($"catalogue/{file}.csv"), file == "s1528_rec14" ? 0.01 : 1e-5);
        var angleColumn = new[] { "phi_deg", "azimuth_deg", "elevation_deg" }.First(rows[0].ContainsKey);
        foreach (var (row, model) in rows.SelectMany(row => (ModelsByFile.GetValueOrDefault(file) ?? file.Replace('_', '-')).Split(' ').Select(model => (row, model))))
        {
            var values = row.Where(cell => cell.Key != angleColumn && cell.Key is not ("gain_dbi" or "cross_gain_dbi"))
                .Select(cell => cell.Key == "half_beamwidth_deg" ? $"beamwidth_deg={2 * Number(cell.Value)}" : $"{ParametersByColumn.GetValueOrDefault(cell.Key, cell.Key)}={cell.Value}");
            var (text, angleDeg) = ($"{model}{(model.Contains(':') ? ',' : ':')}{string.Join(',', values)}", Number(row[angleColumn]));
            await ExpectAsync(text, angleDeg, Number(row["gain_dbi"]), toleranceDb);
            if (row.TryGetValue("cross_gain_dbi", out var cross))
            {
                await ExpectAsync($"{text},polarization=cross", angleDeg, Number(cross), toleranceDb);
            }

            if (file == "s672" && row["ls_db"] is "-10" or "-20")
            {
                await ExpectAsync($"APSREC40{(row["ls_db"] == "-10" ? 7 : 8)}V01:peak_gain_dbi={row["gmax_dbi"]},beamwidth_deg={row["beamwidth_deg"]}", angleDeg, Number(row["gain_dbi"]), toleranceDb);
            }

            // A direction straight up or down has no azimuth.
            if (row.ContainsKey("azimuth_deg") && Abs(Number(row["elevation_deg"])) < 90)
            {
                Assert.Equal(Number(row["gain_dbi"]), await TowardAsync(text, 0, angleDeg, Number(row["elevation_deg"])), toleranceDb);
            }
        }
    }

    [Theory, MemberData(nameof(WorkedRows))]
    public Task Gains_match_rows_worked_by_hand(string pattern, double angleDeg, double expectedDbi) => ExpectAsync(pattern, angleDeg, expectedDbi, 1e-5);

    [Fact]
    public async Task A_Taylor_pattern_has_the_printed_constants_and_no_hole_where_it_divides_zero_by_zero()
    {
        const string Taylor = "s1528-rec14:peak_gain_dbi=30,frequency_ghz=29.9792458,radial_size_m=0.1,transverse_size_m=0.1,sidelobe_ratio_db=20,lobe_count=4";
        var figures = (await suite.DescribeAsync(Taylor)).Figures;
        Assert.Equal((0.95277, 1.1692), (Round(figures["taylor_a"], 5), Round(figures["taylor_sigma"], 4)));
        var zeroDeg = Asin(7.015586669815619 / (10 * PI)) * 180 / PI;
        var gains = (await suite.GainAsync(Spec(Taylor), zeroDeg - 1e-5, zeroDeg, zeroDeg + 1e-5)).GainDbi;
        Assert.Equal((gains[0] + gains[2]) / 2, gains[1], 1e-6);
        await ExpectAsync($"{Taylor},floor_dbi=-20", 170, -20, 0);
    }

    [Fact]
    public async Task Directions_are_taken_in_each_models_own_frame()
    {
        // Straight above a dish that points at the horizon is its spill-over lobe: -8 + 8 dBi. Straight below, there is none.
        const string Dish = "bo1443:diameter_m=0.6,frequency_ghz=12", Sector = "f1336-sector:peak_gain_dbi=18,azimuth_beamwidth_deg=65";
        Assert.Equal(0, await TowardAsync(Dish, 0, 0, 90), 1e-9);
        Assert.Equal(-10 + 2 * Log10(1.8) / Log10(2.4), await TowardAsync(Dish, 0, 0, -90), 1e-9);
        Assert.Equal(7, await TowardAsync("f1336-omni:peak_gain_dbi=10,sidelobe_factor=0", 0, 123, 5.38), 1e-6);
        Assert.Equal(await TowardAsync($"{Sector},mechanical_tilt_deg=8", 0, 40, 3), await TowardAsync(Sector, -8, 40, 3), 1e-6);
    }

    [Fact]
    public async Task Every_model_says_how_far_it_was_checked_and_is_found_by_its_Bureau_id()
    {
        var models = (await suite.Patterns.ListPatternsAsync(new(), cancellationToken: Stop)).Patterns;
        Assert.DoesNotContain(models, model => model.Confirmation == ModelConfirmation.Unspecified);
        Assert.Equal(23, models.Sum(model => model.BureauIds.Count));
        foreach (var model in models.Where(model => model.BureauIds.Count > 0))
        {
            Assert.Equal(model, (await suite.Patterns.ListPatternsAsync(new() { Query = model.BureauIds[0] }, cancellationToken: Stop)).Patterns.Single());
            var provenance = (await suite.GainAsync(new(model.Example) { Model = model.BureauIds[0] }, 1)).Provenance;
            Assert.Equal((model.Id, model.Confirmation), (provenance.Pattern.Model, provenance.Confirmation));
        }
    }

    [Fact]
    public async Task Every_pattern_about_an_axis_serves_in_a_study_and_in_a_footprint()
    {
        foreach (var model in (await suite.Patterns.ListPatternsAsync(new(), cancellationToken: Stop)).Patterns.Where(model => model.AngleKind == AngleKind.OffAxis))
        {
            var (result, gains) = (await suite.RunAsync(new AntPat.Vmes.V1.EirpRequest(WorkedExample(1)) { Pattern = model.Example, Method = AntPat.Vmes.V1.Method.Exact }), await suite.GainAsync(model.Example, 0, 2));

            // Eq. (11) allows 17.47 dBW/40 kHz at 2 degrees.
            Assert.InRange(result.MaxBoresightDbw40Khz, -30, 17.48 + gains.GainDbi[0] - gains.GainDbi[1]);
            var beam = new AntPat.Coverage.V1.Beam { SatelliteLonDeg = 0, Boresight = new() { LatDeg = 0, LonDeg = 0 }, Pattern = model.Example };
            Assert.Equal(gains.GainDbi[0] - 3, (await suite.ContoursAsync(beam, 3)).Contours.Single().GainDbi, 1e-6);
        }
    }

    [Theory]
    [InlineData("ap7:peak_gain_dbi=38", "peak_gain_dbi"), InlineData("ap8:frequency_ghz=12", "peak_gain_dbi"), InlineData("ap8:diameter_m=1", "frequency_ghz")]
    [InlineData("APERR_001V01:peak_gain_dbi=50,diameter_m=1", "diameter_m"), InlineData("f699:peak_gain_dbi=20,diameter_m=3,frequency_ghz=12", "peak_gain_dbi")]
    [InlineData("APEREC015V01:peak_gain_dbi=12", "peak_gain_dbi"), InlineData("s465:diameter_m=9,frequency_ghz=12,variant=pre1993", "diameter_m")]
    [InlineData("APEREC023V01:peak_gain_dbi=43,frequency_ghz=14,gso_diameter_m=1", "gso_diameter_m"), InlineData("s1855:diameter_m=0.5,frequency_ghz=14,gso_diameter_m=1", "gso_diameter_m")]
    [InlineData("APERR_007V01:peak_gain_dbi=40,diameter_m=0.6", "diameter_m"), InlineData("s1528-rec12:peak_gain_dbi=35,beamwidth_deg=2,sidelobe_db=-15,axial_ratio=6", "axial_ratio")]
    [InlineData("m2101:column_count=2.5,row_count=2", "column_count"), InlineData("sa509:diameter_m=34,frequency_ghz=8", "efficiency"), InlineData("f1336-sector:peak_gain_dbi=15,azimuth_beamwidth_deg=150", "elevation_beamwidth_deg")]
    public async Task Values_that_do_not_fit_are_named(string pattern, string parameter) =>
        Assert.Equal($"pattern.parameters.{parameter}", (await RefusedAsync(() => suite.GainAsync(Spec(pattern), 1))).Field);

    [Theory]
    [InlineData("s465:diameter_m=3.7,frequency_ghz=14", 0.9, "MAIN_LOBE_OUTSIDE_TEXT"), InlineData("s465:diameter_m=3.7,frequency_ghz=14", 1, null)]
    [InlineData("s580:diameter_m=0.6,frequency_ghz=14", 9, "SIZE_OUTSIDE_RANGE"), InlineData("bo1213:diameter_m=0.35,frequency_ghz=12", 9, "MAIN_LOBE_PASSES_FIRST_SIDELOBE")]
    [InlineData("f699:diameter_m=0.3,frequency_ghz=90", 9, "FREQUENCY_OUTSIDE_RANGE"), InlineData("APSRR_402V01:peak_gain_dbi=48,beamwidth_deg=0.6,beamlet_deg=0.8", 1, "BEAM_NARROWER_THAN_BEAMLET")]
    public async Task Input_outside_a_text_gets_a_notice(string pattern, double angleDeg, string? code) =>
        Assert.Equal(code, (await suite.GainAsync(Spec(pattern), angleDeg)).Notices.SingleOrDefault()?.Code);

    private async Task ExpectAsync(string pattern, double angleDeg, double expectedDbi, double toleranceDb)
    {
        var gainDbi = (await suite.GainAsync(Spec(pattern), angleDeg)).GainDbi[0];
        Assert.True(Abs(gainDbi - expectedDbi) <= toleranceDb, $"{pattern} at {angleDeg} gives {gainDbi}, not {expectedDbi}.");
    }

    private async Task<double> TowardAsync(string pattern, double pointingElevationDeg, double azimuthDeg, double elevationDeg) => (await suite.Patterns.EvaluateDirectionsAsync(
        new() { Pattern = Spec(pattern), PointingAzimuthDeg = 0, PointingElevationDeg = pointingElevationDeg, AzimuthsDeg = { azimuthDeg }, ElevationsDeg = { elevationDeg } },
        cancellationToken: Stop)).GainDbi[0];
}
