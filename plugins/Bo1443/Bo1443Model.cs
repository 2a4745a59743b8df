namespace AntPat.Plugins.Bo1443;

/// <summary>The three-dimensional pattern of Rec. ITU-R BO.1443-3.</summary>
public sealed class Bo1443Model : PatternModel
{
    private static readonly Citation Source = new("ITU-R BO.1443", "3", "Annex 1");
    private static readonly NumberParameter Diameter = NumberParameter.DiameterM(example: 0.6), Frequency = NumberParameter.FrequencyGhz(example: 12);

    public override ModelInfo Info { get; } = new()
    {
        Id = "bo1443",
        BureauIds = ["APEREC021V01"],
        Title = "Broadcasting-satellite receiving dish, for interference from non-GSO satellites",
        Summary = "For 11 wavelengths or more. Up to 25.5 it has a spill-over lobe beyond 50 degrees, which depends on the plane angle θ. The Bureau's id, "
            + "and the sense of θ (Annex 2), each come from one source only.",
        Citation = Source,
        Confirmation = Confirmation.ImplementationsAgree,
        Parameters = [Diameter, Frequency, NumberParameter.PlaneAngleDeg],
    };

    public override Pattern Bind(Arguments arguments)
    {
        var r = Wavelength.DiameterRatio(arguments[Diameter], arguments[Frequency]);
        var dish = Dish.Of(r, 20 * Math.Log10(r) + 8.1, Diameter).AtLeast(11);
        var (g1, phiR) = r > 100 ? dish.LargeDishSidelobe : (29 - 25 * Math.Log10(95 / r), 95 / r);
        var table = dish.Table(g1, phiR);
        var curve = r switch
        {
            <= 25.5 => WithSpillOver(table.Below(36.3, Piece.Log(29, -25)).Below(50, -10), arguments[NumberParameter.PlaneAngleDeg]),
            <= 100 => table.Below(33.1, Piece.Log(29, -25)).UpTo(80, -9).UpTo(120, -4).Otherwise(-9),
            _ => table.Below(10, Piece.Log(29, -25)).Below(34.1, Piece.Log(34, -30)).Below(80, -12).Below(120, -7).Otherwise(-12),
        };
        return dish.ToPattern(curve, g1, phiR, Source);
    }

    private static Piecewise WithSpillOver(PiecewiseBuilder table, double planeDeg)
    {
        var theta = planeDeg - 360 * Math.Floor(planeDeg / 360);
        double s = theta < 180 ? double.SinPi(theta / 180) : 0, phiT = theta is >= 56.25 and < 123.75 ? 90 : 120;
        return table.Below(phiT, Piece.Log(-10, (2 + 8 * s) / Math.Log10(phiT / 50), atDeg: 50)).Otherwise(Piece.Log(-17, -(9 + 8 * s) / Math.Log10(180 / phiT), atDeg: 180));
    }
}
