using AntPat.Formats.Tables;
using AntPat.Vmes.V1;

namespace AntPat.Formats.Plots;

/// <summary>A study's figures as CSV, with one row for each point.</summary>
public static class FigureRows
{
    public static void Write(IEnumerable<object[]> rows, TextWriter writer) => CsvOutput.Write(writer, ["figure", "curve", "x_name", "x", "y_name", "y"], rows);

    public static IEnumerable<object[]> Of(EirpCurves curves)
    {
        var (errors, byExcess, density) = (curves.ErrorDistribution, curves.ExceedanceByExcess, curves.OffAxisDensity);
        return
        [
            .. Rows(1, "elevation", "error_deg", errors.ErrorDeg, "probability", errors.ElevationProbability),
            .. Rows(1, "azimuth", "error_deg", errors.ErrorDeg, "probability", errors.AzimuthProbability),
            .. Rows(1, "total", "error_deg", errors.ErrorDeg, "probability", errors.TotalProbability),
            .. curves.ExceedanceByAngle.SelectMany(curve =>
                Rows(3, $"{curve.ExcessDb} dB{curve.Side switch { ArcSide.East => " east", ArcSide.West => " west", _ => "" }}", "off_axis_deg", curve.OffAxisDeg, "probability", curve.Probability)),
            .. Rows(4, "terminal", "excess_db", byExcess.ExcessDb, "probability", byExcess.Probability),
            .. Rows(4, "mask", "excess_db", byExcess.ExcessDb, "probability", byExcess.MaskProbability),
            .. Rows(5, "terminal", "off_axis_deg", density.OffAxisDeg, "density_dbw_40khz", density.DensityDbw40Khz),
            .. Rows(5, "reference", "off_axis_deg", density.OffAxisDeg, "density_dbw_40khz", density.ReferenceDbw40Khz),
        ];
    }

    public static IEnumerable<object[]> Of(InterferenceCurves curves) =>
    [
        .. curves.Gains.SelectMany((gains, i) => Rows(8, $"interferer {i + 1} toward victim", "gain_db", gains.GainDb, "probability", gains.TowardVictimProbability)
            .Concat(Rows(8, $"interferer {i + 1} toward own", "gain_db", gains.GainDb, "probability", gains.TowardOwnProbability))),
        .. curves.Rises.SelectMany(curve => Rows(9, $"objective {curve.ObjectivePercent} %", "back_off_db", curves.SweptBackOffDb, "rise_percent", curve.RisePercent)),
        .. Rows(9, "long term", "back_off_db", curves.SweptBackOffDb, "rise_percent", curves.LongTermRisePercent),
        .. Rows("loss", "static", "degradation_db", curves.DegradationDb, "exceeded_percent", curves.StaticExceededPercent),
        .. curves.Degradations.SelectMany(curve => Rows("loss", $"back-off {curve.AtBackOffDb} dB", "degradation_db", curves.DegradationDb, "exceeded_percent", curve.ExceededPercent)),
    ];

    public static IEnumerable<object[]> Rows(object figure, string curve, string xName, IEnumerable<double> xs, string yName, IEnumerable<double> ys) =>
        xs.Zip(ys, (x, y) => new[] { figure, curve, xName, x, yName, y });
}
