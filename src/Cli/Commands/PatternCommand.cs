using System.CommandLine;
using AntPat.Formats.Input;
using AntPat.Gateway;
using AntPat.Patterns.V1;

namespace AntPat.Cli.Commands;

/// <summary>A command on one pattern, with flags that select a cut if it is a measured one.</summary>
internal abstract class PatternCommand : ClientCommand
{
    public const string Dish = "s1428:diameter_m=1.2,frequency_ghz=12";

    private readonly Argument<string> _pattern;
    private readonly Option<string?> _cut, _polarization;
    private readonly Option<double?> _frequencyGhz, _frequencyMhz;

    protected PatternCommand(string name, string description, params string[] examples)
        : base(SuiteService.Patterns, name, description, examples)
    {
        _pattern = Positional<string>("PATTERN", PatternArgument.Help);
        _cut = Flag<string?>("--cut", "CUT", "A measured pattern's cut, by name or number. `antpat patterns show FILE` lists them.", "cut");
        _polarization = Flag<string?>("--polarization", "WORD", "Its polarization, such as co or cross. Default co.", "polarization");
        _frequencyGhz = NumberFlag("--frequency-ghz", "GHZ", "Its frequency, if it has several.");
        _frequencyMhz = NumberFlag("--frequency-mhz", "MHZ", "The same in MHz.");
    }

    protected PatternSpec PatternOf(ParseResult parsed)
    {
        var spec = PatternArgument.Parse(parsed.GetValue(_pattern)!);
        if (NumberText.TryParse(parsed.GetValue(_cut), out var cutNumber))
        {
            spec.Parameters["cut_number"] = cutNumber;
        }
        else
        {
            Override(parsed.GetValue(_cut), name => spec.Choices["cut"] = name);
        }

        Override(parsed.GetValue(_polarization), word => spec.Choices["polarization"] = word);
        Override(parsed.GetValue(_frequencyGhz), value => spec.Parameters["frequency_ghz"] = value);
        Override(parsed.GetValue(_frequencyMhz), value => spec.Parameters["frequency_mhz"] = value);
        return spec;
    }
}
