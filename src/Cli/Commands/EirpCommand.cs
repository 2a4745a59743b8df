using System.CommandLine;
using AntPat.Formats.Input;
using AntPat.Formats.Messages;
using AntPat.Formats.Tables;
using AntPat.Vmes.V1;

namespace AntPat.Cli.Commands;

internal sealed class EirpCommand : StudyCommand
{
    private readonly Argument<string?> _scenario;
    private readonly Option<string?> _pattern, _errors, _elevationColumn, _azimuthColumn, _site;
    private readonly Option<double?> _alpha, _scale, _azimuthAlpha, _azimuthScale, _satelliteLon, _density, _halfWidth;

    public EirpCommand()
        : base(
            "eirp",
            "Find the highest boresight e.i.r.p. density that keeps a terminal inside the statistical mask of S.1857, Annex 1.",
            "vmes eirp --pattern s1857-aperture:diameter_m=0.51,frequency_ghz=14.2 --alpha 1.5 --scale-deg 0.35",
            "vmes eirp examples/worked-example.yaml --site 39.8,32.8 --satellite-lon 12 --output figures.svg",
            "vmes eirp examples/worked-example.yaml --errors examples/generated-drive-log.csv --density 20")
    {
        _scenario = Positional<string?>("SCENARIO", "The request as YAML or JSON. Flags override it.", ArgumentArity.ZeroOrOne);
        _pattern = Flag<string?>("--pattern", "PATTERN", PatternArgument.Help, "pattern");
        _alpha = NumberFlag("--alpha", "A", "The exponent of the errors' stable law: above 0, at most 2 (a normal law).", "alpha");
        _scale = NumberFlag("--scale-deg", "C", "The scale of that law, in degrees.", "scale_deg");
        _azimuthAlpha = NumberFlag("--azimuth-alpha", "A", "The exponent for azimuth, if it differs from --alpha.");
        _azimuthScale = NumberFlag("--azimuth-scale-deg", "C", "The scale for azimuth, if it differs from --scale-deg.");
        _errors = Flag<string?>("--errors", "CSV", "A log of elevation and azimuth errors, in place of a law.", "measured");
        _elevationColumn = Flag<string?>("--elevation-column", "HEADING", "The log's column of elevation errors, if its heading does not say.");
        _azimuthColumn = Flag<string?>("--azimuth-column", "HEADING", "The same for azimuth.");
        _site = Flag<string?>("--site", "LAT,LON", "The terminal's place, with an optional third value in metres. Without it, under its satellite.", "site");
        _satelliteLon = NumberFlag("--satellite-lon", "X", "The satellite's longitude in degrees, east positive.", "satellite_lon_deg");
        _density = NumberFlag("--density", "DBW", "Judge this boresight density in dBW/40 kHz. If it fails, the exit status is 1.", "boresight_dbw_40khz");
        _halfWidth = NumberFlag("--half-width-db", "DB", "Stop when the interval is this narrow either way.", "target_half_width_db");
        AddOutputFlag("the curves", ".svg", ".csv");
    }

    public override string? FlagFor(string field) => field switch
    {
        "eirp.pointing_error" => "--alpha and --scale-deg, or --errors",
        "eirp.pointing_error.stable_per_axis.azimuth.alpha" => _azimuthAlpha.Name,
        "eirp.pointing_error.stable_per_axis.azimuth.scale_deg" => _azimuthScale.Name,
        _ => base.FlagFor(field),
    };

    protected override CreateJobRequest ReadStudy(ParseResult parsed)
    {
        var request = parsed.GetValue(_scenario) is { } path ? Scenario.Read<EirpRequest>(path) : new();
        Override(parsed.GetValue(_pattern), text => request.Pattern = PatternArgument.Parse(text));
        Override(parsed.GetValue(_site), text => request.Site = SiteArgument.Parse(_site.Name, text));
        Override(parsed.GetValue(_satelliteLon), value => request.SatelliteLonDeg = value);
        Override(parsed.GetValue(_density), value => request.BoresightDbw40Khz = value);
        Override(parsed.GetValue(_halfWidth), value => request.TargetHalfWidthDb = value);
        Override(parsed.GetValue(Samples), value => request.SampleCount = (long)value);
        Override(parsed.GetValue(Seed), value => request.Seed = (ulong)value);
        request.PointingError = ReadErrors(parsed, request.PointingError);
        return new() { Eirp = request };
    }

    private PointingError? ReadErrors(ParseResult parsed, PointingError? inScenario)
    {
        var lawFlag = new[] { _alpha, _scale, _azimuthAlpha, _azimuthScale }.FirstOrDefault(flag => parsed.GetValue(flag) is not null);
        if (parsed.GetValue(_errors) is { } path)
        {
            using var log = lawFlag is null ? TextFile.Open(path) : throw new InputException(_errors.Name, $"is given with {lawFlag.Name}. Allowed: a log or a law.");
            return new() { Measured = DriveLog.Read(log, path, parsed.GetValue(_elevationColumn), parsed.GetValue(_azimuthColumn)) };
        }

        if (lawFlag is null)
        {
            return inScenario;
        }

        var elevation = (inScenario?.Stable ?? inScenario?.StablePerAxis?.Elevation ?? new()).Clone();
        var azimuth = (inScenario?.Stable ?? inScenario?.StablePerAxis?.Azimuth ?? new()).Clone();
        Override(parsed.GetValue(_alpha), value => elevation.Alpha = azimuth.Alpha = value);
        Override(parsed.GetValue(_scale), value => elevation.ScaleDeg = azimuth.ScaleDeg = value);
        Override(parsed.GetValue(_azimuthAlpha), value => azimuth.Alpha = value);
        Override(parsed.GetValue(_azimuthScale), value => azimuth.ScaleDeg = value);
        return elevation.Equals(azimuth) ? new() { Stable = elevation } : new() { StablePerAxis = new() { Elevation = elevation, Azimuth = azimuth } };
    }
}
