using System.Xml.Linq;
using AntPat.Geodesy;

namespace AntPat.Formats.Maps;

/// <summary>A framed part of a plane, drawn with a grid into SVG.</summary>
internal sealed class MapPanel
{
    public const int Width = 640, Height = 520;

    private static readonly double[] GridSteps = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60];

    private readonly ViewPoint _centre, _pixelsPerUnit;
    private readonly XElement _content = Element("svg", ("width", Width), ("height", Height), ("fill", "none"), ("stroke-linejoin", "round"));

    /// <param name="shown">Points that must be within the frame.</param>
    /// <param name="aspect">The length of a unit of x, in units of y, at a given y.</param>
    public MapPanel(IReadOnlyList<ViewPoint> shown, Func<double, double> aspect)
    {
        ViewPoint low = new(shown.Min(point => point.X), shown.Min(point => point.Y)), high = new(shown.Max(point => point.X), shown.Max(point => point.Y));
        _centre = (low + high) * 0.5;
        var scale = 0.88 * Math.Min(Width / Math.Max(0.01, (high.X - low.X) * aspect(_centre.Y)), Height / Math.Max(0.01, high.Y - low.Y));
        _pixelsPerUnit = new(scale * aspect(_centre.Y), scale);
    }

    public static XNamespace Svg { get; } = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    public static XElement Text(string text, double x, double y, string anchor, params (string Name, object Value)[] attributes)
    {
        var element = Element("text", [("x", Math.Round(x, 1)), ("y", Math.Round(y, 1)), ("text-anchor", anchor), .. attributes]);
        element.Value = text;
        return element;
    }

    public bool IsNear(ViewPoint point) => ToPixels(point) is { X: > -Width / 4 and < 1.25 * Width, Y: > -Height / 4 and < 1.25 * Height };

    public void Draw(IEnumerable<IEnumerable<ViewPoint>> lines, params (string Name, object Value)[] style)
    {
        var data = lines.Select(line => line.Select(point => ToPixels(point)).Select(pixel => $"{pixel.X:0.#},{pixel.Y:0.#}").ToList())
            .Select(pixels => pixels.Where((pixel, i) => i == 0 || pixel != pixels[i - 1]).ToList())
            .Where(pixels => pixels.Count > 1).Select(pixels => "M" + string.Join(' ', pixels));
        _content.Add(Element("path", [("d", string.Concat(data)), ("fill-rule", "evenodd"), .. style]));
    }

    public void Mark(ViewPoint point) =>
        _content.Add(Element("path", ("d", $"M{ToPixels(point).X:0.#},{ToPixels(point).Y:0.#}m-6,0h12m-6,-6v12"), ("stroke", "black"), ("stroke-width", 1.5)));

    public XElement Finish(string title, Func<double, string> labelX, Func<double, string?> labelY)
    {
        var panel = new XElement(Svg + "g", Text(title, Width / 2.0, -10, "middle", ("font-weight", "bold")));
        foreach (var x in GridLines(_centre.X, Width, _pixelsPerUnit.X))
        {
            var pixel = ToPixels(new(x, 0)).X;
            panel.Add(Element("path", ("d", $"M{pixel:0.#},0v{Height}"), ("stroke", "#E2E2E2")), Text(labelX(x), pixel, Height + 17, "middle"));
        }

        foreach (var y in GridLines(_centre.Y, Height, _pixelsPerUnit.Y).Where(y => labelY(y) is not null))
        {
            var pixel = ToPixels(new(0, y)).Y;
            panel.Add(Element("path", ("d", $"M0,{pixel:0.#}h{Width}"), ("stroke", "#E2E2E2")), Text(labelY(y)!, -6, pixel + 4, "end"));
        }

        panel.Add(_content, Element("rect", ("width", Width), ("height", Height), ("fill", "none"), ("stroke", "black")));
        return panel;
    }

    private static IEnumerable<double> GridLines(double centre, int pixels, double pixelsPerUnit)
    {
        var (step, half) = (GridSteps.FirstOrDefault(candidate => candidate * pixelsPerUnit > 60, 90), pixels / 2.0 / pixelsPerUnit);
        var first = (int)Math.Ceiling((centre - half) / step);
        return Enumerable.Range(first, (int)Math.Floor((centre + half) / step) - first + 1).Select(i => Math.Round(i * step, 2));
    }

    private ViewPoint ToPixels(ViewPoint point) => new(Width / 2.0 + (point.X - _centre.X) * _pixelsPerUnit.X, Height / 2.0 - (point.Y - _centre.Y) * _pixelsPerUnit.Y);
}
