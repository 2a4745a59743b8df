namespace AntPat.PatternSdk;

/// <summary>Refuses parameter values. The caller sees it as bad input; any other exception counts as the plugin's fault.</summary>
/// <param name="parameter">The parameter to change.</param>
/// <param name="message">What is wrong and what is allowed. It is shown after the parameter's name.</param>
public sealed class ParameterException(Parameter parameter, string message) : Exception(message)
{
    /// <summary>The name of the parameter to change.</summary>
    public string ParameterName { get; } = parameter.Name;
}
