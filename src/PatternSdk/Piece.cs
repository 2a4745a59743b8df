namespace AntPat.PatternSdk;

/// <summary>The formula in one row of a recommendation's table: gain in dBi against an angle x in degrees. A number is a constant.</summary>
public readonly struct Piece
{
    private Piece(double constantDbi) => ConstantDbi = constantDbi;

    // gain = ConstantDbi + SlopeDbPerDeg·u + CurvatureDbPerDeg2·u² + DbPerDecade·log x, where u = x − OriginDeg.
    internal double ConstantDbi { get; }

    internal double OriginDeg { get; private init; }

    internal double SlopeDbPerDeg { get; private init; }

    internal double CurvatureDbPerDeg2 { get; private init; }

    internal double DbPerDecade { get; private init; }

    internal Func<double, double>? Function { get; private init; }

    /// <summary>A constant gain.</summary>
    public static implicit operator Piece(double gainDbi) => new(gainDbi);

    /// <summary>A constant gain.</summary>
    public static Piece Constant(double gainDbi) => new(gainDbi);

    /// <summary>peak − drop·((x − centre)/width)².</summary>
    public static Piece Parabola(double peakDbi, double dropDb, double widthDeg, double centreDeg = 0) =>
        new(peakDbi) { CurvatureDbPerDeg2 = -dropDb / (widthDeg * widthDeg), OriginDeg = centreDeg };

    /// <summary>gain + dbPerDecade·log(x/at): 29 − 25 log x is <c>Log(29, -25)</c>.</summary>
    public static Piece Log(double gainDbi, double dbPerDecade, double atDeg = 1) =>
        new(gainDbi - dbPerDecade * Math.Log10(atDeg)) { DbPerDecade = dbPerDecade };

    /// <summary>gain + dbPerDeg·(x − at).</summary>
    public static Piece Line(double gainDbi, double dbPerDeg, double atDeg) => new(gainDbi) { SlopeDbPerDeg = dbPerDeg, OriginDeg = atDeg };

    /// <summary>Any other formula that only falls, or only rises, within its row. It is not vectorised.</summary>
    public static Piece Formula(Func<double, double> gainDbiAtAngleDeg) => new(0) { Function = gainDbiAtAngleDeg };

    /// <summary>The higher of two pieces, neither of which rises.</summary>
    public static Piece Max(Piece first, Piece second) => Formula(x => Math.Max(first.GainDbi(x), second.GainDbi(x)));

    /// <summary>The lower of two pieces, neither of which rises.</summary>
    public static Piece Min(Piece first, Piece second) => Formula(x => Math.Min(first.GainDbi(x), second.GainDbi(x)));

    /// <summary>The formula's value at an angle.</summary>
    public double GainDbi(double angleDeg) => Function?.Invoke(angleDeg)
        ?? ConstantDbi + (angleDeg - OriginDeg) * (SlopeDbPerDeg + (angleDeg - OriginDeg) * CurvatureDbPerDeg2) + (DbPerDecade == 0 ? 0 : DbPerDecade * Math.Log10(angleDeg));
}
