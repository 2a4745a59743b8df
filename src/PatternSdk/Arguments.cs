namespace AntPat.PatternSdk;

/// <summary>The values given for a model's parameters. They are valid only during <see cref="PatternModel.Bind"/>.</summary>
/// <param name="numbers">Numeric values by parameter name.</param>
/// <param name="choices">Words by parameter name.</param>
public sealed class Arguments(IReadOnlyDictionary<string, double> numbers, IReadOnlyDictionary<string, string> choices)
{
    /// <summary>The value given, or else the default.</summary>
    /// <exception cref="ParameterException">There is neither.</exception>
    public double this[NumberParameter parameter] => Find(parameter) ?? throw Missing(parameter);

    /// <summary>The word given, or else the default.</summary>
    /// <exception cref="ParameterException">There is neither.</exception>
    public string this[ChoiceParameter parameter] => Find(parameter) ?? throw Missing(parameter);

    /// <summary>The value given, or else the default, or else null.</summary>
    public double? Find(NumberParameter parameter) => numbers.TryGetValue(parameter.Name, out var value) ? value : parameter.Default;

    /// <summary>The word given, or else the default, or else null.</summary>
    public string? Find(ChoiceParameter parameter) => choices.TryGetValue(parameter.Name, out var value) ? value : parameter.Default;

    private static ParameterException Missing(Parameter parameter) =>
        new(parameter, $"is required with the other parameters given. {parameter.Description}");
}
