using System.Security.Cryptography;
using AntPat.Formats.Measured;
using AntPat.Patterns.V1;
using AntPat.PatternSdk;
using AntPat.Service.Patterns.Plugins;

namespace AntPat.Service.Patterns.Measured;

/// <summary>A measured file as a model whose parameters select a cut, so that it serves wherever a model does.</summary>
internal sealed class MeasuredModel : PatternModel
{
    private const double FrequencyTolerance = 1e-4;

    private static readonly NumberParameter Frequency = new("frequency_ghz", "GHz", 1e-6, 1e4, "One of the frequencies that the file states.") { IsOptional = true };
    private static readonly NumberParameter PeakGain = new("peak_gain_dbi", "dBi", -100, 100, "Shifts all gains so that the co-polar peak is this.") { IsOptional = true };

    private readonly MeasuredFile _file;
    private readonly ChoiceParameter _cut, _polarization;
    private readonly NumberParameter _cutNumber, _frequencyNumber;

    private MeasuredModel(string id, string name, MeasuredFile file)
    {
        _file = file;
        _cut = new("cut", [.. file.Cuts.Select(cut => cut.Name).Distinct()], "The cut, by name.") { IsOptional = true };
        _cutNumber = new("cut_number", "", 1, file.Cuts.Max(cut => cut.Number), "The cut, by its place in the file.") { IsOptional = true };
        _frequencyNumber = new("frequency_number", "", 1, file.Cuts.Max(cut => cut.FrequencyNumber), "The frequency, by its place in the file.") { IsOptional = true };
        string[] words = [Cut.Co, Cut.Cross, .. file.Cuts.Select(cut => cut.Polarization)];
        _polarization = new("polarization", [.. words.Distinct().Where(word => file.Cuts.Any(cut => cut.HasPolarization(word)))], "Co-polar unless another is chosen.")
        { IsOptional = true };
        Info = new()
        {
            Id = id,
            Title = $"Measured pattern {name}",
            Summary = $"Read as {file.Format}. Angles are the file's own, and gains between them are interpolated linearly in dB.",
            Citation = new("Measured pattern", "", file.Format),
            Parameters = [_cut, _cutNumber, Frequency, _frequencyNumber, _polarization, PeakGain],
        };
    }

    public override ModelInfo Info { get; }

    public IReadOnlyList<Cut> Cuts => _file.Cuts;

    public IEnumerable<Notice> FileNotices(Arguments arguments) => _file.Notices
        .Where(notice => notice.Code != "GAINS_RELATIVE" || arguments.Find(PeakGain) is null)
        .Select(notice => new Notice(notice.Code, notice.Message, Info.Citation));

    public static Plugin Load(string id, string name, byte[] content) => new(
        new() { Name = name, Sha256 = Convert.ToHexStringLower(SHA256.HashData(content)) }, [new MeasuredModel(id, name, MeasuredFile.Read(content, name))], null);

    public static MeasuredCut Describe(Cut cut)
    {
        var description = new MeasuredCut
        {
            Number = cut.Number,
            Name = cut.Name,
            FrequencyNumber = cut.FrequencyNumber,
            Polarization = cut.Polarization,
            FirstAngleDeg = cut.AnglesDeg[0],
            LastAngleDeg = cut.AnglesDeg[^1],
            AngleCount = cut.AnglesDeg.Length,
            PeakGainDbi = cut.GainsDbi.Max(),
        };
        if (cut.FrequencyGhz is { } frequencyGhz)
        {
            description.FrequencyGhz = frequencyGhz;
        }

        return description;
    }

    /// <summary>The cuts that the arguments leave, in the file's order: at least one.</summary>
    public List<Cut> Select(Arguments arguments)
    {
        List<Cut> cuts = [.. _file.Cuts];
        void Keep(Parameter parameter, object? given, Predicate<Cut> matches, Func<Cut, object?> value)
        {
            if (given is not null)
            {
                var allowed = string.Join(", ", cuts.Select(value).OfType<object>().Distinct().Take(40));
                cuts = cuts.FindAll(matches) is [_, ..] kept ? kept : throw new ParameterException(
                    parameter, $"is {given}, which no cut has. " + (allowed.Length > 0 ? $"Allowed with the other parameters: {allowed}." : "The file states no frequency: use frequency_number."));
            }
        }

        var (frequencyGhz, frequencyNumber, number, name) = (arguments.Find(Frequency), arguments.Find(_frequencyNumber), arguments.Find(_cutNumber), arguments.Find(_cut));
        Keep(Frequency, frequencyGhz, cut => cut.FrequencyGhz / frequencyGhz is >= 1 - FrequencyTolerance and <= 1 + FrequencyTolerance, cut => cut.FrequencyGhz);
        Keep(_frequencyNumber, frequencyNumber, cut => cut.FrequencyNumber == frequencyNumber, cut => cut.FrequencyNumber);
        Keep(_cutNumber, number, cut => cut.Number == number, cut => cut.Number);
        Keep(_cut, name, cut => cut.Name == name, cut => cut.Name);

        // A number that names a single cut is choice enough, even of a cross-polar one.
        var polarization = arguments.Find(_polarization) ?? (number is not null && cuts.Count == 1 ? null : Cut.Co);
        Keep(_polarization, polarization, cut => cut.HasPolarization(polarization!), cut => cut.Polarization);
        return cuts;
    }

    public double OffsetDb(Arguments arguments, Cut cut) => arguments.Find(PeakGain) is { } peakDbi
        ? peakDbi - _file.Cuts.Where(other => other == cut || (other.FrequencyNumber == cut.FrequencyNumber && other.HasPolarization(Cut.Co))).Max(other => other.GainsDbi.Max())
        : 0;

    public override Pattern Bind(Arguments arguments)
    {
        var cuts = Select(arguments);
        cuts = cuts.FindAll(other => other.FrequencyNumber == cuts[0].FrequencyNumber);
        var cut = cuts.Find(other => other.Name == Cut.Horizontal) ?? cuts[0];
        var offsetDb = OffsetDb(arguments, cut);
        var curve = new MeasuredCurve(cut, offsetDb);
        var frequency = cut.FrequencyGhz is { } frequencyGhz ? $"{frequencyGhz:G8} GHz" : $"frequency {cut.FrequencyNumber}";
        var source = Info.Citation.At($"{_file.Format}, cut {cut.Number} ({cut.Name}, {cut.Polarization}, {frequency})");
        var outside = $"The cut was measured from {cut.AnglesDeg[0]:G6} to {cut.AnglesDeg[^1]:G6} degrees; outside that the gain at the nearer end is held.";
        var vertical = cuts.Find(other => other.Name == Cut.Vertical && other.Polarization == cut.Polarization);
        return new(curve)
        {
            Citation = source,
            Surface = cut.Name == Cut.Horizontal && vertical is not null && _file.IsVerticalDownward is { } isDownward
                ? new TwoCutSurface(
                    curve, new MeasuredCurve(vertical, 0), isDownward, vertical.GainsDbi.Max(), offsetDb + Math.Min(cut.GainsDbi.Min(), vertical.GainsDbi.Min()), source)
                : null,
            Figures =
            [
                new("peak_gain_dbi", cut.GainsDbi.Max() + offsetDb, "The highest gain in the cut."),
                new("peak_angle_deg", cut.AnglesDeg[Array.IndexOf(cut.GainsDbi, cut.GainsDbi.Max())], "The first angle at which it is found."),
            ],
            Notices =
            [
                .. FileNotices(arguments),
                .. cut.ConeDeg is { } coneDeg ? [new Notice("CONICAL_CUT", $"This cut's angle runs round the axis, {coneDeg:G6} degrees from it.", source)] : Array.Empty<Notice>(),
                new("OUTSIDE_MEASURED_RANGE", outside, source) { BeyondDeg = curve.MeasuredOutToDeg },
                new("OUTSIDE_MEASURED_RANGE", outside, source) { WithinDeg = curve.MeasuredFromDeg },
            ],
        };
    }
}
