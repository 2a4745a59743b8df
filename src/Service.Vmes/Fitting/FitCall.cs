using AntPat.Formats.Input;
using AntPat.Hosting;
using AntPat.Service.Vmes.Studies;
using AntPat.Types.V1;
using AntPat.Vmes.V1;

namespace AntPat.Service.Vmes.Fitting;

/// <summary>Answers a <see cref="FitErrorsRequest"/>.</summary>
internal static class FitCall
{
    private const int FewestPairs = 100;

    public static FitErrorsResponse Run(FitErrorsRequest request, CancellationToken cancellation)
    {
        var log = ErrorSource.CheckLog("measured", Check.Required("measured", request.Measured, "Give the log's errors."), FewestPairs);
        var (elevation, azimuth) = (StableFit.Fit(log.ElevationDeg, cancellation), StableFit.Fit(log.AzimuthDeg, cancellation));
        return new()
        {
            Elevation = elevation,
            Azimuth = azimuth,
            SampleCount = log.ElevationDeg.Count,
            Notices = { Notices("elevation", elevation, log).Concat(Notices("azimuth", azimuth, log)).Concat(ErrorSource.RowNotices(log)) },
            Citation = new() { Recommendation = "ITU-R S.1857", Edition = "0", Clause = "Annex 1, eq. (1)" },
            AntpatVersion = Product.Version,
            MeasuredErrorsSha256 = ErrorSource.Sha256(log),
        };
    }

    private static IEnumerable<Notice> Notices(string axis, AxisFit fit, MeasuredErrors log)
    {
        (bool Applies, string Code, string Message)[] all =
        [
            (fit.ScaleDeg == 0, "AXIS_IS_CONSTANT", $"The {axis} error never changes, so its alpha means nothing."),
            (fit.IsBiased, "ERRORS_ARE_BIASED", $"The {axis} errors centre on {fit.BiasDeg:G3} degrees. The law has no bias: run the study on the log itself."),
            (fit.FitPValue < 0.01, "POOR_FIT", $"The {axis} errors' tails differ from the fitted law's by more than chance. Run the study on the log itself."),
            (fit.IndependentSampleCount < log.ElevationDeg.Count / 2.0, "LOG_IS_CORRELATED",
                $"Successive {axis} errors are alike: the rows are worth about {fit.IndependentSampleCount} independent ones. The intervals allow for that."),
        ];
        return all.Where(each => each.Applies).Select(each => new Notice { Code = each.Code, Message = each.Message });
    }
}
