using AntPat.Formats.Input;

namespace AntPat.Formats.Measured;

/// <summary>Takes cuts through the z axis out of a GRASP far-field grid.</summary>
internal static class GraspGridReader
{
    private const int ThetaPhiGrid = 7;

    private static readonly FileNotice Unconfirmed = new(
        "GRID_UNCONFIRMED", "The meaning of a grid's axes follows one reader's documentation and was not checked against a file. Cuts pass through the z axis.");

    private static readonly (string Name, int Dx, int Dy)[] Diameters = [(Cut.Horizontal, 1, 0), (Cut.Vertical, 0, 1), ("diagonal-up", 1, 1), ("diagonal-down", 1, -1)];

    public static MeasuredFile Read(TextLines lines)
    {
        var grid = GraspGrid.Read(lines, (icomp, ncomp, igrid) =>
        {
            if (igrid is not (1 or 4 or 5 or 6 or ThetaPhiGrid))
            {
                throw lines.Error($"IGRID is {igrid} and NCOMP is {ncomp}: this is not a grid of directions, so it is not a gain pattern. Allowed: IGRID 1 or 4 to 7.");
            }

            GraspField.RequireGainPattern(lines, icomp, ncomp);
        });
        List<Cut> cuts = [];
        List<FileNotice> notices = [GraspField.Scaling, Unconfirmed];
        foreach (var (setIndex, set) in grid.Sets.Index())
        {
            FieldPoint? At(int column, int row) => set.Rows[row][column] is { } point ? point with { PhiDeg = Direction(grid.Igrid, set.Xs[column], set.Ys[row]).PhiDeg } : null;
            var all = set.Ys.SelectMany((_, row) => set.Xs.Select((_, column) => At(column, row))).OfType<FieldPoint>().DefaultIfEmpty().ToList();
            var polarizations = GraspField.Polarizations(grid.Icomp, all);
            var firstOfSet = cuts.Count;
            foreach (var (name, path) in Paths(grid.Igrid, set))
            {
                var number = cuts.Count == 0 ? 1 : cuts[^1].Number + 1;
                foreach (var (polarization, power) in polarizations)
                {
                    var points = new CutPoints(lines.Name);
                    foreach (var (angleDeg, x, y) in path.Where(point => double.IsFinite(point.AngleDeg)))
                    {
                        if (Interpolate(Position(set.Xs, x), Position(set.Ys, y), set, (column, row) => At(column, row) is { } point ? power(point) : null) is { } value)
                        {
                            points.Add(angleDeg, CutPoints.ToDb(value), lines.Number);
                        }
                    }

                    if (points.Count >= 2)
                    {
                        double? frequencyGhz = grid.FrequenciesGhz.Count == grid.Sets.Count ? grid.FrequenciesGhz[setIndex] : null;
                        cuts.Add(points.ToCut(number, name) with { Polarization = polarization, FrequencyNumber = setIndex + 1, FrequencyGhz = frequencyGhz });
                    }
                }
            }

            if (cuts.Count > firstOfSet && CutPoints.ToDb(all.Max(polarizations[0].Power)) > 0.5 + cuts.Skip(firstOfSet).Where(cut => cut.Polarization == Cut.Co).Max(cut => cut.GainsDbi.Max()))
            {
                notices.Add(new("PEAK_OFF_CUTS", $"The peak of set {setIndex + 1} lies on none of the cuts through the z axis."));
            }
        }

        return cuts.Count > 0 ? new("GRASP grid", cuts, notices) : throw new InputException(lines.Name, "has a grid that no cut through the z axis crosses.");
    }

    private static IEnumerable<(string Name, List<(double AngleDeg, double X, double Y)> Path)> Paths(int igrid, GridSet set) => igrid == ThetaPhiGrid
        ? set.Xs.Select(phiDeg => ($"phi{Math.Round(phiDeg, 3) + 0.0}", set.Ys.Select(thetaDeg => (thetaDeg, phiDeg, thetaDeg)).ToList()))
        : Diameters.Select(line => (line.Name, (line.Dx == 0 ? set.Ys : set.Xs)
            .Select(t => (Math.CopySign(Direction(igrid, t * line.Dx, t * line.Dy).ThetaDeg, t), t * line.Dx, t * line.Dy)).ToList()));

    private static (double ThetaDeg, double PhiDeg) Direction(int igrid, double x, double y)
    {
        var (sinX, cosX) = double.SinCosPi(x / 180);
        var (sinY, cosY) = double.SinCosPi(y / 180);
        static (double, double) Of(double u, double v, double w) => (180 * double.Atan2Pi(double.Hypot(u, v), w), 180 * double.Atan2Pi(v, u));
        return igrid switch
        {
            1 => Of(x, y, Math.Sqrt(1 - x * x - y * y)),
            4 => Of(-sinX * cosY, sinY, cosX * cosY),
            5 => (double.Hypot(x, y) is <= 180 and var thetaDeg ? thetaDeg : double.NaN, 180 * double.Atan2Pi(y, -x)),
            6 => Of(-sinX, cosX * sinY, cosX * cosY),
            _ => (y, x),
        };
    }

    /// <summary>A coordinate as a fractional index, rounded so that one on a node is exactly on it.</summary>
    private static double Position(double[] axis, double value) =>
        axis[0] == axis[^1] ? (value == axis[0] ? 0 : -1) : Math.Round((value - axis[0]) / (axis[^1] - axis[0]) * (axis.Length - 1), 6);

    /// <summary>Bilinear in power. Null outside the grid or beside a gap.</summary>
    private static double? Interpolate(double column, double row, GridSet set, Func<int, int, double?> power)
    {
        if (!(column >= 0 && row >= 0 && column <= set.Xs.Length - 1 && row <= set.Ys.Length - 1))
        {
            return null;
        }

        static double? Between(double position, Func<int, double?> value) =>
            value((int)position) * (1 - position % 1) + value((int)Math.Ceiling(position)) * (position % 1);
        return Between(row, wholeRow => Between(column, wholeColumn => power(wholeColumn, wholeRow)));
    }
}
