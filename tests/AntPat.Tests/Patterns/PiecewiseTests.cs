using AntPat.PatternSdk;

namespace AntPat.Tests.Patterns;

public class PiecewiseTests
{
    private static readonly Piecewise Curve = Piecewise.Table()
        .Below(2, Piece.Parabola(40, 3, 0.5, centreDeg: 1))
        .UpTo(1.5, 99)
        .UpTo(4, Piece.Line(20, -2, atDeg: 2))
        .Below(10, Piece.Formula(x => 60 / x))
        .UpTo(100, Piece.Log(5, -20, atDeg: 10))
        .AtLeast(-12)
        .Otherwise(-3);

    // Worked by hand from the rows above.
    [Theory]
    [InlineData(0, 28), InlineData(1.25, 39.25), InlineData(2, 20), InlineData(4, 16), InlineData(5, 12), InlineData(10, 5)]
    [InlineData(31.622776601683793, -5), InlineData(100, -12), InlineData(100.001, -3), InlineData(-365, 12)]
    public void The_first_row_that_matches_wins(double angleDeg, double expectedDbi) => Assert.Equal(expectedDbi, Curve.GainDbi(angleDeg), 1e-12);

    [Fact]
    public void An_empty_row_leaves_no_break() => Assert.Equal([2, 4, 10, 100], Curve.BreakAnglesDeg);

    [Fact]
    public void Filling_allocates_nothing()
    {
        double[] angles = [.. Enumerable.Range(0, 2001).Select(i => i / 5.0)], gains = new double[2001];
        Curve.Fill(angles, gains);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Curve.Fill(angles, gains);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_null_is_finite_and_NaN_is_an_error()
    {
        Assert.Equal(-300, Piecewise.Table().Otherwise(Piece.Log(0, 20)).GainDbi(0));
        Assert.Throws<ArithmeticException>(() => Piecewise.Table().AtLeast(0).Otherwise(double.NaN).GainDbi(1));
        Assert.Throws<ArithmeticException>(() => Piecewise.Table().UpTo(double.NaN, 0));
    }
}
