using AntPat.Geodesy;

namespace AntPat.Service.Vmes.Pointing;

/// <summary>The distribution of the boresight about the satellite that it tracks (S.1857, Annex 1, eq. (4) and (5)).</summary>
internal interface IPointingErrors
{
    /// <summary>The pairs of errors that the distribution rests on.</summary>
    long SampleCount { get; }

    /// <summary>How often the boresight is less than an angle away from a direction.</summary>
    double ProbabilityWithin(LookAngles target, double angleDeg);

    /// <summary>How often each error, wrapped to 180 degrees or less, is at most a size.</summary>
    (double Elevation, double Azimuth) ProbabilityOfSizeAtMost(double sizeDeg);

    /// <summary>How many independent samples these are worth, for estimating how often an event occurs.</summary>
    /// <param name="target">The direction that the event concerns.</param>
    /// <param name="occursAtAngleDeg">Whether it occurs with the boresight at an angle from that direction.</param>
    double IndependentSampleCount(LookAngles target, Func<double, bool> occursAtAngleDeg);
}
