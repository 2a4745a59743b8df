using AntPat.Formats.Input;
using AntPat.Formats.Measured;
using AntPat.Patterns.V1;
using AntPat.PatternSdk;
using AntPat.Service.Patterns.Measured;
using AngleKind = AntPat.PatternSdk.AngleKind;

namespace AntPat.Service.Patterns.Calls;

/// <summary>A measured pattern against an envelope.</summary>
internal static class CheckCall
{
    public static CheckPatternResponse Run(PatternLease measured, PatternLease against, CheckPatternRequest request, CancellationToken cancellation)
    {
        var file = measured.Model.Measured
            ?? throw new InputException("measured.model", $"is {measured.Model.Info.Id}, which is a model. Allowed: a measured pattern.");
        var arguments = measured.Values.ToArguments();
        var cuts = measured.Run(_ => file.Select(arguments));
        var response = against.Run(_ => Judge(file, arguments, cuts, against, request, cancellation));
        response.MeasuredProvenance = PatternMessages.Provenance(measured.Model, measured.Values, null);

        var worst = response.Cuts.MinBy(cut => cut.WorstMarginDb) ?? throw new InputException(
            "min_angle_deg", $"and the other limits leave no measured angle to judge. The first cut runs from {cuts[0].AnglesDeg[0]} to {cuts[0].AnglesDeg[^1]} degrees.");
        (response.WorstMarginDb, response.WorstAngleDeg) = (worst.WorstMarginDb, worst.WorstAngleDeg);
        response.ExceedingCutsPercent = 100.0 * response.Cuts.Count(cut => cut.ExceedingRanges.Count > 0) / response.Cuts.Count;
        if (request.HasAllowedAnglesPercent)
        {
            response.AllowedAnglesPercent = Check.InRange("allowed_angles_percent", request.AllowedAnglesPercent, 0, 100);
            response.Passes = response.Cuts.All(cut => cut.ExceedingAnglesPercent <= response.AllowedAnglesPercent);
        }
        else
        {
            response.AllowedCutsPercent = Check.Optional("allowed_cuts_percent", request.HasAllowedCutsPercent, request.AllowedCutsPercent, 0, 100)
                ?? against.Model.Info.AllowedExceedingCutsPercent;
            response.Passes = response.ExceedingCutsPercent <= response.AllowedCutsPercent;
        }

        return response;
    }

    private static CheckPatternResponse Judge(
        MeasuredModel file, Arguments arguments, List<Cut> cuts, PatternLease against, CheckPatternRequest request, CancellationToken cancellation)
    {
        var (info, envelope) = (against.Model.Info, against.Model.Bind(against.Values));
        var isShaped = info.AngleKind == AngleKind.OutsideContour;
        var check = new EnvelopeCheck(
            envelope.CoPolar,
            Check.InRange("min_angle_deg", request.MinAngleDeg, 0, 180),
            Check.Optional("max_angle_deg", request.HasMaxAngleDeg, request.MaxAngleDeg, request.MinAngleDeg, 180) ?? 180,
            Check.Optional("tolerance_db", request.HasToleranceDb, request.ToleranceDb, 0, 10) ?? 0.0001,
            Check.Optional("contour_deg", request.HasContourDeg, request.ContourDeg, 0, 90));
        if (request.HasContourDeg && !isShaped)
        {
            throw new InputException("contour_deg", $"is given, but the angle of {info.Id} is not measured from a contour.");
        }

        var response = new CheckPatternResponse { AgainstProvenance = PatternMessages.Provenance(against.Model, against.Values, envelope.Citation) };
        var notices = new NoticeSet().Add([.. file.FileNotices(arguments)], []);

        // An envelope against azimuth says nothing about a vertical cut, nor one against elevation about a horizontal cut.
        var unjudged = info.AngleKind switch { AngleKind.Azimuth => Cut.Vertical, AngleKind.Elevation => Cut.Horizontal, _ => null };
        foreach (var cut in cuts.Where(cut => cut.Name != unjudged || cuts.Count == 1))
        {
            cancellation.ThrowIfCancellationRequested();
            if (check.Judge(cut, file.OffsetDb(arguments, cut)) is { } judged)
            {
                response.Cuts.Add(judged);
                notices.Add(envelope.Notices, [.. judged.AnglesDeg]);
            }
        }

        if (cuts.DistinctBy(cut => cut.FrequencyNumber).Count() > 1)
        {
            notices.Add([new("SEVERAL_FREQUENCIES", "Cuts at several frequencies were judged against one envelope. Select a frequency to judge it alone.", file.Info.Citation)], []);
        }

        if (isShaped && !request.HasContourDeg)
        {
            notices.Add([new("ANGLES_TAKEN_FROM_CONTOUR", "The measured angles were taken as angles outside the contour. If they are from the axis, give contour_deg.", info.Citation)], []);
        }

        response.Notices.AddRange(notices.Messages);
        return response;
    }
}
