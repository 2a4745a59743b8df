namespace AntPat.Formats.Input;

/// <summary>Guards for request fields. Each returns its value or throws <see cref="InputException"/>; NaN is in no range.</summary>
public static class Check
{
    public static double InRange(string field, double value, double minimum, double maximum) =>
        value >= minimum && value <= maximum ? value : throw new InputException(field, $"is {value}. Allowed: {minimum} to {maximum}.");

    public static double Required(string field, bool isPresent, double value, double minimum, double maximum) =>
        isPresent ? InRange(field, value, minimum, maximum) : throw new InputException(field, $"is required. Allowed: {minimum} to {maximum}.");

    public static double? Optional(string field, bool isPresent, double value, double minimum, double maximum) =>
        isPresent ? InRange(field, value, minimum, maximum) : null;

    public static T Required<T>(string field, T? value, string hint)
        where T : class => value ?? throw new InputException(field, $"is required. {hint}");

    /// <returns>The values as an array.</returns>
    public static double[] AllInRange(string field, IEnumerable<double> values, double minimum, double maximum)
    {
        var array = values.ToArray();
        var bad = Array.FindIndex(array, value => !(value >= minimum && value <= maximum));
        var allowed = maximum == double.MaxValue ? "any finite number" : $"{minimum} to {maximum}";
        return bad < 0 ? array : throw new InputException($"{field}[{bad}]", $"is {array[bad]}. Allowed: {allowed}.");
    }

    public static double[] AllFinite(string field, IEnumerable<double> values) => AllInRange(field, values, double.MinValue, double.MaxValue);

    /// <summary>Reads a file that a request holds, under a name fit for messages, and traces its errors to the field.</summary>
    public static T File<T>(string field, string name, Func<string, T> read)
    {
        try
        {
            return read(name.Length > 0 ? Spelling.Shorten(name) : "the file");
        }
        catch (InputException error)
        {
            throw new InputException(field, $"cannot be read: {error.Message}");
        }
    }

    public static void SameLength(string field, int length, string otherField, int otherLength)
    {
        if (length != otherLength)
        {
            throw new InputException(field, $"has {length} values. Allowed: as many as {otherField}, which has {otherLength}.");
        }
    }
}
