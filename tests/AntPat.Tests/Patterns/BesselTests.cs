using AntPat.PatternSdk;
using CsCheck;
using MathNet.Numerics;

namespace AntPat.Tests.Patterns;

public class BesselTests
{
    [Fact]
    public void It_agrees_with_Amoss_library()
    {
        foreach (var (order, x) in Cases(Gen.Select(Gen.Int[0, 4], Gen.OneOf(Gen.Double[0, 25], Gen.Double[0, 2000], Gen.Int[0, 21].Select(whole => (double)whole))), 20_000))
        {
            Assert.Equal(SpecialFunctions.BesselJ(order, x), Bessel.J(order, x), 1e-14);
        }
    }
}
