using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace AntPat.Formats.Plots;

/// <summary>Draws charts as one SVG, two to a row.</summary>
public static class SvgPlot
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private static readonly OxyColor Grid = OxyColor.Parse("#E2E2E2");

    public static string Draw(params IReadOnlyList<Chart> charts)
    {
        var (width, height) = charts is [var only] ? (only.IsPolar ? (800, 800) : (960, 600)) : (680, 480);
        var columns = Math.Min(2, charts.Count);
        var (fullWidth, fullHeight) = (columns * width, (charts.Count + columns - 1) / columns * height);
        var panels = charts.Select((chart, i) => new XElement(
            Svg + "g",
            new XAttribute("transform", $"translate({i % columns * width} {i / columns * height})"),
            Render(chart, width, height, $"panel{i}-")));
        return new XElement(
            Svg + "svg",
            new XAttribute("width", fullWidth),
            new XAttribute("height", fullHeight),
            new XAttribute("viewBox", $"0 0 {fullWidth} {fullHeight}"),
            new XElement(Svg + "rect", new XAttribute("width", "100%"), new XAttribute("height", "100%"), new XAttribute("fill", "white")),
            panels).ToString();
    }

    private static IEnumerable<XElement> Render(Chart chart, int width, int height, string idPrefix)
    {
        var svg = XElement.Parse(SvgExporter.ExportToString(Model(chart), width, height, isDocument: false, new TextMeasurer(), useVerticalTextAlignmentWorkaround: true));

        // Each panel numbers its clipping paths from the start, and ids are shared by the whole file.
        foreach (var attribute in svg.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "id" or "clip-path"))
        {
            attribute.Value = attribute.Name == "id" ? idPrefix + attribute.Value : attribute.Value.Replace("#", "#" + idPrefix, StringComparison.Ordinal);
        }

        if (chart.IsPolar)
        {
            // OxyPlot draws each angle's label twice, and turns it.
            var labels = svg.Descendants(Svg + "text").Where(text => text.Value.EndsWith('°')).ToList();
            labels.Except(labels.DistinctBy(label => label.Value)).ToList().Remove();
            labels.ForEach(label => label.SetAttributeValue("transform", ((string?)label.Attribute("transform"))?.Split(" rotate")[0]));
        }

        return svg.Elements();
    }

    private static PlotModel Model(Chart chart)
    {
        var model = new PlotModel
        {
            Title = Plain(chart.Title),
            TitleFontSize = 15,
            DefaultFont = "Arial, Helvetica, sans-serif",
            DefaultFontSize = 13,
            Padding = new(12, 12, 24, 12),
            PlotType = chart.IsPolar ? PlotType.Polar : PlotType.XY,
            PlotAreaBorderThickness = new(chart.IsPolar ? 0 : 1),
        };
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendLineSpacing = 6,
        });
        if (chart.IsPolar)
        {
            model.Subtitle = $"{chart.Y.Title} against {chart.X.Title}";
            model.Axes.Add(Style(new AngleAxis { StartAngle = 90, EndAngle = -270, MajorStep = 30, MinorStep = 30, LabelFormatter = deg => $"{(deg > 180 ? deg - 360 : deg)}°" }, new("", 0, 360)));
            model.Axes.Add(Style(new MagnitudeAxis { MajorStep = 10, MinorStep = 10, Angle = 0 }, chart.Y with { Title = "" }));
        }
        else
        {
            model.Axes.Add(Cartesian(chart.X, AxisPosition.Bottom));
            model.Axes.Add(Cartesian(chart.Y, AxisPosition.Left));
        }

        foreach (var (i, line) in chart.Lines.Index())
        {
            var series = new LineSeries
            {
                Title = line.Name is null ? null : Plain(line.Name),
                Color = OxyColor.Parse(Palette.Hex(line.Colour ?? i)),
                LineStyle = line.IsDashed ? LineStyle.Dash : LineStyle.Solid,
                StrokeThickness = 1.6,
                MinimumSegmentLength = 0.3,
            };
            series.Points.AddRange(line.X.Zip(line.Y, (x, y) => chart.IsPolar ? new DataPoint(Math.Max(y, chart.Y.Minimum), x) : new(x, y)));
            model.Series.Add(series);
        }

        return model;
    }

    // OxyPlot reads ^{ and _{ as markup.
    private static string Plain(string text) => Input.Spelling.Printable(text).Replace("^{", "^ {").Replace("_{", "_ {");

    private static Axis Cartesian(ChartAxis axis, AxisPosition position) => Style(
        axis.IsLogarithmic
            ? new LogarithmicAxis { Position = position, LabelFormatter = value => $"{value:0.#########}", MinorGridlineStyle = LineStyle.Solid }
            : new LinearAxis { Position = position, MaximumPadding = position == AxisPosition.Left ? 0.04 : 0, MinimumPadding = position == AxisPosition.Left ? 0.04 : 0 },
        axis);

    private static Axis Style(Axis drawn, ChartAxis axis)
    {
        (drawn.Title, drawn.Minimum, drawn.Maximum, drawn.AxisTitleDistance) = (axis.Title, axis.Minimum, axis.Maximum, 10);
        (drawn.MajorGridlineStyle, drawn.MajorGridlineColor, drawn.MinorGridlineColor) = (LineStyle.Solid, Grid, OxyColor.Parse("#F3F3F3"));
        return drawn;
    }

    /// <summary>OxyPlot's own measure runs short, which cuts off legends, and knows only Latin letters.</summary>
    private sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(fontSize * text.Sum(c => c > '\u2E7F' ? 1 : char.IsUpper(c) ? 0.72 : 0.58), fontSize);
    }
}
