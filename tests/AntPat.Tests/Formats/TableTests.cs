using System.Text;
using AntPat.Formats.Input;
using AntPat.Formats.Messages;
using AntPat.Formats.Tables;
using AntPat.Vmes.V1;

namespace AntPat.Tests.Formats;

public class TableTests
{
    private static readonly MeasuredErrors Clean = new() { ElevationDeg = { 0.25, -1.5 }, AzimuthDeg = { -0.125, 2 } };

    [Theory]
    [InlineData("el,az\n0.25,-0.125\n-1.5,2")]
    [InlineData("Time;Azimuth [°];ELEVATION [°]\r\n10:00;-0,125;0,25\r\n;;\r\n10:01;2;\u22121,5\r\n")]
    [InlineData("Azimuth, elevation\nRun 7\n\nAzError\tElError\n-0.125\t0.25\n2\t-1.5\n")]
    [InlineData("# el (deg)   az (deg)\n  0.25   -0.125\n# stop\n -1.5     2\n")]
    [InlineData("sep=,\n\"el\",\"az\",\"note\"\n\"0,25\",\"-0,125\",\"a, b\"\n\"-1,5\",2,\n")]
    [InlineData("elevation,azimuth,el_err_mdeg,az_err_arcmin\r40,180,250,-7.5\r40,180,-1500,120\r")]
    [InlineData("el,az\narcmin,deg\n15,-0.125\nel,az\n-90,2\n")]
    public void Tables_as_people_save_them_give_the_clean_values(string text) => Assert.Equal(Clean, Read(text));

    [Theory]
    [InlineData("utf-8", true), InlineData("utf-16", true), InlineData("utf-16", false), InlineData("utf-16BE", false), InlineData("utf-32", true), InlineData("latin1", false)]
    public void So_do_other_encodings(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("el (°),az (°)\n0.25,-0.125\n-1.5,2")];
        Assert.Equal(Clean, DriveLog.Read(new MemoryStream(bytes), "log.csv"));
    }

    [Fact]
    public void Radians_are_converted_and_rows_without_a_value_are_counted()
    {
        var log = Read("el_rad,az (mrad)\n1,1\n,3\nNA,\n");
        Assert.Equal(57.29578, log.ElevationDeg.Single(), 1e-5);
        Assert.Equal(0.05729578, log.AzimuthDeg.Single(), 1e-8);
        Assert.Equal(2, log.SkippedRowCount);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("el,az\n", "no row")]
    [InlineData("1,2\n3,4", "--elevation-column and --azimuth-column")]
    [InlineData("el,az\n1,2\n1,NaN", "line 3: the azimuth error is \"NaN\"")]
    [InlineData("el,az\n\n0,25,1,5", "line 3: it has 4 cells")]
    [InlineData("el;az\n0.5;1\n1,500;2", "line 3: \"1,500\" has ',' where line 2 has '.'")]
    [InlineData("el_1,el_2,az\n1,2,3", "line 1: \"el_1\" and \"el_2\" could each be")]
    [InlineData("el (mil),az\n1,2", "line 1: the unit of \"el (mil)\"")]
    [InlineData("PK\u0003\u0004", "Save the table as CSV")]
    public void An_unclear_table_is_refused_with_the_cause_and_the_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void A_range_of_angles_lands_exactly_on_its_decimals()
    {
        var angles = NumberList.Parse("--angles", "0:180:0.1");
        Assert.Equal((1801, 33.1, 180), (angles.Count, angles[331], angles[^1]));
    }

    [Theory]
    [InlineData("sample_count: 1e8\nseed: 18446744073709551615\nsite: { lat_deg: 0 }\npattern:")]
    [InlineData("{\n\t\"sampleCount\": \"100000000\", // a comment\n\t\"seed\": 18446744073709551615, \"site\": {\"lat_deg\": 0},\n}")]
    public void A_scenario_is_YAML_or_JSON(string text) =>
        Assert.Equal(new() { SampleCount = 100_000_000, Seed = ulong.MaxValue, Site = new() { LatDeg = 0 } }, Scenario.Parse<EirpRequest>(text, "s"));

    [Theory]
    [InlineData("site: { lat: 1 }", "s: site.lat is not a field. Did you mean lat_deg?")]
    [InlineData("seed: 1\nseed: 2", "s line 2")]
    [InlineData("seed: [1\n", "s line")]
    [InlineData("site: &a { site: *a }", "nests deeper")]
    [InlineData("", "holds 0 scenarios")]
    public void A_bad_scenario_is_refused_with_the_place(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Scenario.Parse<EirpRequest>(text, "s")).Message);

    private static MeasuredErrors Read(string text) => DriveLog.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "log.csv");
}
