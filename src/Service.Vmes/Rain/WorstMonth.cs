using AntPat.Formats.Input;
using AntPat.Vmes.V1;

namespace AntPat.Service.Vmes.Rain;

/// <summary>Between shares of a year and of its worst month: Rec. ITU-R P.841, with the global Q1 = 2.85 and β = 0.13.</summary>
internal static class WorstMonth
{
    private const double Q1 = 2.85, Beta = 0.13;

    private static readonly double Q3 = Q1 * Math.Pow(3, -Beta), HighExponent = Math.Log(Q3) / Math.Log(0.3);

    public static bool IsChosen(string field, TimeBase timeBase) => Enum.IsDefined(timeBase)
        ? timeBase == TimeBase.WorstMonth
        : throw new InputException(field, $"is {timeBase}. Allowed: TIME_BASE_ANNUAL or TIME_BASE_WORST_MONTH.");

    public static double FromAnnualPercent(double p) => p * p switch
    {
        <= 3 => Math.Min(12, Q1 * Math.Pow(p, -Beta)),
        <= 30 => Q3,
        _ => Q3 * Math.Pow(p / 30, HighExponent),
    };

    public static double ToAnnualPercent(double pw) => (pw / Q3) switch
    {
        <= 3 => Math.Max(pw / 12, Math.Pow(pw / Q1, 1 / (1 - Beta))),
        <= 30 and var p => p,
        var p => 30 * Math.Pow(p / 30, 1 / (1 + HighExponent)),
    };
}
