using System.Diagnostics.Metrics;
using AntPat.Formats.Input;
using AntPat.Hosting;
using AntPat.Patterns.V1;
using AntPat.PatternSdk;
using AntPat.Service.Patterns.Plugins;
using Grpc.Core;

namespace AntPat.Service.Patterns;

internal sealed class PatternGrpcService(PluginRegistry registry, PatternSource source) : PatternService.PatternServiceBase
{
    private const int AnglesBetweenCancellationChecks = 1 << 14;

    private static readonly Counter<long> Gains = Product.Metrics.CreateCounter<long>("antpat.patterns.gains", "{gain}");

    public override Task<ListPatternsResponse> ListPatterns(ListPatternsRequest request, ServerCallContext context)
    {
        var words = request.Query.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var matches = registry.Models.Where(model =>
            words.All(word => $"{model.Info.Id} {model.Info.Title} {model.Info.Citation}".Contains(word, StringComparison.OrdinalIgnoreCase)));
        return Task.FromResult(new ListPatternsResponse { Patterns = { matches.Select(model => model.Description) } });
    }

    public override Task<DescribePatternResponse> DescribePattern(DescribePatternRequest request, ServerCallContext context) =>
        Task.FromResult(source.Use("pattern", request.Pattern, (model, values) =>
        {
            var response = new DescribePatternResponse { Model = model.Description };
            if (request.Pattern.Parameters.Count + request.Pattern.Choices.Count == 0 && model.Info.Parameters.Any(parameter => parameter.IsRequired))
            {
                return response;
            }

            var pattern = model.Bind(values);
            PluginTrial.RequireFiniteFigures(pattern);
            foreach (var figure in pattern.Figures)
            {
                response.Figures[figure.Name] = figure.Value;
                response.FigureDescriptions[figure.Name] = figure.Description;
            }

            response.Findings.AddRange(pattern.Findings.Select(PatternMessages.ToMessage));
            response.Notices.AddRange(PatternMessages.Notices(pattern, 180));
            response.Provenance = PatternMessages.Provenance(model, values, pattern.Citation);
            return response;
        }));

    public override Task<EvaluateGainResponse> EvaluateGain(EvaluateGainRequest request, ServerCallContext context) =>
        Task.FromResult(source.Use("pattern", request.Pattern, (model, values) =>
        {
            var pattern = model.Bind(values);
            var anglesDeg = Check.AllFinite("angles_deg", request.AnglesDeg);
            var gainsDbi = new double[anglesDeg.Length];
            for (var start = 0; start < anglesDeg.Length; start += AnglesBetweenCancellationChecks)
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                var length = Math.Min(AnglesBetweenCancellationChecks, anglesDeg.Length - start);
                pattern.CoPolar.Fill(anglesDeg.AsSpan(start, length), gainsDbi.AsSpan(start, length));
            }

            Gains.Add(gainsDbi.Length);
            return new EvaluateGainResponse
            {
                GainDbi = { gainsDbi },
                Notices = { PatternMessages.Notices(pattern, anglesDeg.Select(angleDeg => Math.Abs(GainCurve.WrapDeg(angleDeg))).DefaultIfEmpty().Max()) },
                Provenance = PatternMessages.Provenance(model, values, pattern.Citation),
            };
        }));

    public override Task<TabulatePatternResponse> TabulatePattern(TabulatePatternRequest request, ServerCallContext context) =>
        Task.FromResult(source.Use("pattern", request.Pattern, (model, values) =>
        {
            var toleranceDb = Check.Optional("tolerance_db", request.HasToleranceDb, request.ToleranceDb, 0.0001, 1) ?? 0.001;
            var depthDb = Check.Optional("depth_db", request.HasDepthDb, request.DepthDb, 10, 250) ?? 100;
            var pattern = model.Bind(values);
            var table = pattern.CoPolar.Tabulate(toleranceDb, depthDb, context.CancellationToken);
            return new TabulatePatternResponse
            {
                AnglesDeg = { table.AnglesDeg.ToArray() },
                GainDbi = { table.GainsDbi.ToArray() },
                PeakGainDbi = table.PeakGainDbi,
                FloorGainDbi = table.FloorGainDbi,
                ToleranceDb = toleranceDb,
                AngleKind = model.Description.AngleKind,
                Notices = { PatternMessages.Notices(pattern, 180) },
                Provenance = PatternMessages.Provenance(model, values, pattern.Citation),
            };
        }));
}
