using System.Xml.Linq;
using AntPat.Coverage.V1;
using AntPat.Formats.Areas;
using AntPat.Formats.Input;
using AntPat.Formats.Plots;
using AntPat.Geodesy;
using static AntPat.Formats.Maps.MapPanel;

namespace AntPat.Formats.Maps;

/// <summary>Draws contours over coastlines as one SVG: on the Earth, and as the satellite sees them.</summary>
public static class ContourMap
{
    private const int Margin = 64, Top = 84, LegendColumns = 7, LegendColumnWidth = 190;
    private const string AreaFill = "#F3E9C6";

    public static string Draw(DrawContoursResponse response, string name)
    {
        var view = new SatelliteView(response.Beam.SatelliteLonDeg);
        var (width, legendTop) = (2 * (Width + Margin) + 24, Top + Height + 48);
        List<(string Label, (string, object)[] Style)> legend =
        [
            .. response.Contours.Select((contour, i) => (ContourFiles.Label(contour), ContourStyle(i))),
            .. response.ServiceArea is null ? [] : new[] { ("service area", new (string, object)[] { ("stroke", AreaFill), ("stroke-width", 12) }) },
            ("edge of the visible Earth", LimbStyle),
        ];
        var height = legendTop + 22 * ((legend.Count + LegendColumns - 1) / LegendColumns) + 4;
        var svg = Element("svg", ("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}"), ("font-family", "Arial, Helvetica, sans-serif"), ("font-size", 13));
        svg.Add(
            Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")),
            Text(Spelling.Printable(name), width / 2.0, 26, "middle", ("font-size", 17), ("font-weight", "bold")),
            Text($"{ContourFiles.Origin(response)}; + is the boresight; coasts from Natural Earth", width / 2.0, 47, "middle", ("fill", "#555555")),
            Place(OnEarth(response, view), Margin),
            Place(FromSatellite(response, view), 2 * Margin + Width));
        foreach (var (i, (label, style)) in legend.Index())
        {
            var (x, y) = (Margin + i % LegendColumns * LegendColumnWidth, legendTop + i / LegendColumns * 22);
            svg.Add(Element("path", [("d", $"M{x},{y - 4}h24"), .. style]), Text(label, x + 30, y, "start"));
        }

        return svg.ToString();
    }

    private static (string, object)[] LimbStyle => [("stroke", "#555555"), ("stroke-dasharray", "5 4")];

    private static (string, object)[] ContourStyle(int index) => [("stroke", Palette.Hex(index)), ("stroke-width", 1.8)];

    private static XElement Place(XElement panel, int left)
    {
        panel.SetAttributeValue("transform", $"translate({left} {Top})");
        return panel;
    }

    private static List<List<ViewPoint>> Rings(Region? region, SatelliteView view) =>
        [.. (region ?? new()).Joined(view.LonDeg).Polygons().SelectMany(Regions.OrientedRings).Select(ring => ring.Select(point => new ViewPoint(point.X, point.Y)).ToList())];

    private static XElement OnEarth(DrawContoursResponse response, SatelliteView view)
    {
        ViewPoint ToPoint(EarthSite site) => new(view.NearLonDeg(site.LonDeg), site.LatDeg);
        var panel = Fill(
            response,
            footprint => Rings(footprint.Region, view),
            Rings(response.ServiceArea, view),
            ToPoint,
            site => Math.Abs(view.NearLonDeg(site.LonDeg) - view.LonDeg) < 175,
            latDeg => Math.Max(0.3, double.CosPi(latDeg / 180)));
        return panel.Finish(
            "On the Earth",
            lonDeg => Math.IEEERemainder(lonDeg, 360) switch { < 0 and > -180 and var west => $"{-west:0.##}°W", var east => $"{Math.Abs(east):0.##}°E" },
            latDeg => Math.Abs(latDeg) > 90 ? null : $"{Math.Abs(latDeg):0.##}°{(latDeg < 0 ? "S" : "N")}");
    }

    private static XElement FromSatellite(DrawContoursResponse response, SatelliteView view) => Fill(
        response,
        footprint => [.. footprint.View.Select(ring => ring.EastDeg.Zip(ring.NorthDeg, (east, north) => new ViewPoint(east, north)).ToList())],
        Rings(response.ServiceArea, view).ConvertAll(ring => ring.ConvertAll(point => view.Project(new EarthSite(point.Y, point.X)))),
        view.Project,
        site => view.ElevationDeg(site) >= 0,
        _ => 1).Finish("As the satellite sees it, in degrees east and north of the nadir", x => $"{x + 0.0}°", y => $"{y + 0.0}°");

    private static MapPanel Fill(
        DrawContoursResponse response,
        Func<Footprint, List<List<ViewPoint>>> ringsOf,
        List<List<ViewPoint>> area,
        Func<EarthSite, ViewPoint> toPoint,
        Func<EarthSite, bool> isShown,
        Func<double, double> aspect)
    {
        var contours = response.Contours.Select(contour => ringsOf(contour.Footprint)).ToList();
        var boresight = toPoint(new(response.Beam.Boresight.LatDeg, response.Beam.Boresight.LonDeg));
        var panel = new MapPanel([boresight, .. contours.Append(area).SelectMany(rings => rings).SelectMany(ring => ring)], aspect);
        panel.Draw(area, ("fill", AreaFill));
        panel.Draw(Coastlines.Where(site => isShown(site) && panel.IsNear(toPoint(site))).Select(line => line.Select(toPoint)), ("stroke", "#8A8A8A"), ("stroke-width", 0.7));
        panel.Draw(ringsOf(response.VisibleEarth), LimbStyle);
        foreach (var (i, rings) in contours.Index().Reverse())
        {
            panel.Draw(rings, ContourStyle(i));
        }

        panel.Mark(boresight);
        return panel;
    }
}
