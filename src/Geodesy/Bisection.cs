namespace AntPat.Geodesy;

/// <summary>
/// Finds where a condition stops holding. A library's root finder will not do: the functions here have steps, and the
/// answer must be on the side where the condition holds.
/// </summary>
public static class Bisection
{
    /// <summary>The point nearest <paramref name="fails"/>, to within a tolerance, at which the condition holds.</summary>
    public static double LastTrue(double holds, double fails, double tolerance, Func<double, bool> condition)
    {
        while (Math.Abs(fails - holds) > tolerance)
        {
            var middle = (holds + fails) / 2;
            (holds, fails) = condition(middle) ? (middle, fails) : (holds, middle);
        }

        return holds;
    }
}
