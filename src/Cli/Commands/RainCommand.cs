using System.CommandLine;
using AntPat.Cli.Output;
using AntPat.Formats.Input;
using AntPat.Gateway;
using AntPat.Vmes.V1;
using Grpc.Core;

namespace AntPat.Cli.Commands;

internal sealed class RainCommand : ClientCommand
{
    private readonly List<(Option<double?> Flag, Action<EvaluateRainRequest, double> Set)> _numbers = [];
    private readonly Option<bool> _worstMonth;

    public RainCommand()
        : base(
            SuiteService.Vmes,
            "rain",
            "Compute the rain attenuation on an Earth-space path, by P.618.",
            "vmes rain --lat-deg 51.5 --elevation-deg 30 --frequency-ghz 14.25 --r001-mm-h 30 --rain-height-km 3 --percent 0.01",
            "vmes rain --lat-deg 51.5 --elevation-deg 30 --frequency-ghz 14.25 --r001-mm-h 30 --rain-height-km 3 --attenuation-db 3 --worst-month")
    {
        void Number(string name, string field, string help, Action<EvaluateRainRequest, double> set) => _numbers.Add((NumberFlag(name, "X", help, field), set));
        Number("--lat-deg", "lat_deg", "The station's latitude.", (request, value) => request.LatDeg = value);
        Number("--lon-deg", "lon_deg", "Its longitude, for a look-up in the maps.", (request, value) => request.LonDeg = value);
        Number("--height-km", "height_km", "Its height above mean sea level. Default 0.", (request, value) => request.HeightKm = value);
        Number("--elevation-deg", "elevation_deg", "The path's elevation.", (request, value) => request.ElevationDeg = value);
        Number("--frequency-ghz", "frequency_ghz", "The frequency.", (request, value) => request.FrequencyGhz = value);
        Number("--tilt-deg", "tilt_deg", "The polarization's tilt: 0 horizontal, 90 vertical, 45 (the default) circular.", (request, value) => request.TiltDeg = value);
        Number("--r001-mm-h", "r001_mm_h", "The rain rate exceeded 0.01 % of a year. Default: from the maps.", (request, value) => request.Rain.R001MmH = value);
        Number("--rain-height-km", "rain.height_km", "The rain height. Default: from the maps.", (request, value) => request.Rain.HeightKm = value);
        Number("--percent", "percent", "The share of time for which to find the attenuation.", (request, value) => request.Percent = value);
        Number("--attenuation-db", "attenuation_db", "Or the attenuation for which to find the share of time.", (request, value) => request.AttenuationDb = request.HasPercent
            ? throw new InputException("--attenuation-db", "is given with --percent. Allowed: one of them.")
            : value);
        Number("--rain-probability-percent", "rain_probability_percent", "How often it rains there, to learn how often the path has any fade.", (request, value) => request.RainProbabilityPercent = value);
        _worstMonth = Flag<bool>("--worst-month", "", "Shares of time are of the worst month, not of a year.");
        AddRainMapsFlag();
    }

    protected override Func<ChannelBase, CancellationToken, Task<int>> Prepare(ParseResult parsed, Printer printer)
    {
        var request = new EvaluateRainRequest { Rain = new(), TimeBase = parsed.GetValue(_worstMonth) ? TimeBase.WorstMonth : TimeBase.Annual };
        _numbers.ForEach(number => Override(parsed.GetValue(number.Flag), value => number.Set(request, value)));
        return async (channel, cancellation) =>
        {
            var response = await new VmesService.VmesServiceClient(channel).EvaluateRainAsync(request, cancellationToken: cancellation);
            printer.Print(response, () =>
            {
                Screen.Heading($"{response.AttenuationDb:F4} dB is exceeded for {response.Percent:G5} % of {(request.TimeBase == TimeBase.Annual ? "a year" : "the worst month")}");
                Screen.Facts(
                    ("At 0.01 % of a year", $"{response.Attenuation001Db:F4} dB"),
                    ("Specific attenuation", $"{response.SpecificAttenuationDbKm:G5} dB/km (k {response.CoefficientK:G5}, alpha {response.ExponentAlpha:G5})"),
                    ("Any fade", response.HasAttenuationProbabilityPercent ? $"{response.AttenuationProbabilityPercent:G4} % of a year" : null),
                    ("Climate", $"{response.Rain.R001MmH:G5} mm/h, rain height {response.Rain.HeightKm:G5} km"),
                    ("Method", $"{Screen.Cite(response.Citation)}; AntPat {response.AntpatVersion}"));
                Screen.Notices(response.Notices);
            });
            return ExitStatus.Done;
        };
    }
}
