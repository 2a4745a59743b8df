using AntPat.Formats.Input;
using AntPat.Patterns.V1;
using AntPat.PatternSdk;
using AntPat.Service.Patterns.Measured;

namespace AntPat.Service.Patterns;

/// <summary>Checks a request's parameters against what a model declares, and binds them into a pattern.</summary>
internal sealed class ModelBinder
{
    private readonly PatternModel _model;

    public ModelBinder(PatternModel model, PluginIdentity plugin)
    {
        (_model, Info) = (model, model.Info);
        Description = PatternMessages.Describe(Info, plugin);
        Description.Cuts.AddRange(Measured?.Cuts.Select(MeasuredModel.Describe) ?? []);
    }

    public ModelInfo Info { get; }

    public ModelDescription Description { get; }

    /// <summary>All that a request may call it, in lower case.</summary>
    public IEnumerable<string> Names => Description.BureauIds.Select(id => id.ToLowerInvariant()).Prepend(Description.Id);

    public MeasuredModel? Measured => _model as MeasuredModel;

    /// <summary>The values of a request under the model's own names, each within its range, with defaults filled in.</summary>
    /// <param name="Field">The path of the PatternSpec in the request.</param>
    /// <param name="Numbers">Numeric values by name.</param>
    /// <param name="Choices">Words by name.</param>
    public sealed record Values(string Field, Dictionary<string, double> Numbers, Dictionary<string, string> Choices)
    {
        public Values Copy() => new(Field, new(Numbers), new(Choices));

        public Arguments ToArguments() => new(Numbers, Choices);
    }

    /// <summary>A name in a request, resolved to a parameter. Request values are multiplied and then divided to get the model's.</summary>
    public readonly record struct NumberName(NumberParameter Parameter, double Multiplier, double Divisor)
    {
        public bool Allows(double given) => Convert(given) is var value && value >= Parameter.Minimum && value <= Parameter.Maximum
            && (Parameter.AllowedValues.Count == 0 || Parameter.AllowedValues.Contains(value));

        public double Convert(double given) => given * Multiplier / Divisor;

        public InputException Refuse(string field, double given) => new(field, $"is {given}. Allowed: {AllowedText}. {Parameter.Description}");

        public string AllowedText => Parameter.AllowedValues.Count > 0
            ? string.Join(", ", Parameter.AllowedValues)
            : $"{Parameter.Minimum * Divisor / Multiplier} to {Parameter.Maximum * Divisor / Multiplier}";
    }

    public Values Read(string field, PatternSpec spec)
    {
        var values = new Values(field, [], []);
        foreach (var (name, given) in spec.Parameters)
        {
            var path = $"{field}.parameters.{Spelling.Shorten(name)}";
            var number = FindNumber(path, name);
            if (!values.Numbers.TryAdd(number.Parameter.Name, number.Allows(given) ? number.Convert(given) : throw number.Refuse(path, given)))
            {
                throw new InputException(path, "gives the frequency a second time. Allowed: frequency_ghz or frequency_mhz, not both.");
            }
        }

        foreach (var (name, word) in spec.Choices)
        {
            values.Choices[name] = ReadChoice($"{field}.choices.{Spelling.Shorten(name)}", name, word);
        }

        foreach (var parameter in Info.Parameters)
        {
            _ = parameter switch
            {
                NumberParameter { Default: { } number } => values.Numbers.TryAdd(parameter.Name, number),
                ChoiceParameter { Default: { } word } => values.Choices.TryAdd(parameter.Name, word),
                _ => false,
            };
        }

        return values;
    }

    public NumberName FindNumber(string path, string name)
    {
        (string Name, double Multiplier, double Divisor) other = name switch
        {
            "frequency_mhz" => ("frequency_ghz", 1, 1000),
            "frequency_ghz" => ("frequency_mhz", 1000, 1),
            _ => (name, 1, 1),
        };
        return (Find(name), Find(other.Name)) switch
        {
            (NumberParameter number, _) => new(number, 1, 1),
            (ChoiceParameter choice, _) =>
                throw new InputException(path, $"is a number, but takes a word, under choices. Allowed: {string.Join(", ", choice.AllowedValues)}."),
            (_, NumberParameter number) => new(number, other.Multiplier, other.Divisor),
            _ => throw Unknown(path, name),
        };
    }

    public Pattern Bind(Values values)
    {
        foreach (var parameter in Info.Parameters)
        {
            if (parameter.IsRequired && !values.Numbers.ContainsKey(parameter.Name) && !values.Choices.ContainsKey(parameter.Name))
            {
                var allowed = parameter is NumberParameter number
                    ? new NumberName(number, 1, 1).AllowedText
                    : string.Join(", ", ((ChoiceParameter)parameter).AllowedValues);
                throw new InputException(PathOf(values, parameter.Name), $"is required. Allowed: {allowed}. {parameter.Description}");
            }
        }

        try
        {
            return _model.Bind(values.ToArguments());
        }
        catch (ParameterException error)
        {
            throw Refuse(values, error);
        }
    }

    public InputException Refuse(Values values, ParameterException error) => new(PathOf(values, error.ParameterName), error.Message);

    public string ReadChoice(string path, string name, string word)
    {
        if (Find(name) is not ChoiceParameter choice)
        {
            throw new InputException(path, $"is \"{Spelling.Shorten(word)}\", but takes a number. Allowed: {FindNumber(path, name).AllowedText}.");
        }

        return choice.AllowedValues.FirstOrDefault(allowed => allowed.Equals(word, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(path, $"is \"{Spelling.Shorten(word)}\". {Spelling.Suggest(word, choice.AllowedValues)}");
    }

    private Parameter? Find(string name) => Info.Parameters.FirstOrDefault(parameter => parameter.Name == name);

    private string PathOf(Values values, string name) => $"{values.Field}.{(Find(name) is ChoiceParameter ? "choices" : "parameters")}.{name}";

    private InputException Unknown(string path, string name) =>
        new(path, $"is not a parameter of {(Measured is null ? Info.Id : "a measured pattern")}. {Spelling.Suggest(name, Info.Parameters.Select(parameter => parameter.Name))}");
}
