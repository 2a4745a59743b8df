using System.Text.RegularExpressions;
using AntPat.Formats.Reports;

namespace AntPat.Tests.Cli;

public class ReportTests(SharedSuite suite)
{
    [Theory]
    [InlineData("patterns check examples/generated-dish.csv --against s1428:diameter_m=1.2,frequency_ghz=12", "worst_margin_db")]
    [InlineData($"coverage contours examples/iberia.csv --satellite-lon -30 --pattern {WorkedExampleDish}", "reference_gain_dbi")]
    [InlineData("vmes eirp examples/worked-example.yaml --pattern examples/generated-dish.csv --samples 1e6 --density 20", "max_boresight_dbw_40khz")]
    [InlineData("vmes eirp examples/worked-example.yaml --errors examples/generated-drive-log.csv", "back_off_db")]
    [InlineData("vmes interference examples/ankara.yaml --receiver-pattern examples/generated-dish.csv --samples 1e6", "fade_margin_db")]
    public async Task A_report_holds_until_its_page_or_its_record_is_edited(string command, string field)
    {
        using var scratch = new Scratch();
        var server = $"--server {suite.GrpcUrl}";
        Assert.InRange((await Programs.AntPatAsync($"{command} --output {scratch["report.html"]} {server}")).Status, 0, 1);
        var page = await File.ReadAllTextAsync(scratch["report.html"], Stop);
        Task<Outcome> VerifyAsync(string text) => Programs.AntPatAsync($"verify {scratch.Write("copy.html", text)} {server}");
        Assert.Equal(new(0, "HOLDS: the report shows what its request gives.\n", ""), await VerifyAsync(page.ReplaceLineEndings("\r\n")));

        var shownOnly = await VerifyAsync(new Regex(@"(class=""verdict[^\n]*?)\d").Replace(page, "${1}77", 1));
        Assert.Equal((1, true), (shownOnly.Status, shownOnly.Out.Contains("The page was edited")));

        // A careful forger changes the record, and makes the page from it again.
        var forged = await VerifyAsync(ReportPage.Render(new Regex($@"(_result"":.*?""{field}"":)[-\d.]+").Replace(ReportPage.RecordOf(page)!, "${1}7.5", 1)));
        Assert.Equal((1, true), (forged.Status, forged.Out.Contains($"{field} is 7.5 in the report")));
    }

    [Fact]
    public async Task Another_file_or_a_newer_format_is_bad_input()
    {
        using var scratch = new Scratch();
        Assert.Equal(2, (await Programs.AntPatAsync("verify README.md")).Status);
        var newer = await Programs.AntPatAsync($"""verify {scratch.Write("r.html", """<script type="application/json" id="antpat-record">{"format_version":2}</script>""")}""");
        Assert.Equal((2, true), (newer.Status, newer.Error.Contains("newer AntPat")));
    }
}
