using System.Security.Cryptography;
using AntPat.Formats.Input;

namespace AntPat.Formats.Maps;

/// <summary>One of the ITU's digital maps: a bare matrix with a line for each latitude, interpolated bilinearly (P.1144).</summary>
public sealed class ItuMap
{
    private readonly List<double[]> _rows;
    private readonly Axis _latitudes, _longitudes;

    private ItuMap(string path, string? latitudesPath, string? longitudesPath, Axis latitudes, Axis longitudes)
    {
        _rows = ReadRows(path);
        Sha256 = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));

        // The companions, where there are any, also describe a crop or a flipped copy.
        _latitudes = latitudesPath is null ? latitudes : AxisOf([.. ReadRows(latitudesPath).Select(row => row[0])], latitudesPath);
        _longitudes = longitudesPath is null ? longitudes : AxisOf(ReadRows(longitudesPath, mostRows: 1)[0], longitudesPath);
        if ((_rows.Count, _rows[0].Length) != (_latitudes.Count, _longitudes.Count))
        {
            throw new InputException(Path.GetFileName(path), $"has {_rows.Count} lines of {_rows[0].Length} values, where {_latitudes.Count} of {_longitudes.Count} are expected. "
                + "A map of another shape needs its files of latitudes and longitudes beside it.");
        }
    }

    /// <summary>Evenly spaced degrees, in the file's order.</summary>
    public readonly record struct Axis(int Count, double FirstDeg, double LastDeg)
    {
        internal double? Position(double deg) => (deg - FirstDeg) / (LastDeg - FirstDeg) is >= 0 and <= 1 and var share ? share * (Count - 1) : null;
    }

    public string Sha256 { get; }

    /// <summary>Finds a map in or under a folder by its file's name in any letter case. It is read when first used.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="name">The file of values.</param>
    /// <param name="latitudesName">Its companion of latitudes.</param>
    /// <param name="longitudesName">Its companion of longitudes.</param>
    /// <param name="latitudes">The ITU's layout, for when there is no companion.</param>
    /// <param name="longitudes">The same for longitude.</param>
    public static Lazy<ItuMap>? Find(string folder, string name, string latitudesName, string longitudesName, Axis latitudes, Axis longitudes)
    {
        static string? In(string folder, string name, bool isDeep) => Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, name, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, RecurseSubdirectories = isDeep }).Order(StringComparer.Ordinal).FirstOrDefault()
            : null;
        return In(folder, name, isDeep: true) is { } path && Path.GetDirectoryName(path) is { } beside
            ? new(() => new(path, In(beside, latitudesName, isDeep: false), In(beside, longitudesName, isDeep: false), latitudes, longitudes))
            : null;
    }

    /// <returns>Null outside a cropped map.</returns>
    public double? At(double latDeg, double lonDeg)
    {
        var westDeg = Math.Min(_longitudes.FirstDeg, _longitudes.LastDeg);
        if (_latitudes.Position(latDeg) is not { } row || _longitudes.Position(lonDeg - 360 * Math.Floor((lonDeg - westDeg) / 360)) is not { } column)
        {
            return null;
        }

        var (i, j) = (Math.Min((int)row, _rows.Count - 2), Math.Min((int)column, _rows[0].Length - 2));
        var (y, x) = (row - i, column - j);
        return (_rows[i][j] * (1 - x) + _rows[i][j + 1] * x) * (1 - y) + (_rows[i + 1][j] * (1 - x) + _rows[i + 1][j + 1] * x) * y;
    }

    private static Axis AxisOf(double[] degrees, string path)
    {
        var stepDeg = (degrees[^1] - degrees[0]) / (degrees.Length - 1);
        return Math.Abs(stepDeg) > 0 && degrees.Select((deg, i) => Math.Abs(deg - degrees[0] - i * stepDeg)).Max() < 0.05 * Math.Abs(stepDeg)
            ? new(degrees.Length, degrees[0], degrees[^1])
            : throw new InputException(Path.GetFileName(path), "does not hold two or more evenly spaced degrees.");
    }

    private static List<double[]> ReadRows(string path, int mostRows = int.MaxValue)
    {
        var lines = new TextLines(TextFile.ReadAll(path), Path.GetFileName(path));
        List<double[]> rows = [];
        while (rows.Count < mostRows && lines.Read() is { } line)
        {
            rows.Add(Array.ConvertAll(line.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries), word => lines.ToNumber(word, "the map")));
            if (rows[^1].Length != rows[0].Length || rows[0].Length == 0)
            {
                throw lines.Error($"it has {rows[^1].Length} values, and the first line has {rows[0].Length}.");
            }
        }

        return rows.Count > 0 ? rows : throw new InputException(lines.Name, "is empty.");
    }
}
