using System.Text;
using System.Xml.Linq;
using AntPat.Patterns.V1;
using Google.Protobuf;

namespace AntPat.Tests.Formats;

/// <summary>Small files written here, with values worked by hand.</summary>
public class MeasuredPatternTests(SharedSuite suite)
{
    private const string Circular = "s672-circular:peak_gain_dbi=40,beamwidth_deg=2,sidelobe_db=-20";

    private const string Nsma = """
        REVNUM:,NSMA WG16.99.050
        LOWFRQ:,5900
        GUNITS:,DBD/DBR
        LWGAIN:,36
        MDGAIN:,38 ! mid-band
        PATFRE:,6200
        PATCUT:,AZ
        POLARI:,H/V
        -180,-70,
        180,-70,
        PATCUT:,AZ
        POLARI:,H/H
        FSTLST:,‐180,180
        -180,-60
        0,0,12.5
        10,-20
        10,-30
        180,-60
        PATFRE:,5900
        PATCUT:,45
        0,0
        10,-10
        ENDFIL:,EOF12
        """;

    private const string Msi = "My panel\nfrequency 2.45 GHz\nGAIN (dBi) 10\nHORIZONTAL 4\n0 0\n90 10\n180 30\n270 20\nVERTICAL 4\n0 1\n10 0\n180 30\n350 5\n";

    [Theory]
    [InlineData("angle_deg,gain_dbi\n0,30.5\n10,-1.5\n"), InlineData("0 30.5\n10 -1.5"), InlineData("10;-1,5\n0;30,5"), InlineData("Winkel\tGewinn\n0\t30,5\n10\t-1,5")]
    [InlineData("Gain against angle, 12 GHz\n\nGAIN [dBd];Off-axis ANGLE (°);Phase (deg)\n28,35;0;1\n\n\u22123,65;10;2\n")]
    [InlineData("theta (mrad),phi,co-pol (dB),cross-pol (dB)\n0,0,30.5,0\n174.532925199,0,-1.5,-9\n0,90,1,1\n5,90,1,1")]
    [InlineData("Azimuth,Gain\n0,30.5\n5,\n10,-1.5\n10,-1.5")]
    public async Task Tables_as_people_save_them_give_the_gains_of_the_clean_file(string text)
    {
        var gains = (await suite.GainAsync(File(text), 0, 2.5, -10, 90)).GainDbi;
        Assert.Equal([30.5, 22.5, -1.5, -1.5], gains.Select(gain => Math.Round(gain, 6)));
    }

    [Theory]
    [InlineData(Nsma, "", 5, 30.15), InlineData(Nsma, "", 10, 20.15), InlineData(Nsma, "", 95, -4.85), InlineData(Nsma, "polarization=h/v", 0, -29.85)]
    [InlineData(Nsma, "frequency_mhz=5900", -10, 28.15), InlineData(Nsma, "cut_number=1,peak_gain_dbi=40", 0, -30)]
    [InlineData("PATCUT:,H\nGUNITS:,DBI/LIN\nMDGAIN:,10\n0,1\n10,0.1", "", 10, -10)]
    [InlineData(Msi, "", 315, 0), InlineData(Msi, "cut=vertical,frequency_ghz=2.45", -5, 7), InlineData("GAIN 10\nHORIZONTAL 2\n0 0\n90 -3", "", 90, 9.15)]
    [InlineData("angle,H loss (dB),V loss (dB)\n0,0,0\n10,3,6", "cut=vertical,peak_gain_dbi=20", 10, 14)]
    [InlineData("title\n0 10 2 0 2 1 2\n0.1 0 10 0\n0 0 0 1\n", "", 5, 10), InlineData("\n0 10 2 0 9 1 2\n10 0 7 7\n0 0 7 7\n", "", 10, -300)]
    public async Task Each_format_is_read_by_its_conventions(string text, string parameters, double angleDeg, double expectedDbi) =>
        Assert.Equal(expectedDbi, (await suite.GainAsync(File(text, parameters), angleDeg)).GainDbi[0], 1e-9);

    [Theory]
    [InlineData(1, -0.17364817766693033), InlineData(4, -10), InlineData(5, -10), InlineData(6, -10)]
    public async Task A_far_field_grid_gives_cuts_through_its_axis(int igrid, double first)
    {
        var points = new[] { 0, 2, 0, 1, 10, 3, 0, 4, 0 }.Select(field => $"{field} 0 0 0\n");
        var text = $"FREQUENCIES [GHz]:\n12\n++++\n1\n1 3 2 {igrid}\n0 0\n{first} {first} {-first} {-first}\n3 3 0\n{string.Concat(points)}";

        Assert.Equal([0, 20, 9.542], (await suite.GainAsync(File(text, "frequency_ghz=12"), -10, 0, 10)).GainDbi.Select(gain => Math.Round(gain, 3)));
        Assert.Equal([6.021, 12.041], (await suite.GainAsync(File(text, "cut=vertical"), -10, 10)).GainDbi.Select(gain => Math.Round(gain, 3)));
    }

    [Theory]
    [InlineData("angle,gain\n0,1\n5,2\n0,3", "line 4: the angle 0 already has another gain on line 2")]
    [InlineData("angle,gain\n0,30,5\n1,29,5", "line 2: it has 3 cells")]
    [InlineData("angle,gain (W)\n0,1\n1,2", "line 1: the unit of \"gain (W)\"")]
    [InlineData("1,2,3\n4,5,6", "Add a header")]
    [InlineData("HORIZONTAL 360\n0 0\n1 1", "line 1: it announces 360 points, and 2 lines follow")]
    [InlineData("HORIZONTAL 2\n0 0\n1 1\n2 2", "line 4: the horizontal cut has more points")]
    [InlineData("GUNITS:,DBI/DBR\nMDGAIN:,30\nPATCUT:,H\n0,5\n1,0", "rise to +5 dB")]
    [InlineData("GUNITS:,DBI/DBR\nPATCUT:,H\nNUPOIN:,3\n0,0\n1,0", "line 3: NUPOIN announces 3")]
    [InlineData("GUNITS:,DBI/DBI\nPATCUT:,H\nPOLARI:,H/V\n0,0\n1,0", "Allowed with the other parameters: h/v")]
    [InlineData("Maker\nModel\nHH 2\n0 0\n180 -60", "1989")]
    [InlineData("title\n0 1 2 0 7 1 2\n1 0 0 0\n1 0 0 0\n", "line 2: ICOMP is 7, a ratio")]
    [InlineData("[GeoMain]\nadm=G", "GXT")]
    public async Task A_file_that_cannot_be_read_without_guessing_is_refused_with_the_cause(string text, string message) =>
        Assert.Contains(message, (await RefusedAsync(() => suite.GainAsync(File(text), 0))).Problem);

    [Fact]
    public async Task No_damage_to_a_file_is_taken_for_a_fault_of_the_service()
    {
        var random = new Random(3);
        string[] texts = [Nsma, Msi, "title\n0 10 2 0 1 1 2\n0.1 0 10 0\n0 0 0 1\n", "++++\n1\n1 3 2 7\n0 0\n0 0 90 10\n2 2 1\n1 2\n1 0 0 0\n1 0 0 0\n1 2\n1 0 0 0\n1 0 0 0\n", "angle,cut,gain\n0,a,1\n1,a,2\n"];
        string[] scraps = ["", "0", "-", "1e308", "\n", ",", " ", "9", "\"", ":", "NaN"];
        for (var i = 0; i < 3000; i++)
        {
            var (text, at) = (texts[i % texts.Length], random.Next(texts[i % texts.Length].Length - 2));
            var damaged = text[..at] + scraps[random.Next(scraps.Length)] + (random.Next(10) == 0 ? "" : text[(at + random.Next(3))..]);
            var error = await Record.ExceptionAsync(() => suite.GainAsync(File(damaged), 0, 5));
            Assert.True(error is null or Grpc.Core.RpcException { StatusCode: Grpc.Core.StatusCode.InvalidArgument }, $"{damaged}\n{error?.Message}");
        }
    }

    [Fact]
    public async Task Two_cuts_estimate_the_gain_toward_a_direction_with_MSI_angles_downward()
    {
        var response = await suite.Patterns.EvaluateDirectionsAsync(
            new() { Pattern = File(Msi), PointingAzimuthDeg = 100, PointingElevationDeg = 0, AzimuthsDeg = { 100, 100, 190 }, ElevationsDeg = { -10, 10, 10 } }, cancellationToken: Stop);
        Assert.Equal([10, 5, -5], response.GainDbi.Select(gain => Math.Round(gain, 6)));
        Assert.Equal("ESTIMATED_FROM_TWO_CUTS", response.Notices.Single().Code);
    }

    [Fact]
    public async Task A_check_gives_margins_ranges_and_the_share_of_angles()
    {
        // The envelope is 20 dBi from 2.58 to 6.32 degrees.
        var measured = File("angle,gain\n-6,19\n-5,21\n-4,22.5\n-3,19\n-2,0\n-1,0\n0,40\n1,0\n2,0\n3,20.5");
        var check = await CheckAsync(new() { Measured = measured, Against = Spec(Circular), AllowedAnglesPercent = 30 });
        var cut = check.Cuts.Single();

        Assert.Equal((true, -2.5, -4, 30), (check.Passes, check.WorstMarginDb, check.WorstAngleDeg, cut.ExceedingAnglesPercent));
        Assert.Equal([(-5, -4, -2.5), (3, 3, -0.5)], cut.ExceedingRanges.Select(range => (range.FromDeg, range.ToDeg, range.WorstMarginDb)));
        Assert.False((await CheckAsync(new() { Measured = measured, Against = Spec(Circular), AllowedAnglesPercent = 29 })).Passes);
        Assert.Equal(1, (await CheckAsync(new() { Measured = measured, Against = Spec(Circular), MinAngleDeg = 5.5 })).WorstMarginDb);
    }

    [Theory]
    [InlineData(Circular, 1, true), InlineData(Circular, 2, false), InlineData("s1857-aperture:diameter_m=0.01,frequency_ghz=0.001,peak_gain_dbi=20", 1, false)]
    public async Task Only_S672_lets_a_tenth_of_the_cuts_exceed_by_default(string against, int exceeding, bool passes)
    {
        var rows = Enumerable.Range(0, 10).Select(cut => $"{cut * 18},3,10\n{cut * 18},4,{(cut < exceeding ? 21 : 19)}\n");
        var check = await CheckAsync(new() { Measured = File($"phi,theta,gain\n{string.Concat(rows)}"), Against = Spec(against) });
        Assert.Equal((passes, 10.0 * exceeding), (check.Passes, check.ExceedingCutsPercent));
    }

    [Theory]
    [InlineData(1, 2), InlineData(2.5, 2.5)]
    public async Task A_shaped_envelope_starts_at_the_contour_or_at_the_3_dB_point_if_that_is_farther_out(double contourDeg, double startDeg)
    {
        const string Shaped = "s672-class-b:edge_gain_dbi=30,diameter_m=1,frequency_ghz=12,scan_ratio=2,f_over_d=1";
        var check = await CheckAsync(new() { Measured = File("angle,gain\n0,33\n1.5,32\n2.5,28\n3,20"), Against = Spec(Shaped), ContourDeg = contourDeg });
        Assert.Equal((await suite.GainAsync(Spec(Shaped), 2.5 - startDeg, 3 - startDeg)).GainDbi, check.Cuts[0].EnvelopeGainDbi);
    }

    [Theory]
    [InlineData("--polar"), InlineData("--log-angle")]
    public async Task A_plot_overlays_patterns_and_keeps_a_files_name_as_text(string axes)
    {
        using var scratch = new Scratch();
        var outcome = await Programs.AntPatAsync($"patterns plot {scratch.Write("天线&amp;.msi", Msi)} {Circular} {axes} --output {scratch["plot.svg"]} --server {suite.GrpcUrl}");
        var texts = XDocument.Load(scratch["plot.svg"]).Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value).ToList();

        Assert.Equal(0, outcome.Status);
        Assert.Contains("天线&amp;.msi", texts);
        Assert.Contains(Circular, texts);
    }

    [Fact]
    public async Task A_failed_check_is_exit_status_1()
    {
        var command = $"patterns check examples/generated-dish.csv --server {suite.GrpcUrl} --against s672-circular:beamwidth_deg=3,sidelobe_db=-20,peak_gain_dbi=";
        Assert.Equal((0, 1), ((await Programs.AntPatAsync($"{command}41.1")).Status, (await Programs.AntPatAsync($"{command}40.9")).Status));
    }

    private static PatternSpec File(string text, string parameters = "")
    {
        var spec = Spec($":{parameters}");
        spec.Measured = new() { Content = ByteString.CopyFrom(text, Encoding.UTF8) };
        return spec;
    }

    private async Task<CheckPatternResponse> CheckAsync(CheckPatternRequest request) => await suite.Patterns.CheckPatternAsync(request, cancellationToken: Stop);
}
