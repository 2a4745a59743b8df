using AntPat.Coverage.V1;
using AntPat.Formats.Areas;
using AntPat.Formats.Tables;
using AntPat.Geodesy;

namespace AntPat.Cli.Output;

/// <summary>Shows a GXT file, and the verdict on one.</summary>
internal static class GxtView
{
    private const int MostCutsShown = 12;

    public static void Print(GxtFile file)
    {
        Screen.Heading($"{file.SatelliteName} ({file.Administration}){(file.HasSatelliteLonDeg ? $" at {file.SatelliteLonDeg}" : "")}");
        var view = file.HasSatelliteLonDeg ? new SatelliteView(file.SatelliteLonDeg) : null;
        foreach (var diagram in file.Diagrams)
        {
            var axis = diagram.Boresights is [var first, ..] ? view?.DirectionTo(new(first.LatDeg, first.LonDeg)) : null;
            string[] Row(string title, Ring ring)
            {
                var sites = ring.Points().Select(point => new EarthSite(point.LatDeg, point.LonDeg)).ToList();
                var anglesDeg = axis is { } toward ? sites.ConvertAll(site => view!.DirectionTo(site).AngleToDeg(toward)) : null;
                return [title, $"{sites.Count}{(ring.IsClosed() ? "" : ", open")}", anglesDeg is null ? "" : $"{anglesDeg.Min():F3} to {anglesDeg.Max():F3}", view is null ? "" : $"{sites.Min(view.ElevationDeg):F2}"];
            }

            Screen.Facts(
                ("Beam", $"{diagram.BeamId}, {(diagram.Receives ? "receiving" : "transmitting")}{(diagram.CrossPolar ? ", cross-polar" : "")}"),
                ("Boresight", diagram.Boresights.Count > 0 ? string.Join("; ", diagram.Boresights.Select(point => $"{point.LatDeg}, {point.LonDeg}")) : null),
                ("Peak gain", diagram.HasPeakGainDbi ? $"{diagram.PeakGainDbi} dBi" : null));
            Screen.Table(
                ["Line", "Points", "From the boresight (deg)", "Lowest elevation (deg)"],
                [.. diagram.Contours.Select(contour => Row($"{contour.RelativeGainDb} dB", contour.Points)), .. diagram.ServiceRegions.Select(ring => Row("service area", ring))]);
        }

        Screen.Notices(file.Notices);
    }

    public static void Print(CheckDiagramResponse check)
    {
        var exceeding = check.Cuts.Where(cut => cut.Exceeds).ToList();
        Screen.Heading($"{(check.Passes ? "PASSES" : "FAILS")}: {exceeding.Count} of {check.Cuts.Count} cuts exceed the objective; {check.AllowedCutsPercent} % may");
        Screen.Paragraph($"Worst margin {Formats.Plots.CheckCharts.WithSign(check.WorstMarginDb)} dB. A margin is the objective less the filed gain, so a negative one exceeds.");
        Screen.Table(
            [exceeding.Count > MostCutsShown ? $"Worst {MostCutsShown} cuts (deg from east)" : "Cut (deg from east)", "Worst margin (dB)", "Objective starts (deg)"],
            exceeding.OrderBy(cut => cut.WorstMarginDb).Take(MostCutsShown).Select(cut => new[] { $"{cut.AzimuthDeg:0.#}", Formats.Plots.CheckCharts.WithSign(cut.WorstMarginDb), $"{cut.StartDeg:F3}" }));
        CoverageView.PrintBeam(check.Beam);
        CoverageView.PrintOrigin(check.Notices, check.Provenance);
    }

    public static void WriteCsv(CheckDiagramResponse check, TextWriter writer) => CsvOutput.Write(
        writer,
        ["azimuth_deg", "start_deg", "offset_deg", "filed_gain_dbi", "objective_gain_dbi", "margin_db"],
        check.Cuts.SelectMany(cut => cut.OffsetDeg.Select((offsetDeg, i) =>
            new object[] { cut.AzimuthDeg, cut.StartDeg, offsetDeg, cut.FiledGainDbi[i], cut.ObjectiveGainDbi[i], cut.ObjectiveGainDbi[i] - cut.FiledGainDbi[i] })));
}
