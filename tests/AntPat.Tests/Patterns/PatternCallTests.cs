using System.Security.Cryptography;
using AntPat.Patterns.V1;

namespace AntPat.Tests.Patterns;

public class PatternCallTests(SharedSuite suite)
{
    private const string Dish = "s1428:diameter_m=1.2,frequency_ghz=12";

    public static TheoryData<string> Models => [.. Directory.GetFiles(Path.Combine(Root, "tests", "Vectors", "gains")).Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory, MemberData(nameof(Models))]
    public async Task Gains_match_a_separate_evaluation_of_the_equations_with_every_parameter_varying_by_row(string model)
    {
        var rows = Vectors($"gains/{model}.csv");
        IEnumerable<double> Column(string name) => rows.Select(row => Number(row[name]));
        var request = new EvaluateGainRequest
        {
            Pattern = Spec(model),
            AnglesDeg = { Column("angle_deg") },
            RowParameters = { rows[0].Keys.Except(["angle_deg", "gain_dbi"]).Select(name => new ParameterColumn { Name = name, Numbers = { Column(name) } }) },
        };
        var gains = (await suite.Patterns.EvaluateGainAsync(request, cancellationToken: Stop)).GainDbi;

        Assert.Equal(rows.Count, gains.Count);
        Assert.All(Column("gain_dbi").Zip(gains), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
    }

    // From the tables of S.1428-1 for 24, 48 and 120 wavelengths.
    [Theory]
    [InlineData(0.6, 80, -9), InlineData(0.6, 80.0000001, -5)]
    [InlineData(1.2, 33.1, -8.9957), InlineData(1.2, 80, -9), InlineData(1.2, 120, -4), InlineData(1.2, 120.0000001, -9)]
    [InlineData(3, 34.1, -12), InlineData(3, 80, -7), InlineData(3, 120, -12)]
    public async Task A_break_point_is_on_the_recommendations_side_in_gains_and_in_tables(double diameterM, double angleDeg, double expectedDbi)
    {
        var pattern = Spec($"s1428:diameter_m={diameterM},frequency_ghz=12");
        var table = await suite.TabulateAsync(pattern);

        Assert.Equal(expectedDbi, (await suite.GainAsync(pattern, angleDeg)).GainDbi[0], 1e-4);
        Assert.Equal(expectedDbi, ModelPropertyTests.Interpolator(table)(angleDeg), 1e-4);
    }

    [Fact]
    public async Task Provenance_names_the_text_the_plugin_and_the_defaults()
    {
        var provenance = (await suite.GainAsync(Spec("s1857-aperture:diameter_m=0.51,frequency_mhz=14200"), 1)).Provenance;
        var assembly = await File.ReadAllBytesAsync(Path.Combine(AppContext.BaseDirectory, "plugins", "S1857", "AntPat.Plugins.S1857.dll"), Stop);

        Assert.Equal(("ITU-R S.1857", "Annex 1, eq. (2)"), (provenance.Citation.Recommendation, provenance.Citation.Clause));
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(assembly)), provenance.Plugin.Sha256);
        Assert.Equal(Spec($"{WorkedExampleDish},illumination=1,peak_gain_dbi=0"), provenance.Pattern);
    }

    [Theory]
    [InlineData("s1428:diameter_m=3,frequency_ghz=6", 1, "FREQUENCY_OUTSIDE_RANGE"), InlineData(Dish, 1, null)]
    [InlineData(WorkedExampleDish, 269, "GAIN_HELD_BEYOND_90_DEG"), InlineData(WorkedExampleDish, 270, null)]
    public async Task Input_outside_the_stated_validity_gets_a_notice(string pattern, double angleDeg, string? code) =>
        Assert.Equal(code, (await suite.GainAsync(Spec(pattern), angleDeg)).Notices.SingleOrDefault()?.Code);

    [Theory]
    [InlineData("s1428:diameter_m=1.2", "parameters.frequency_ghz", "is required. Allowed: 0.001 to 1000")]
    [InlineData("s1428:diameter=1.2", "parameters.diameter", "Did you mean diameter_m?")]
    [InlineData("s1428:diameter_m=NaN", "parameters.diameter_m", "is NaN. Allowed: 0.01 to 1000")]
    [InlineData("s1428:diameter_m=1.2m", "choices.diameter_m", "takes a number")]
    [InlineData("s1428:frequency_mhz=0.1", "parameters.frequency_mhz", "Allowed: 1 to 1000000")]
    [InlineData($"{Dish},frequency_mhz=12000", "parameters.frequency_mhz", "not both")]
    [InlineData($"{WorkedExampleDish},illumination=1.5", "parameters.illumination", "Allowed: 0, 1, 2")]
    public async Task A_bad_parameter_is_named_with_what_is_allowed(string pattern, string field, string problem)
    {
        var error = await RefusedAsync(() => suite.GainAsync(Spec(pattern), 1));
        Assert.Equal($"pattern.{field}", error.Field);
        Assert.Contains(problem, error.Problem);
    }

    [Fact]
    public async Task An_angle_that_is_not_finite_is_named() =>
        Assert.Equal("angles_deg[2]", (await RefusedAsync(() => suite.GainAsync(Spec(Dish), 0, 1, double.NaN))).Field);

    [Fact]
    public async Task A_model_is_described_alone_or_with_its_figures()
    {
        var (alone, bound) = (await suite.DescribeAsync("s1428"), await suite.DescribeAsync(Dish));
        Assert.Equal(["diameter_m", "frequency_ghz"], alone.Model.Parameters.Select(parameter => parameter.Name));
        Assert.Empty(alone.Figures);
        Assert.Equal(20 * Math.Log10(1.2 * 12 / 0.299792458) + 7.7, bound.Figures["peak_gain_dbi"], 1e-9);
    }
}
