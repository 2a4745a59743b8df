using AntPat.Geodesy;

namespace AntPat.Service.Vmes.Pointing;

/// <summary>The distribution of the boresight about the satellite that it tracks (S.1857, Annex 1, eq. (4) and (5)).</summary>
internal interface IPointingErrors
{
    /// <summary>The pairs of errors that the distribution rests on; 0 if it is exact.</summary>
    long SampleCount { get; }

    /// <summary>How often the boresight is less than an angle away from a direction.</summary>
    double ProbabilityWithin(LookAngles target, double angleDeg);

    /// <summary>How often each error, wrapped to 180 degrees or less, is at most a size.</summary>
    (double Elevation, double Azimuth) ProbabilityOfSizeAtMost(double sizeDeg);

    /// <summary>What these samples are worth for estimating how often an event, or one like it, occurs.</summary>
    /// <param name="target">The direction that the event concerns.</param>
    /// <param name="occursAtAngleDeg">Whether it occurs with the boresight at an angle from that direction.</param>
    Evidence EvidenceFor(LookAngles target, Func<double, bool> occursAtAngleDeg);

    /// <summary>The errors while a terminal that mutes itself is on, as shares of all time; and the share for which it is off.</summary>
    (IPointingErrors Errors, double SilentShare) Muted(double stopAboveDeg, double resumeBelowDeg);

    /// <summary>Adds the distribution of a smooth function of the boresight's unit vector.</summary>
    void Distribute(Func<Vector3D, double> valueAtBoresight, Distribution into, CancellationToken cancellation);
}

/// <summary>An estimated probability p varies as the mean of independent trials that each score a weight, with probability p/weight, or nothing.</summary>
/// <param name="TrialCount">How many trials.</param>
/// <param name="Weight">1 for plain counting, and less where a sample is averaged with its mirror images.</param>
internal readonly record struct Evidence(double TrialCount, double Weight);
