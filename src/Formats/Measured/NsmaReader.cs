using AntPat.Formats.Input;

namespace AntPat.Formats.Measured;

/// <summary>Reads NSMA WG16.99.050 and TIA/EIA-804-B: tagged lines, with any number of cuts for each frequency.</summary>
internal sealed class NsmaReader
{
    // A relative table may pass 0 by this much through rounding, and an absolute one miss the stated gain by as much again.
    private const double SlackDb = 0.5;

    private readonly TextLines _lines;
    private readonly Dictionary<string, (string Text, int Line)> _tags = [];
    private readonly List<Cut> _cuts = [];
    private readonly List<FileNotice> _notices = [];
    private CutPoints? _points;
    private int _frequencyCount;

    private NsmaReader(TextLines lines) => _lines = lines;

    private string[] Units => Tag("GUNITS")?.Split('/', StringSplitOptions.TrimEntries) is [("DBI" or "DBD"), ("DBR" or "DBI" or "DBD" or "LIN")] units
        ? units
        : throw new InputException(_lines.Name, $"has GUNITS \"{Spelling.Shorten(Tag("GUNITS") ?? "")}\". Allowed: DBI or DBD, a slash, and DBR, DBI, DBD or LIN.");

    public static MeasuredFile Read(TextLines lines) => new NsmaReader(lines).Read();

    private MeasuredFile Read()
    {
        while (_lines.Read() is { } line && !_tags.ContainsKey("ENDFIL"))
        {
            var cells = line.Split('!')[0].Split(',', StringSplitOptions.TrimEntries).Select(cell => cell.Trim('"')).ToArray();
            if (cells[0].Split(':', 2, StringSplitOptions.TrimEntries) is [var tag, var attached])
            {
                ReadTag(tag.ToUpperInvariant(), attached.Length > 0 ? attached : cells.ElementAtOrDefault(1) ?? "");
            }
            else if (_points is not null && cells.Any(cell => cell.Length > 0))
            {
                ReadPoint(cells);
            }
        }

        EndCut();
        if (NumberTag("NOFREQ") > Math.Max(1, _frequencyCount) || NumberTag("NUMCUT") > _cuts.Count(cut => cut.FrequencyNumber == Math.Max(1, _frequencyCount)))
        {
            throw _lines.Error("the file ends before all the frequencies and cuts that NOFREQ and NUMCUT announce.");
        }

        return new("NSMA", _cuts.Count > 0 ? ToDbi() : [], _notices) { IsVerticalDownward = false };
    }

    private void ReadTag(string tag, string value)
    {
        if (tag is "PATCUT" or "PATFRE" or "ENDFIL")
        {
            EndCut();
            _points = tag == "PATCUT" ? new(_lines.Name) : null;
            _frequencyCount += tag == "PATFRE" ? 1 : 0;
        }

        _tags[tag] = (value.ToUpperInvariant(), _lines.Number);
    }

    private void ReadPoint(string[] cells)
    {
        if (cells.Count(cell => cell.Length > 0) is < 2 or > 3)
        {
            throw _lines.Error("a point should be an angle and a level, and perhaps a phase, between commas.");
        }

        var level = _lines.ToNumber(cells[1], "a point");
        _points!.Add(_lines.ToNumber(cells[0], "a point"), Units[1] == "LIN" ? CutPoints.ToDb(level * level) : level, _lines.Number);
    }

    private void EndCut()
    {
        if (_points is null)
        {
            return;
        }

        if (NumberTag("NUPOIN") is { } announced && announced != _points.Count)
        {
            throw InputException.AtLine(_lines.Name, _tags["NUPOIN"].Line, $"NUPOIN announces {announced} points, and the cut has {_points.Count}.");
        }

        var name = Tag("PATCUT") switch { "H" or "AZ" => Cut.Horizontal, "V" or "EL" => Cut.Vertical, _ => $"phi{NumberTag("PATCUT")}" };
        _cuts.Add(_points.ToCut(_cuts.Count + 1, name, allowsSteps: true) with
        {
            FrequencyNumber = Math.Max(1, _frequencyCount),
            FrequencyGhz = NumberTag("PATFRE") is > 0 and var frequencyMhz ? frequencyMhz / 1000 : null,
            Polarization = Tag("POLARI") is { } pair && pair.Contains('/') ? pair.Replace(" ", "").ToLowerInvariant() : Cut.Co,
        });
        _points = null;
        _tags.Remove("NUPOIN");
        _tags.Remove("POLARI");
    }

    private List<Cut> ToDbi()
    {
        var (headerOffsetDb, tableUnit) = (Units[0] == "DBD" ? MsiReader.DipoleDbi : 0, Units[1]);
        var highestDb = _cuts.Max(cut => cut.GainsDbi.Max());
        if (tableUnit is "DBR" or "LIN" && highestDb > SlackDb)
        {
            if (tableUnit == "LIN" || !(Math.Abs(highestDb - NumberTag("MDGAIN") ?? double.NaN) <= 2 * SlackDb))
            {
                throw new InputException(_lines.Name, $"says in GUNITS that its levels are relative to the peak, but they rise to +{highestDb:G4} dB. Correct GUNITS.");
            }

            tableUnit = Units[0];
            _notices.Add(new(
                "UNITS_MISLABELLED", $"GUNITS says that the levels are relative (DBR), but they rise to +{highestDb:G4}, as MDGAIN does. They were taken as {tableUnit}."));
        }

        if (tableUnit is "DBR" or "LIN" && NumberTag("MDGAIN") is null)
        {
            _notices.Add(PatternTableReader.RelativeGains);
        }

        return _cuts.ConvertAll(cut =>
        {
            var offsetDb = tableUnit switch { "DBI" => 0, "DBD" => MsiReader.DipoleDbi, _ => PeakAt(cut.FrequencyGhz * 1000) + headerOffsetDb ?? 0 };
            return cut with { GainsDbi = Array.ConvertAll(cut.GainsDbi, levelDb => levelDb + offsetDb) };
        });
    }

    private double? PeakAt(double? frequencyMhz) =>
        (Math.Abs(frequencyMhz - NumberTag("LOWFRQ") ?? 1) < 1e-6 ? NumberTag("LWGAIN") : Math.Abs(frequencyMhz - NumberTag("HGHFRQ") ?? 1) < 1e-6 ? NumberTag("HGGAIN") : null)
        ?? NumberTag("MDGAIN");

    private string? Tag(string tag) => _tags.TryGetValue(tag, out var found) && found.Text.Length > 0 ? found.Text : null;

    private double? NumberTag(string tag) => Tag(tag) is not { } text ? null
        : NumberText.TryParse(text, out var value) && double.IsFinite(value) ? value
        : throw InputException.AtLine(_lines.Name, _tags[tag].Line, $"{tag} is \"{Spelling.Shorten(text)}\". Allowed: a number.");
}
