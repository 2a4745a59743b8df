using AntPat.Formats.Input;
using AntPat.Vmes.V1;

namespace AntPat.Formats.Tables;

/// <summary>Reads pointing errors recorded on a drive.</summary>
public static class DriveLog
{
    private static readonly Column Elevation = Axis("elevation error", "--elevation-column", "elevation", "el", "elev", "elerr", "elevationerror");
    private static readonly Column Azimuth = Axis("azimuth error", "--azimuth-column", "azimuth", "az", "azim", "azi", "azerr", "azimutherror");

    /// <summary>Rows that lack either value are left out and counted.</summary>
    public static MeasuredErrors Read(Stream stream, string name, string? elevationHeading = null, string? azimuthHeading = null)
    {
        // Nothing but a heading tells the axes apart, and swapping them changes the answer.
        using var table = new TableReader(
            stream, name, [Elevation with { ExactHeading = elevationHeading }, Azimuth with { ExactHeading = azimuthHeading }], allowsNoHeader: false);
        var errors = new MeasuredErrors();
        while (table.Read())
        {
            if ((table.NumberOrMissing(0), table.NumberOrMissing(1)) is ({ } elevationDeg, { } azimuthDeg))
            {
                errors.ElevationDeg.Add(elevationDeg);
                errors.AzimuthDeg.Add(azimuthDeg);
            }
            else
            {
                errors.SkippedRowCount++;
            }
        }

        return errors.ElevationDeg.Count > 0 ? errors : throw new InputException(name, "has no row with both an elevation and an azimuth error.");
    }

    private static Column Axis(string title, string flag, params string[] names) =>
        new(title, names) { Units = Column.AngleUnits, Preferred = ["error", "err", "errors"], Flag = flag };
}
