using System.CommandLine;
using AntPat.Formats.Messages;
using AntPat.Formats.Tables;
using AntPat.Vmes.V1;
using static AntPat.Cli.Commands.AntPatCommand;

namespace AntPat.Cli.Commands;

internal sealed class InterferenceCommand : StudyCommand
{
    private readonly InterferenceFlags _flags;

    public InterferenceCommand()
        : base(
            "interference",
            "Find the back-off that protects a neighbouring satellite's link from a terminal's pointing errors, by S.1857, Annex 2.",
            "vmes interference examples/ankara.yaml --method exact --output figures.svg",
            "vmes interference examples/ankara.yaml --errors examples/generated-drive-log.csv --unavailability-percent 0.5,2")
    {
        _flags = new(this);
        AddRainMapsFlag();
        AddOutputFlag("a report, or the curves,", ".html", ".svg", ".csv");
    }

    protected override CreateJobRequest ReadStudy(ParseResult parsed)
    {
        var request = _flags.Read(parsed);
        Override(parsed.GetValue(Samples), value => request.SampleCount = (long)value);
        Override(parsed.GetValue(Seed), value => request.Seed = (ulong)value);
        Override(MethodOf(parsed), value => request.Method = value);
        return new() { Interference = request };
    }
}

/// <summary>The scenario and the flags that make an Annex 2 request. A flag about a terminal applies to every interferer.</summary>
internal sealed class InterferenceFlags(AntPatCommand command)
{
    private readonly Argument<string> _scenario = command.Positional<string>("SCENARIO", "The request as YAML or JSON. Flags override it, for every interferer.");
    private readonly Option<string?>
        _pattern = command.Flag<string?>("--pattern", "PATTERN", PatternArgument.Help, "interferer.pattern"),
        _receiver = command.Flag<string?>("--receiver-pattern", "PATTERN", "The same for the victim's receiver.", "receiver.pattern"),
        _backOffs = command.Flag<string?>("--back-off-db", "LIST", "The back-offs to report, as 0,1,2 or 0:3:0.5.", "back_off_db"),
        _objectives = command.Flag<string?>("--unavailability-percent", "LIST", "The link's objectives.", "unavailability_percent");

    private readonly Option<bool> _worstMonth = command.Flag<bool>("--worst-month", "", "Shares of time are of the worst month, not of a year.");
    private readonly ErrorFlags _errors = new(command);

    public InterferenceRequest Read(ParseResult parsed)
    {
        var request = Scenario.Read<InterferenceRequest>(parsed.GetRequiredValue(_scenario));
        foreach (var interferer in request.Interferers.Prepend(request.Interferer).OfType<Interferer>())
        {
            Override(parsed.GetValue(_pattern), text => interferer.Pattern = PatternArgument.Parse(text));
            interferer.PointingError = _errors.Read(parsed, interferer.PointingError);
        }

        foreach (var (flag, list) in new[] { (_backOffs, request.BackOffDb), (_objectives, request.UnavailabilityPercent) })
        {
            Override(parsed.GetValue(flag), text =>
            {
                list.Clear();
                list.AddRange(NumberList.Parse(flag.Name, text));
            });
        }

        Override(parsed.GetValue(_receiver), text => request.Victim?.Receiver?.Pattern = PatternArgument.Parse(text));
        request.TimeBase = parsed.GetValue(_worstMonth) ? TimeBase.WorstMonth : request.TimeBase;
        return request;
    }
}
