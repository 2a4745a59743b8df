using System.Text.Json;
using AntPat.Geodesy;

namespace AntPat.Formats.Maps;

/// <summary>Natural Earth's 1:50m land (public domain), as the npm package world-atlas 2.0.2 has it in TopoJSON.</summary>
internal static class Coastlines
{
    private static readonly Lazy<List<EarthSite[]>> Arcs = new(Load);

    /// <summary>The coasts as lines, without the cuts along the 180th meridian.</summary>
    public static IEnumerable<IReadOnlyList<EarthSite>> Where(Func<EarthSite, bool> isShown)
    {
        foreach (var arc in Arcs.Value)
        {
            List<EarthSite> run = [];
            foreach (var site in arc)
            {
                var isCut = run is [.., var last] && Math.Min(Math.Abs(last.LonDeg), Math.Abs(site.LonDeg)) > 179.999;
                if ((isCut || !isShown(site)) && run.Count > 0)
                {
                    yield return run;
                    run = [];
                }

                if (isShown(site))
                {
                    run.Add(site);
                }
            }

            yield return run;
        }
    }

    private static List<EarthSite[]> Load()
    {
        using var json = JsonDocument.Parse(typeof(Coastlines).Assembly.GetManifestResourceStream("land-50m.json")!);
        JsonElement scale = json.RootElement.GetProperty("transform").GetProperty("scale"), origin = json.RootElement.GetProperty("transform").GetProperty("translate");
        return
        [
            .. json.RootElement.GetProperty("arcs").EnumerateArray().Select(arc =>
            {
                // Each position is a step from the one before.
                double x = 0, y = 0;
                return arc.EnumerateArray().Select(step => new EarthSite(
                    (y += step[1].GetDouble()) * scale[1].GetDouble() + origin[1].GetDouble(), (x += step[0].GetDouble()) * scale[0].GetDouble() + origin[0].GetDouble())).ToArray();
            }),
        ];
    }
}
