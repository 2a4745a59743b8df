using AntPat.Formats.Input;
using AntPat.Patterns.V1;
using AntPat.Service.Patterns.Plugins;

namespace AntPat.Service.Patterns.Calls;

/// <summary>A whole pattern as figures, and as a table.</summary>
internal static class DescriptionCalls
{
    public static DescribePatternResponse Describe(PatternLease lease, PatternSpec spec)
    {
        var (model, response) = (lease.Model, new DescribePatternResponse { Model = lease.Model.Description });

        // An example shows that some value is needed, even where the model offers a choice of which.
        if (spec.Parameters.Count + spec.Choices.Count == 0 && model.Measured is null && model.Description.Example.Parameters.Count + model.Description.Example.Choices.Count > 0)
        {
            return response;
        }

        var pattern = model.Bind(lease.Values);
        PluginTrial.RequireFiniteFigures(pattern);
        foreach (var figure in pattern.Figures)
        {
            response.Figures[figure.Name] = figure.Value;
            response.FigureDescriptions[figure.Name] = figure.Description;
        }

        response.Findings.AddRange(pattern.Findings.Select(PatternMessages.ToMessage));
        response.Notices.AddRange(NoticeSet.ForAllAngles(pattern.Notices));
        response.Provenance = PatternMessages.Provenance(model, lease.Values, pattern.Citation);
        return response;
    }

    public static TabulatePatternResponse Tabulate(PatternLease lease, TabulatePatternRequest request, CancellationToken cancellation)
    {
        var toleranceDb = Check.Optional("tolerance_db", request.HasToleranceDb, request.ToleranceDb, 0.0001, 1) ?? 0.001;
        var depthDb = Check.Optional("depth_db", request.HasDepthDb, request.DepthDb, 10, 250) ?? 100;
        var pattern = lease.Model.Bind(lease.Values);
        var table = pattern.CoPolar.Tabulate(toleranceDb, depthDb, cancellation);
        PatternSdk.Notice[] sides = pattern.CoPolar.IsSymmetric
            ? []
            : [new("HIGHER_SIDE_TAKEN", "The two sides of the cut differ; at each angle the higher is used.", pattern.Citation ?? lease.Model.Info.Citation)];
        return new()
        {
            AnglesDeg = { table.AnglesDeg.ToArray() },
            GainDbi = { table.GainsDbi.ToArray() },
            PeakGainDbi = table.PeakGainDbi,
            FloorGainDbi = table.FloorGainDbi,
            ToleranceDb = toleranceDb,
            AngleKind = lease.Model.Description.AngleKind,
            Notices = { NoticeSet.ForAllAngles([.. pattern.Notices, .. sides]) },
            Provenance = PatternMessages.Provenance(lease.Model, lease.Values, pattern.Citation),
        };
    }
}
