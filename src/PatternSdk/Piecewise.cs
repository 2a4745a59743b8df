using System.Numerics;
using System.Runtime.CompilerServices;

namespace AntPat.PatternSdk;

/// <summary>A symmetric gain curve written as a recommendation's table, and computed with vector instructions.</summary>
/// <example><code>
/// Piecewise.Table()
///     .Below(2, Piece.Parabola(40, 3, 0.8))   // x &lt; 2:   40 − 3 (x/0.8)²
///     .UpTo(48, Piece.Log(32, -25))           // x ≤ 48:  32 − 25 log x
///     .Otherwise(-10);
/// </code></example>
public sealed class Piecewise : GainCurve
{
    private const double Log10OfE = 0.4342944819032518;

    private readonly Row[] _rows;
    private readonly double _floorDbi;

    internal Piecewise(Row[] rows, double floorDbi) => (_rows, _floorDbi) = (rows, floorDbi);

    /// <inheritdoc/>
    public override IReadOnlyList<double> BreakAnglesDeg => [.. _rows[..^1].Select(row => row.EndDeg)];

    /// <summary>Starts a table.</summary>
    public static PiecewiseBuilder Table() => new();

    /// <summary>The same curve, keeping its gain at an angle for all greater angles.</summary>
    public Piecewise HeldBeyond(double angleDeg)
    {
        var last = Array.FindIndex(_rows, row => row.LastDeg >= angleDeg);
        return angleDeg >= 180
            ? this
            : new([.. _rows.AsSpan(0, last), new(angleDeg, angleDeg, _rows[last].Piece), new(180, 180, GainDbi(angleDeg))], _floorDbi);
    }

    /// <summary>The lower of this curve and another at each angle, with this one's floor. No row of either may rise.</summary>
    public Piecewise Min(Piecewise other) => new(
        [
            .. _rows.Concat(other._rows).DistinctBy(row => row.LastDeg).OrderBy(row => row.LastDeg)
                .Select(row => row with { Piece = Piece.Min(_rows.First(own => own.LastDeg >= row.LastDeg).Piece, other._rows.First(its => its.LastDeg >= row.LastDeg).Piece) }),
        ],
        _floorDbi);

    internal IEnumerable<Row> Rows => _rows;

    private protected override double[] MonotoneAnglesDeg(CancellationToken cancellation)
    {
        List<double> anglesDeg = new(3 * _rows.Length);
        var firstDeg = 0.0;
        foreach (var (lastDeg, _, piece) in _rows)
        {
            anglesDeg.Add(firstDeg);
            if (piece.CurvatureDbPerDeg2 != 0 && piece.OriginDeg > firstDeg && piece.OriginDeg < lastDeg)
            {
                anglesDeg.Add(piece.OriginDeg);
            }

            anglesDeg.Add(lastDeg);
            firstDeg = Math.BitIncrement(lastDeg);
        }

        return [.. anglesDeg];
    }

    /// <inheritdoc/>
    protected override void Compute(ReadOnlySpan<double> anglesDeg, Span<double> gainsDbi)
    {
        var i = 0;
        for (; i <= anglesDeg.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Evaluate(new Vector<double>(anglesDeg[i..])).CopyTo(gainsDbi[i..]);
        }

        // The tail takes the vector path too, since Math.Log differs from it in the last bit.
        for (; i < anglesDeg.Length; i++)
        {
            gainsDbi[i] = Evaluate(new Vector<double>(anglesDeg[i]))[0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Evaluate(Vector<double> x)
    {
        var gain = Vector<double>.Zero;
        var dbPerDecade = Vector<double>.Zero;
        for (var i = _rows.Length - 1; i >= 0; i--)
        {
            ref readonly var row = ref _rows[i];
            var piece = row.Piece;
            var matches = Vector.LessThanOrEqual(x, new Vector<double>(row.LastDeg));
            var u = x - new Vector<double>(piece.OriginDeg);
            var value = piece.Function is null
                ? new Vector<double>(piece.ConstantDbi) + u * (new Vector<double>(piece.SlopeDbPerDeg) + u * piece.CurvatureDbPerDeg2)
                : EvaluateFormula(i, x);
            gain = Vector.ConditionalSelect(matches, value, gain);
            dbPerDecade = Vector.ConditionalSelect(matches, new Vector<double>(piece.DbPerDecade), dbPerDecade);
        }

        var needsNoLog = Vector.Equals(dbPerDecade, Vector<double>.Zero);
        if (needsNoLog != Vector<long>.AllBitsSet)
        {
            gain += dbPerDecade * Log10OfE * Vector.Log(Vector.ConditionalSelect(needsNoLog, Vector<double>.One, x));
        }

        return Vector.Max(gain, new Vector<double>(_floorDbi));
    }

    private Vector<double> EvaluateFormula(int rowIndex, Vector<double> x)
    {
        var values = Vector<double>.Zero;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            if (x[lane] <= _rows[rowIndex].LastDeg && (rowIndex == 0 || x[lane] > _rows[rowIndex - 1].LastDeg))
            {
                values = values.WithElement(lane, _rows[rowIndex].Piece.Function!(x[lane]));
            }
        }

        return values;
    }

    /// <param name="LastDeg">The greatest angle in the row.</param>
    /// <param name="EndDeg">The break point as printed, which the row may stop one bit short of.</param>
    /// <param name="Piece">The row's formula.</param>
    internal readonly record struct Row(double LastDeg, double EndDeg, Piece Piece);
}
