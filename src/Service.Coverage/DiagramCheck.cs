using System.Security.Cryptography;
using AntPat.Coverage.V1;
using AntPat.Formats.Areas;
using AntPat.Formats.Input;
using AntPat.Geodesy;
using AntPat.Hosting;
using AntPat.Service.Coverage.Beams;
using AntPat.Service.Coverage.Geometry;
using Grpc.Core;

namespace AntPat.Service.Coverage;

/// <summary>Judges a filed diagram against a shaped beam's pattern, cut by cut: S.672, recommends 2.5.</summary>
internal static class DiagramCheck
{
    // A contour that is closed along the limb has no gain of its own there.
    private const double LimbElevationDeg = 0.5;

    public static GxtFile Read(string field, AreaFile? file) =>
        Check.File(field, Check.Required(field, file, "Give a GXT file.").Name, name => GxtReader.Read(file!.Content.ToByteArray(), name));

    public static async Task<CheckDiagramResponse> RunAsync(CheckDiagramRequest request, PatternCaller caller, ServerCallContext context)
    {
        var file = Read("gxt", request.Gxt);
        var diagram = ChooseDiagram(file, request);
        var objective = Check.Required("beam", request.Beam, "Give the objective's pattern.");
        objective.Area ??= new() { File = request.Gxt };
        if (!objective.HasSatelliteLonDeg && file.HasSatelliteLonDeg)
        {
            objective.SatelliteLonDeg = file.SatelliteLonDeg;
        }

        var beam = await BeamModel.CreateAsync(objective, caller, context) as ShapedBeam
            ?? throw new InputException($"{BeamPattern.Field}.model", $"is {objective.Pattern.Model}. Allowed: a shaped beam's model, such as s672-shaped.");
        var statedPeakDbi = Check.Optional("peak_gain_dbi", request.HasPeakGainDbi, request.PeakGainDbi, -100, 100) ?? (diagram.HasPeakGainDbi ? diagram.PeakGainDbi : null);
        var cutCount = (int)(Check.Optional("cut_count", request.HasCutCount, request.CutCount, 4, 3600) ?? 72);
        var toleranceDb = Check.Optional("tolerance_db", request.HasToleranceDb, request.ToleranceDb, 0, 10) ?? 0.1;
        beam.Scene.Note(file.Notices);
        if (statedPeakDbi is null)
        {
            beam.Scene.Note("PEAK_GAIN_ASSUMED", $"The file's gains are relative, so its peak is taken as the objective's equivalent peak, {beam.Summary.PeakGainDbi} dBi.");
        }

        var lines = diagram.Contours.Select(contour => (contour.RelativeGainDb, Points: InView(contour.Points, beam.Scene.View))).ToList();
        var response = new CheckDiagramResponse
        {
            AllowedCutsPercent = Check.Optional("allowed_cuts_percent", request.HasAllowedCutsPercent, request.AllowedCutsPercent, 0, 100) ?? 10,
            GxtSha256 = Convert.ToHexStringLower(SHA256.HashData(request.Gxt.Content.Span)),
            Beam = beam.Summary,
        };
        foreach (var azimuthDeg in Enumerable.Range(0, cutCount).Select(i => 360.0 * i / cutCount))
        {
            if (beam.Contour.CutAt(azimuthDeg) is { } ray && await JudgeAsync(beam, ray, lines, statedPeakDbi ?? beam.Summary.PeakGainDbi) is { } cut)
            {
                (cut.AzimuthDeg, cut.Exceeds) = (azimuthDeg, cut.WorstMarginDb < -toleranceDb);
                response.Cuts.Add(cut);
            }
        }

        if (response.Cuts.Count < cutCount)
        {
            beam.Scene.Note("CUTS_NOT_JUDGED", response.Cuts.Count > 0
                ? $"{cutCount - response.Cuts.Count} of the {cutCount} cuts meet no filed contour on the Earth beyond the start of the objective."
                : throw new InputException("gxt", "has no contour outside both the coverage contour and its own -3 dB contour, so there is nothing to judge."));
        }

        response.WorstMarginDb = response.Cuts.Min(cut => cut.WorstMarginDb);
        response.ExceedingCutsPercent = 100.0 * response.Cuts.Count(cut => cut.Exceeds) / response.Cuts.Count;
        response.Passes = response.ExceedingCutsPercent <= response.AllowedCutsPercent;
        response.Notices.AddRange(beam.Scene.Notices);
        response.Provenance = beam.Provenance;
        return response;
    }

    private static GxtDiagram ChooseDiagram(GxtFile file, CheckDiagramRequest request)
    {
        var diagrams = file.Diagrams.Where(diagram => diagram.Contours.Count > 0).ToList();
        return request.HasDiagramNumber
            ? diagrams[(int)Check.InRange("diagram_number", request.DiagramNumber, 1, diagrams.Count) - 1]
            : diagrams.Find(diagram => !diagram.CrossPolar) ?? throw new InputException("gxt", "has no co-polar diagram of gain contours.");
    }

    private static List<(ViewPoint Point, bool IsOnLimb)> InView(Ring line, SatelliteView view) =>
        [.. line.Points().Select(point => new EarthSite(point.LatDeg, point.LonDeg)).Select(site => (view.Project(site), view.ElevationDeg(site) < LimbElevationDeg))];

    private static async Task<DiagramCut?> JudgeAsync(ShapedBeam beam, Ray ray, List<(double GainDb, List<(ViewPoint Point, bool IsOnLimb)> Points)> lines, double peakDbi)
    {
        // Crossings behind the foot are kept too, since the -3 dB point may have to be interpolated from one.
        List<(double OffsetDeg, double GainDb)> crossings = [];
        foreach (var (gainDb, points) in lines)
        {
            foreach (var (start, end) in points.Zip(points.Skip(1)).Where(edge => !(edge.First.IsOnLimb && edge.Second.IsOnLimb)))
            {
                double startSide = ray.Outward.Cross(start.Point - ray.Foot), endSide = ray.Outward.Cross(end.Point - ray.Foot);
                if (startSide > 0 != endSide > 0)
                {
                    var point = start.Point + (end.Point - start.Point) * (startSide / (startSide - endSide));
                    crossings.Add((Math.CopySign(beam.Contour.AngleDeg(ray.Foot, point), ray.Outward.Dot(point - ray.Foot)), gainDb));
                }
            }
        }

        crossings.Sort();
        var startDeg = HalfPowerDeg(crossings);
        var judged = crossings.FindAll(crossing => crossing.OffsetDeg >= startDeg && crossing.OffsetDeg > 0);
        if (judged.Count == 0)
        {
            return null;
        }

        var objectiveDbi = await beam.GainsAsync([.. judged.Select(_ => ray.Foot)], [.. judged.Select(crossing => crossing.OffsetDeg - startDeg)]);
        return new()
        {
            StartDeg = startDeg,
            WorstMarginDb = judged.Select((crossing, i) => objectiveDbi[i] - peakDbi - crossing.GainDb).Min(),
            OffsetDeg = { judged.Select(crossing => crossing.OffsetDeg) },
            FiledGainDbi = { judged.Select(crossing => peakDbi + crossing.GainDb) },
            ObjectiveGainDbi = { objectiveDbi },
        };
    }

    /// <summary>How far outside the contour the filed gain falls through -3 dB; 0 if it has by the contour.</summary>
    private static double HalfPowerDeg(List<(double OffsetDeg, double GainDb)> crossings)
    {
        var under = crossings.FindIndex(crossing => crossing.OffsetDeg > 0 && crossing.GainDb <= -3);
        if (under < 0)
        {
            return crossings.Select(crossing => crossing.OffsetDeg + 1e-9).Append(0).Max();
        }

        var (outer, inner) = (crossings[under], crossings[Math.Max(0, under - 1)]);
        return outer.GainDb == -3 ? outer.OffsetDeg
            : inner.GainDb > -3 ? Math.Max(0, inner.OffsetDeg + (outer.OffsetDeg - inner.OffsetDeg) * (inner.GainDb + 3) / (inner.GainDb - outer.GainDb))
            : 0;
    }
}
