using System.Globalization;
using AntPat.Formats.Input;
using AntPat.Formats.Measured;

namespace AntPat.Tests.Formats;

/// <summary>Real files, which are not part of the project. Expected values are those in each sample folder's README.</summary>
public class SampleFileTests(SharedSuite suite)
{
    private const string Tqj = "msi/TQJ-8010-9011DT0_0791_CO_P45_00T.msi", Adf791 = "nsma/TQJ-8010-9011DT0_0791_CO_P45_00T.adf";
    private const string Adf826 = "nsma/TQJ-8010-9011DT0_826.5_CO_P45_00T.adf", Linear = "grasp/spherical_polar_linear_farfield.cut";
    private const string ThetaPhi = "grasp/spherical_polar_thetaphi_farfield.cut", Conical = "grasp/spherical_conical_circular_farfield.cut";

    [Theory]
    [InlineData("msi/B800A065-18-4E.pln", "90:0.25 270:0.95"), InlineData("msi/B800A065-18-4E.pln:cut=vertical", "4:15.75 356:11.55 -4:11.55")]
    [InlineData("msi/RI_763MHz_18.5dBi.msi", "90:-11.02 270:-0.64"), InlineData("msi/RI_763MHz_18.5dBi.msi:cut=vertical", "2.5:18.16 10:-5.96")]
    [InlineData(Tqj, "0:8.47 302:10.00 304:10.00"), InlineData($"{Tqj}:cut=vertical", "270:10.00 0:-43.45")]
    [InlineData("msi/anonymous.msi", "0:9.57 334:9.79"), InlineData("msi/anonymous.msi:cut=vertical", "30:-7.88")]
    [InlineData(Adf791, "0:8.47 90:7.79 -90:7.82 -57:10.00 -55:10.00"), InlineData($"{Adf791}:cut=vertical", "1:10.00 91:-43.45")]
    [InlineData(Adf826, "0:9.63 180:8.55 -180:8.55"), InlineData($"{Adf826}:cut=vertical", "30:-11.98 91:-42.60")]
    [InlineData(Linear, "0:39.281"), InlineData($"{Linear}:frequency_number=2", "0:40.865"), InlineData($"{Linear}:cut_number=7", "0:42.204")]
    [InlineData($"{Linear}:cut_number=3", "1.78925445:29.065"), InlineData($"{Linear}:cut=phi90,polarization=cross", "1.78925445:17.499")]
    [InlineData($"{Linear}:cut_number=3,polarization=total", "1.78925445:29.358"), InlineData($"{ThetaPhi}:cut_number=3,polarization=total", "1.78925445:29.358")]
    [InlineData($"{ThetaPhi}:cut_number=3", "0:39.281 1.78925445:29.065"), InlineData($"{ThetaPhi}:cut_number=3,polarization=second", "0:39.281")]
    [InlineData($"{ThetaPhi}:cut_number=2,polarization=first", "0:36.271"), InlineData($"{ThetaPhi}:cut_number=2,polarization=second", "0:36.271")]
    [InlineData(Conical, "0:39.281"), InlineData($"{Conical}:polarization=first", "0:36.271"), InlineData($"{Conical}:polarization=second", "0:36.271")]
    [InlineData($"{Conical}:cut_number=2,polarization=total", "0:10.601"), InlineData($"{Conical}:cut_number=3,polarization=total", "0:0.222")]
    [InlineData("grasp/ticra_hpol_horn.cut", "0:24.961 20:0.811"), InlineData("grasp/ticra_hpol_horn.cut:cut=phi45", "20:0.161"), InlineData("grasp/ticra_hpol_horn.cut:cut=phi90", "20:-0.508")]
    public async Task Gains(string pattern, string expected)
    {
        var points = expected.Split(' ').Select(point => point.Split(':')).ToList();
        var gains = (await suite.GainAsync(Spec(Sample(pattern)), points.Select(point => Number(point[0])))).GainDbi;
        Assert.Equal(points.Select(point => point[1]), points.Zip(gains, (point, gain) => gain.ToString($"F{point[1].Split('.')[1].Length}", CultureInfo.InvariantCulture)));
    }

    [Theory]
    [InlineData("msi/B800A065-18-4E.pln", 0.851, "360 360", ""), InlineData("msi/RI_763MHz_18.5dBi.msi", 0.763, "360 459", ""), InlineData("msi/anonymous.msi", 2.45, "360 360", "")]
    [InlineData(Tqj, 0.791, "360 360", "VERTICAL_PEAK_OFF_HORIZON"), InlineData(Adf791, 0.791, "360 360", "UNITS_MISLABELLED"), InlineData(Adf826, 0.8265, "360 360", "UNITS_MISLABELLED")]
    [InlineData(Linear, 0, "161 161 161 161 161 161 161 161 161", "GRASP_SCALING_ASSUMED"), InlineData("grasp/ticra_hpol_horn.cut", 0, "361 361 361", "GRASP_SCALING_ASSUMED")]
    [InlineData(Conical, 0, "181 181 181 181 181 181 181 181 181", "GRASP_SCALING_ASSUMED CONICAL_CUT")]
    public async Task Frequencies_cuts_and_warnings(string file, double frequencyGhz, string pointCounts, string notices)
    {
        var response = await suite.DescribeAsync(Sample(file));
        Assert.Equal(frequencyGhz, response.Model.Cuts[0].FrequencyGhz, 1e-9);
        Assert.Equal(pointCounts, string.Join(' ', response.Model.Cuts.DistinctBy(cut => cut.Number).Select(cut => cut.AngleCount)));
        Assert.Equal(notices, string.Join(' ', response.Notices.Select(notice => notice.Code).Where(code => code != "OUTSIDE_MEASURED_RANGE")));
    }

    [Fact]
    public async Task The_converted_NSMA_file_is_its_MSI_source_turned_by_1_and_91_degrees()
    {
        var angles = Enumerable.Range(-179, 360).Select(angle => (double)angle).ToList();
        foreach (var (cut, turnDeg) in new[] { ("horizontal", 1), ("vertical", 91) })
        {
            var source = await suite.GainAsync(Spec(Sample($"{Tqj}:cut={cut}")), angles.Select(angle => angle - turnDeg));
            Assert.All((await suite.GainAsync(Spec(Sample($"{Adf791}:cut={cut}")), angles)).GainDbi.Zip(source.GainDbi), pair => Assert.Equal(pair.Second, pair.First, 1e-9));
        }
    }

    [Fact]
    public async Task The_near_field_grid_is_laid_out_right_and_refused()
    {
        var path = Sample("grasp/square_aperture.grd");
        var grid = GraspGrid.Read(new(TextFile.ReadAll(path), "grid"), (_, _, _) => { });

        Assert.Equal([82, 97, 112], grid.FrequenciesGhz);
        Assert.All(grid.Sets, set => Assert.Equal((21, 21, -3.735, 3.735), (set.Xs.Length, set.Ys.Length, set.Xs[0], Math.Round(set.Ys[^1], 9))));
        Assert.Equal([-9.828, -11.237, -12.455], grid.Sets.Select(set => Math.Round(20 * Math.Log10(set.Rows[10][10]!.Value.First.Magnitude), 3)));
        Assert.Contains("not a gain pattern", (await RefusedAsync(() => suite.GainAsync(Spec(path), 0))).Problem);
    }
}
