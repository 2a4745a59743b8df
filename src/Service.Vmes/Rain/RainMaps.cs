using AntPat.Formats.Input;
using AntPat.Formats.Maps;
using AntPat.Hosting;
using AntPat.Types.V1;
using AntPat.Vmes.V1;

namespace AntPat.Service.Vmes.Rain;

/// <summary>The ITU's maps of rain rate (P.837) and isotherm height (P.839), from the operator's folder. They may not be shipped.</summary>
internal sealed class RainMaps
{
    private const double RainAboveIsothermKm = 0.36;

    private readonly Lazy<ItuMap>? _rates, _isothermHeights;

    public RainMaps(HostSettings settings)
    {
        if (settings.RainMapsDirectory is not { } folder)
        {
            return;
        }

        _rates = ItuMap.Find(folder, "R001.TXT", "LAT_R001.TXT", "LON_R001.TXT", new(1441, -90, 90), new(2881, -180, 180));
        _isothermHeights = ItuMap.Find(folder, "h0.txt", "Lat.txt", "Lon.txt", new(121, 90, -90), new(241, 0, 360));
        if (_rates is null && _isothermHeights is null)
        {
            throw new InputException("AntPat:RainMapsDirectory", $"is {folder}, which is not a folder with R001.TXT or h0.txt in or under it.");
        }
    }

    /// <summary>A climate with both its values, checked or looked up.</summary>
    /// <param name="field">The climate's path in the request.</param>
    /// <param name="given">What the request has of it.</param>
    /// <param name="place">The site, which is asked for only when a look-up needs it.</param>
    /// <param name="notices">Gets a notice for each look-up.</param>
    public RainClimate Complete(string field, RainClimate? given, Func<(double LatDeg, double LonDeg)> place, ICollection<Notice> notices)
    {
        double LookUp(string name, Lazy<ItuMap>? map, string source, double offset)
        {
            var (latDeg, lonDeg) = map is not null ? place() : throw new InputException(
                $"{field}.{name}", $"is required, since the service has no {source} map to look it up in (--rain-maps, or AntPat:RainMapsDirectory).");
            var value = offset + (Check.File($"{field}.{name}", source, _ => map.Value).At(latDeg, lonDeg)
                ?? throw new InputException($"{field}.{name}", $"is required, since {latDeg}, {lonDeg} is outside the service's {source} map."));
            notices.Add(new() { Code = "CLIMATE_FROM_MAP", Message = $"{field}.{name} is {value:G6}, from the map whose SHA-256 is {map.Value.Sha256}.", Clause = source });
            return value;
        }

        given ??= new();
        return new()
        {
            R001MmH = Check.Optional($"{field}.r001_mm_h", given.HasR001MmH, given.R001MmH, 0, 1000) ?? LookUp("r001_mm_h", _rates, "ITU-R P.837", 0),
            HeightKm = Check.Optional($"{field}.height_km", given.HasHeightKm, given.HeightKm, 0, 10) ?? LookUp("height_km", _isothermHeights, "ITU-R P.839", RainAboveIsothermKm),
        };
    }
}
