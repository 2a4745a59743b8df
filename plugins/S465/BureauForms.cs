namespace AntPat.Plugins.S465;

/// <summary>The Bureau's forms of S.465-6, which add a main lobe.</summary>
public abstract class BureauForm(string bureauId, bool isReceiving, Confirmation confirmation) : PatternModel
{
    private static readonly NumberParameter Efficiency = NumberParameter.Efficiency(usual: 0.7);

    public override ModelInfo Info { get; } = new()
    {
        Id = $"s465-{bureauId[..9].ToLowerInvariant()}",
        BureauIds = [bureauId],
        Title = $"{(isReceiving ? "Receiving" : "Transmitting")} earth station of S.465, the Bureau's form",
        Summary = "S.465-6 from the peak gain, with a main lobe. It reaches -10 dBi at 47.86 degrees, not 48.",
        Citation = new("ITU-R S.465", "6", bureauId),
        Confirmation = confirmation,
        Parameters = [NumberParameter.PeakGainDbi(example: 50), Efficiency],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var dish = Dish.Read(arguments, Efficiency);
        return new(Curve(dish, isReceiving)) { Figures = dish.Figures() };
    }

    internal static double LeastAngleDeg(double r, bool isReceiving) => isReceiving && r < 33.3 ? 2.5 : r >= 50 ? Math.Max(1, 100 / r) : Math.Max(2, 114 * Math.Pow(r, -1.09));

    internal static Piecewise Curve(Dish dish, bool isReceiving)
    {
        var (r, sidelobes) = (dish.Wavelengths, Piece.Log(32, -25));
        var phiR = dish.LargeDishSidelobe.EndDeg;
        var mainLobe = r switch
        {
            < 33.3 when isReceiving => Piecewise.Table().Below(2.5, dish.MainLobe),
            <= 54.5 => Piecewise.Table().Below(0.9 * 114 * Math.Pow(r, -1.09), dish.MainLobe).Below(LeastAngleDeg(r, isReceiving: false), Piece.Max(dish.MainLobe, sidelobes)),
            _ => dish.Table(sidelobes.GainDbi(phiR), phiR),
        };
        return mainLobe.Below(Math.Pow(10, 42.0 / 25), sidelobes).Otherwise(-10);
    }
}

public sealed class Aperec025() : BureauForm("APEREC025V01", isReceiving: false, Confirmation.OneSource);

public sealed class Aperec026() : BureauForm("APEREC026V01", isReceiving: true, Confirmation.ImplementationsAgree);
