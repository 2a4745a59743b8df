using AntPat.Formats.Input;
using AntPat.Hosting;
using AntPat.Types.V1;
using AntPat.Vmes.V1;

namespace AntPat.Service.Vmes.Rain;

/// <summary>Answers an <see cref="EvaluateRainRequest"/>.</summary>
internal static class RainCall
{
    public static Notice Notice(string code, string message) => new() { Code = code, Message = message, Clause = "ITU-R P.618-14, section 2.2.1.1" };

    public static IEnumerable<Notice> FrequencyNotices(double frequencyGhz) => frequencyGhz > RainPath.HighestFrequencyGhz
        ? [Notice("FREQUENCY_OUTSIDE_RANGE", $"The rain model is stated up to {RainPath.HighestFrequencyGhz} GHz, and was used at {frequencyGhz}.")]
        : [];

    public static EvaluateRainResponse Run(EvaluateRainRequest request, RainMaps maps)
    {
        var response = new EvaluateRainResponse { Citation = new() { Recommendation = "ITU-R P.618", Edition = "14", Clause = "section 2.2.1.1, with P.838-3" }, AntpatVersion = Product.Version };
        var latDeg = Check.Required("lat_deg", request.HasLatDeg, request.LatDeg, -90, 90);
        Check.Optional("lon_deg", request.HasLonDeg, request.LonDeg, -180, 360);
        response.Rain = maps.Complete("rain", request.Rain, () => (latDeg, SiteField.ReadLonDeg("lon_deg", request.HasLonDeg, request.LonDeg)), response.Notices);
        var path = new RainPath(
            latDeg,
            Check.InRange("height_km", request.HeightKm, -0.5, 20),
            Check.Required("elevation_deg", request.HasElevationDeg, request.ElevationDeg, 0, 90),
            Check.Required("frequency_ghz", request.HasFrequencyGhz, request.FrequencyGhz, 1, 1000),
            Check.Optional("tilt_deg", request.HasTiltDeg, request.TiltDeg, -180, 180) ?? 45,
            response.Rain.R001MmH,
            response.Rain.HeightKm);
        (response.Attenuation001Db, response.SpecificAttenuationDbKm) = (path.A001Db, path.Specific.DbPerKm(response.Rain.R001MmH));
        (response.CoefficientK, response.ExponentAlpha) = path.Specific;
        response.Notices.AddRange(FrequencyNotices(request.FrequencyGhz));
        if (Check.Optional("rain_probability_percent", request.HasRainProbabilityPercent, request.RainProbabilityPercent, 0, 99) is { } rainPercent)
        {
            response.AttenuationProbabilityPercent = 100 * path.AttenuationProbability(rainPercent / 100);
        }

        var isWorstMonth = WorstMonth.IsChosen("time_base", request.TimeBase);
        if (request.HasAttenuationDb)
        {
            response.AttenuationDb = Check.InRange("attenuation_db", request.AttenuationDb, 0, 10_000);
            var annualPercent = path.ExceededPercent(request.AttenuationDb);
            response.Percent = isWorstMonth ? WorstMonth.FromAnnualPercent(annualPercent) : annualPercent;
            if (path.A001Db > 0 && annualPercent is 0 or RainPath.GreatestPercent)
            {
                response.Notices.Add(Notice("PERCENT_OUTSIDE_RANGE", annualPercent == 0
                    ? $"The share is below {path.PeakPercent:G3} % of a year, outside the range of the model, and is given as 0."
                    : "The attenuation is under that for 5 % of a year, where the model ends; the share is given as that."));
            }

            return response;
        }

        response.Percent = Check.Required("percent", request.HasPercent, request.Percent, 0, 100);
        var percent = isWorstMonth ? WorstMonth.ToAnnualPercent(request.Percent) : request.Percent;
        var isInRange = percent is >= RainPath.LeastPercent and <= RainPath.GreatestPercent;
        response.AttenuationDb = isInRange ? path.Step10Db(percent) : path.AttenuationDb(percent);
        if (!isInRange)
        {
            response.Notices.Add(Notice("PERCENT_OUTSIDE_RANGE", "The model is stated for 0.001 to 5 % of a year. Above that the attenuation is taken as 0, and below it as the model's greatest."));
        }

        return response;
    }
}
