using AntPat.Coverage.V1;
using AntPat.Formats.Input;
using AntPat.Geodesy;
using AntPat.Service.Coverage.Geometry;

namespace AntPat.Service.Coverage.Beams;

/// <summary>A beam shaped to a coverage contour, whose pattern changes from cut to cut.</summary>
internal sealed class ShapedBeam : BeamModel
{
    private const string ScanRatio = "scan_ratio", BoresightScanRatio = "boresight_scan_ratio", EdgeGain = "edge_gain_dbi", ClassChoice = "antenna_class";

    private readonly ViewPoint _boresight;
    private readonly EdgeGains? _edgeGains;
    private readonly List<List<Ray>> _cuts;

    private ShapedBeam(Scene scene, BeamPattern pattern, CoverageContour contour, double peakDbi)
        : base(scene, pattern)
    {
        Contour = contour;
        _boresight = scene.Request.Boresight is null ? contour.Centre : scene.View.Project(scene.Boresight);
        _edgeGains = scene.CornerGains.Count > 0 ? new(scene.CornerGains, scene.View, _boresight) : null;
        _cuts = [.. contour.Shape.Rings().Select(contour.Cuts)];
        RatioRange RangeFrom(ViewPoint origin)
        {
            var ratios = Ratios(origin, [.. _cuts.SelectMany(ring => ring).Select(cut => cut.Foot)]);
            return new() { Minimum = ratios.Min(), Maximum = ratios.Max() };
        }

        Summary = Summarise(pattern.Spec.Parameters.GetValueOrDefault(EdgeGain, peakDbi - 3), peakDbi);
        (Summary.Method, Summary.BeamletRadiusDeg) = (contour.Method, contour.BeamletDeg);
        (Summary.ScanRatio, Summary.BoresightScanRatio) = (RangeFrom(contour.Centre), RangeFrom(_boresight));
        Summary.AntennaClass = scene.Request.Boresight is null || contour.Contains(_boresight) ? AntennaClass.A : AntennaClass.B;
        if (pattern.Lacks(ClassChoice))
        {
            pattern.Spec.Choices[ClassChoice] = Summary.AntennaClass == AntennaClass.A ? "a" : "b";
        }
    }

    public CoverageContour Contour { get; }

    public override BeamSummary Summary { get; }

    public static async Task<ShapedBeam> CreateAsync(Scene scene, BeamPattern pattern, CancellationToken cancellation)
    {
        var area = Check.Required("beam.area", scene.Area, $"The angle of {pattern.Model.Id} is measured from the contour round an area.");
        if (scene.Request.Shape is not null || !Enum.IsDefined(scene.Request.Method))
        {
            throw scene.Request.Shape is null
                ? new InputException("beam.method", $"is {scene.Request.Method}. Allowed: convex, concave, ellipse or radial.")
                : new InputException("beam.shape", $"is for an aimed beam, and {pattern.Model.Id} takes its shape from the area.");
        }

        // The beamlet does not depend on the scan ratio, which cannot be known before it.
        var figures = await pattern.FiguresAsync([(ScanRatio, 1)]);
        if (!figures.TryGetValue("beamlet_radius_deg", out var beamletDeg) || !figures.TryGetValue("equivalent_peak_gain_dbi", out var peakDbi) || beamletDeg is < 0.005 or > 20)
        {
            throw new InputException(BeamPattern.Field, $"has a beamlet radius of {beamletDeg:G3} degrees. Allowed: 0.005 to 20, with the figure equivalent_peak_gain_dbi.");
        }

        var method = scene.Request.Method == Method.Unspecified ? Method.Convex : scene.Request.Method;
        return new(scene, pattern, new(area, scene.Ellipse!, method, beamletDeg, scene.View, cancellation), peakDbi);
    }

    public override async Task<Readings> EvaluateAsync(Vector3D[] directions, CancellationToken cancellation)
    {
        var offsets = new Offset[directions.Length];
        Parallel.For(0, offsets.Length, EveryCore(cancellation), i => offsets[i] = Contour.Locate(directions[i]));
        var (feet, anglesDeg) = (Array.ConvertAll(offsets, offset => offset.Foot), Array.ConvertAll(offsets, offset => offset.ReducedDeg));
        var scanRatios = ScanRatios(feet);
        var gainsDbi = await Pattern.GainsAsync(anglesDeg, Parameters(feet, scanRatios));
        for (var i = 0; i < offsets.Length; i++)
        {
            gainsDbi[i] = offsets[i].IsInside ? Summary.PeakGainDbi : gainsDbi[i];
        }

        return new(gainsDbi, anglesDeg, Array.ConvertAll(offsets, offset => offset.IsInside))
        {
            PlainOffsetsDeg = Contour.Method == Method.Concave ? Array.ConvertAll(offsets, offset => offset.PlainDeg) : [],
            ScanRatios = scanRatios,
        };
    }

    /// <summary>The gain at angles outside the contour, each in the cut that leaves it at a foot.</summary>
    public Task<double[]> GainsAsync(ViewPoint[] feet, double[] anglesDeg) => Pattern.GainsAsync(anglesDeg, Parameters(feet));

    public override async Task<Func<Shape>> ContourAsync(double levelDb)
    {
        var anglesDeg = await AnglesAsync(levelDb, _cuts.SelectMany(ring => ring).Select(cut => cut.Foot));
        if (anglesDeg.Max() == 0)
        {
            return () => Contour.Shape;
        }

        var remaining = new Queue<double>(anglesDeg);
        var rings = _cuts.ConvertAll(ring => ring.ConvertAll(cut => (Cut: cut, AngleDeg: remaining.Dequeue())));
        if (Contour.Method == Method.Concave)
        {
            return () => Contour.Swept(rings);
        }

        var sharpened = await SharpenStepsAsync(levelDb, rings.Single());
        return () => Shapes.Polygon([.. sharpened.Select(each => Contour.Along(each.Cut, each.AngleDeg))]).Valid();
    }

    /// <summary>Where one pattern gives way to another, Δψ jumps between two cuts. Halving the gap puts the step where it belongs.</summary>
    private async Task<List<(Ray Cut, double AngleDeg)>> SharpenStepsAsync(double levelDb, List<(Ray Cut, double AngleDeg)> ring)
    {
        const double SmallestStepDeg = 0.001;
        const int Halvings = 8;
        for (var halving = 0; halving < Halvings; halving++)
        {
            (Ray Cut, double AngleDeg) At(int i) => ring[(i + ring.Count) % ring.Count];
            double Rise(int i) => Math.Abs(At(i + 1).AngleDeg - At(i).AngleDeg);
            var steps = Enumerable.Range(0, ring.Count).Where(i => Rise(i) > SmallestStepDeg + 2 * Math.Max(Rise(i - 1), Rise(i + 1))).Reverse().ToList();
            if (steps.Count == 0)
            {
                break;
            }

            var middles = steps.ConvertAll(i => Contour.Between(At(i).Cut, At(i + 1).Cut, Math.Max(At(i).AngleDeg, At(i + 1).AngleDeg)));
            var anglesDeg = await AnglesAsync(levelDb, middles.Select(cut => cut.Foot));
            steps.Index().ToList().ForEach(step => ring.Insert(step.Item + 1, (middles[step.Index], anglesDeg[step.Index])));
        }

        return ring;
    }

    private async Task<double[]> AnglesAsync(double levelDb, IEnumerable<ViewPoint> feet)
    {
        var all = feet.ToArray();
        return Array.ConvertAll(await AnglesAtAsync(levelDb, all.Length, Parameters(all)), angleDeg => Math.Min(angleDeg, BeyondEarthDeg));
    }

    // Four decimals move a gain by under 0.001 dB, and let a million places share some thousands of patterns.
    private double[] Ratios(ViewPoint origin, ViewPoint[] feet)
    {
        var axis = Scene.View.Direction(origin);
        return Array.ConvertAll(feet, foot => Math.Round(axis.AngleToDeg(Scene.View.Direction(foot)) / (2 * Contour.BeamletDeg), 4));
    }

    private double[] ScanRatios(ViewPoint[] feet) => Pattern.Spec.Parameters.TryGetValue(ScanRatio, out var given)
        ? [.. Enumerable.Repeat(given, feet.Length)]
        : Ratios(Pattern.Parameter(ScanRatio)?.Symbol == "S" ? _boresight : Contour.Centre, feet);

    private List<CutParameter> Parameters(ViewPoint[] feet, double[]? scanRatios = null)
    {
        List<CutParameter> parameters = Pattern.Lacks(ScanRatio) ? [new(ScanRatio, scanRatios ?? ScanRatios(feet))] : [];
        if (parameters.Count > 0 && Pattern.Lacks(BoresightScanRatio) && _boresight != Contour.Centre)
        {
            parameters.Add(new(BoresightScanRatio, Ratios(_boresight, feet)));
        }

        if (_edgeGains is not null)
        {
            parameters.Add(new(EdgeGain, Array.ConvertAll(feet, foot => Summary.ReferenceGainDbi + Math.Round(_edgeGains.RelativeDb(foot), 3))));
        }

        return parameters;
    }
}
