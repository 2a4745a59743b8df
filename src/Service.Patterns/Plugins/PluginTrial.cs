using System.Text.RegularExpressions;
using AntPat.PatternSdk;

namespace AntPat.Service.Patterns.Plugins;

/// <summary>Tries a plugin's models on their own examples before any caller gets to them.</summary>
internal static partial class PluginTrial
{
    private static readonly double[] AnglesDeg = [.. Enumerable.Range(0, 361).Select(i => i / 2.0), 0.001, 0.1, 90.001, -1, -90];

    /// <exception cref="PluginException">A model is not fit to serve.</exception>
    public static void Run(Plugin plugin)
    {
        HashSet<string> ids = [];
        foreach (var model in plugin.Models)
        {
            var id = model.Description.Id;
            if (!ValidId().IsMatch(id))
            {
                throw new PluginException($"The id \"{id}\" is not made of lower-case letters, digits and hyphens.");
            }

            if (model.Names.FirstOrDefault(name => !ids.Add(name)) is { } repeated)
            {
                throw new PluginException($"It offers the id {repeated} twice.");
            }

            try
            {
                var pattern = model.Bind(model.Read("example", model.Description.Example));
                pattern.CoPolar.Fill(AnglesDeg, new double[AnglesDeg.Length]);
                RequireFiniteFigures(pattern);
            }
            catch (Exception error)
            {
                throw new PluginException($"{id} fails on its own example. {PluginException.Describe(error)}");
            }
        }
    }

    public static void RequireFiniteFigures(Pattern pattern)
    {
        var values = pattern.Figures.Select(figure => (figure.Name, figure.Value)).Concat(pattern.Findings.Select(f => (f.Code, f.MarginDb)));
        foreach (var (name, value) in values.Where(named => !double.IsFinite(named.Item2)))
        {
            throw new ArithmeticException($"{name} is {value}.");
        }
    }

    [GeneratedRegex(@"^[a-z0-9][a-z0-9-]*\z")]
    private static partial Regex ValidId();
}
