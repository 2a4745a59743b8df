using AntPat.Hosting;
using AntPat.Patterns.V1;
using Grpc.Core;

namespace AntPat.Service.Coverage.Beams;

/// <summary>Values of a parameter that change from cut to cut.</summary>
internal sealed record CutParameter(string Name, double[] Values);

/// <summary>A beam's pattern, as the pattern service computes it. All calls of one request go to the same version of its plugin.</summary>
internal sealed class BeamPattern(PatternCaller caller, ServerCallContext context, Scene scene, PatternSpec spec, ModelDescription model)
{
    public const string Field = "beam.pattern";

    public PatternSpec Spec => spec;

    public ModelDescription Model => model;

    public PatternProvenance? Provenance { get; private set; }

    public static async Task<BeamPattern> OpenAsync(PatternCaller caller, ServerCallContext context, Scene scene)
    {
        var spec = Formats.Input.Check.Required(Field, scene.Request.Pattern, "Give the antenna, such as the model s672-shaped.").Clone();
        var alone = spec.Measured is null ? new PatternSpec { Model = spec.Model, PluginVersion = spec.PluginVersion } : spec;
        var model = (await caller.CallAsync(Field, context, (client, options) => client.DescribePatternAsync(new() { Pattern = alone }, options))).Model;
        spec.PluginVersion = model.Plugin.Sha256;
        return new(caller, context, scene, spec, model);
    }

    public ParameterDescription? Parameter(string name) => model.Parameters.FirstOrDefault(parameter => parameter.Name == name);

    /// <summary>Whether the model takes a parameter that the request has left for the geometry to give.</summary>
    public bool Lacks(string name) => Parameter(name) is not null && !spec.Parameters.ContainsKey(name) && !spec.Choices.ContainsKey(name);

    public async Task<IDictionary<string, double>> FiguresAsync(IEnumerable<(string Name, double Value)> provisional)
    {
        var pattern = spec.Clone();
        provisional.Where(pair => Lacks(pair.Name)).ToList().ForEach(pair => pattern.Parameters[pair.Name] = pair.Value);
        return (await caller.CallAsync(Field, context, (client, options) => client.DescribePatternAsync(new() { Pattern = pattern }, options))).Figures;
    }

    public async Task<double[]> GainsAsync(double[] anglesDeg, IReadOnlyList<CutParameter> parameters)
    {
        var order = Order(anglesDeg.Length, parameters);
        var request = new EvaluateGainRequest { Pattern = spec, AnglesDeg = { Pick(anglesDeg, order) }, RowParameters = { Columns(parameters, order) } };
        var response = await caller.CallAsync(Field, context, (client, options) => client.EvaluateGainAsync(request, options));
        Take(response.Notices, response.Provenance);
        return Restore(response.GainDbi, order);
    }

    /// <param name="levels">Gains, or drops under the peak.</param>
    /// <param name="areDrops">Which of the two.</param>
    /// <param name="parameters">The values for each level.</param>
    public async Task<LevelAngle[]> AnglesAsync(double[] levels, bool areDrops, IReadOnlyList<CutParameter> parameters)
    {
        var order = Order(levels.Length, parameters);
        var request = new FindAnglesRequest { Pattern = spec, RowParameters = { Columns(parameters, order) } };
        (areDrops ? request.DropDb : request.GainDbi).AddRange(Pick(levels, order));
        var response = await caller.CallAsync(Field, context, (client, options) => client.FindAnglesAsync(request, options));
        Take(response.Notices, response.Provenance);
        return Restore(response.Angles, order);
    }

    // The pattern service binds a model once for each run of equal rows, so rows are sent sorted.
    private static int[] Order(int count, IReadOnlyList<CutParameter> parameters)
    {
        var (order, keys) = (Enumerable.Range(0, count).ToArray(), new double[count]);
        foreach (var (column, parameter) in parameters.Index())
        {
            var weight = Math.Pow(Math.E, column);
            for (var row = 0; row < count; row++)
            {
                keys[row] += weight * parameter.Values[row];
            }
        }

        Array.Sort(keys, order, 0, parameters.Count > 0 ? count : 0);
        return order;
    }

    private static double[] Pick(double[] values, int[] order) => Array.ConvertAll(order, row => values[row]);

    private static IEnumerable<ParameterColumn> Columns(IEnumerable<CutParameter> parameters, int[] order) =>
        parameters.Select(parameter => new ParameterColumn { Name = parameter.Name, Numbers = { Pick(parameter.Values, order) } });

    private static T[] Restore<T>(IList<T> sorted, int[] order)
    {
        var values = new T[order.Length];
        for (var i = 0; i < order.Length; i++)
        {
            values[order[i]] = sorted[i];
        }

        return values;
    }

    private void Take(IEnumerable<Types.V1.Notice> notices, PatternProvenance provenance)
    {
        scene.Note(notices);
        provenance.Citation = Provenance is null || Provenance.Citation.Equals(provenance.Citation) ? provenance.Citation : model.Citation;
        Provenance = provenance;
    }
}
