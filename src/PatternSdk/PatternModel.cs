namespace AntPat.PatternSdk;

/// <summary>
/// A family of antenna patterns. The host makes one instance of every public subclass in a plugin's assembly, by its
/// parameterless constructor, and calls it from many threads at once.
/// </summary>
public abstract class PatternModel
{
    /// <summary>What the model says about itself. Help texts, forms and the reference page are built from it.</summary>
    public abstract ModelInfo Info { get; }

    /// <summary>Makes the pattern for one set of parameter values, each already checked against its own range.</summary>
    /// <exception cref="ParameterException">The values do not fit together.</exception>
    public abstract Pattern Bind(Arguments arguments);
}
