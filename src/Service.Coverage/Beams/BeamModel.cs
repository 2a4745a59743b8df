using AntPat.Coverage.V1;
using AntPat.Formats.Input;
using AntPat.Geodesy;
using AntPat.Hosting;
using AntPat.Patterns.V1;
using Grpc.Core;

namespace AntPat.Service.Coverage.Beams;

/// <summary>A beam's gains in some directions. An array that does not apply to the beam is empty.</summary>
internal sealed record Readings(double[] GainsDbi, double[] OffsetsDeg, bool[] Inside)
{
    public double[] PlainOffsetsDeg { get; init; } = [];

    public double[] ScanRatios { get; init; } = [];
}

/// <summary>A pattern laid over a scene.</summary>
internal abstract class BeamModel(Scene scene, BeamPattern pattern)
{
    /// <summary>From any point of the Earth's disc, this is past its far limb.</summary>
    protected const double BeyondEarthDeg = 18;

    public Scene Scene => scene;

    public abstract BeamSummary Summary { get; }

    public CoverageProvenance Provenance => scene.Provenance(pattern.Provenance);

    protected BeamPattern Pattern => pattern;

    public static async Task<BeamModel> CreateAsync(Beam? request, PatternCaller caller, ServerCallContext context)
    {
        var scene = new Scene(request, Limits.Of(context), context.CancellationToken);
        var pattern = await BeamPattern.OpenAsync(caller, context, scene);
        return pattern.Model.AngleKind switch
        {
            AngleKind.OutsideContour => await ShapedBeam.CreateAsync(scene, pattern, context.CancellationToken),
            AngleKind.OffAxis => await AimedBeam.CreateAsync(scene, pattern),
            _ => throw new InputException($"{BeamPattern.Field}.model", $"is {pattern.Model.Id}. Allowed: a model whose angle is from an axis or from a contour."),
        };
    }

    /// <summary>Unlimited, a long loop would take every thread that the pool adds, and starve other calls.</summary>
    public static ParallelOptions EveryCore(CancellationToken cancellation) => new() { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = cancellation };

    public abstract Task<Readings> EvaluateAsync(Vector3D[] directions, CancellationToken cancellation);

    /// <summary>What the contour at a level under the reference gain encloses, in the view about the nadir.</summary>
    /// <returns>The geometry still to be done, which needs no more calls and may run beside that of other levels.</returns>
    public abstract Task<Func<Shape>> ContourAsync(double levelDb);

    protected BeamSummary Summarise(double referenceDbi, double peakDbi) => new()
    {
        SatelliteLonDeg = scene.View.LonDeg,
        Boresight = Scene.ToSite(scene.Boresight),
        Ellipse = scene.Describe(scene.Ellipse),
        ReferenceGainDbi = referenceDbi,
        PeakGainDbi = peakDbi,
    };

    /// <summary>The angle in each cut at which the gain falls to a level; infinite where it never does.</summary>
    protected async Task<double[]> AnglesAtAsync(double levelDb, int cutCount, IReadOnlyList<CutParameter> parameters)
    {
        var found = await pattern.AnglesAsync([.. Enumerable.Repeat(Summary.ReferenceGainDbi - levelDb, cutCount)], areDrops: false, parameters);
        if (found.Any(each => each.OnPlateau))
        {
            scene.Note("LEVEL_ON_PLATEAU", $"The level {levelDb} dB is that of a plateau. Its contour is the plateau's inner edge, and the gain stays there for some way beyond.");
        }

        if (found.Any(each => !each.HasAngleDeg))
        {
            scene.Note("LEVEL_NEVER_REACHED", $"The gain never falls {levelDb} dB in {(found.Any(each => each.HasAngleDeg) ? "some cuts" : "any cut")}. There its contour runs to the limb.");
        }

        return Array.ConvertAll(found, each => each.HasAngleDeg ? each.AngleDeg : double.PositiveInfinity);
    }
}
