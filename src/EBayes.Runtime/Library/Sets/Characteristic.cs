namespace EBayes;

/// <summary>A function of a distribution's parameters that can be estimated, or something to come that can be predicted.</summary>
public enum Characteristic
{
    /// <summary>The chance of outliving a time.</summary>
    Reliability,

    /// <summary>The hazard at a time.</summary>
    Hazard,

    /// <summary>The time by which a share of all units fail: 0.1 gives the B10 life.</summary>
    Quantile,

    /// <summary>The mean life.</summary>
    Mean,

    /// <summary>A prediction of the time of the failure with some rank among so many new units.</summary>
    Future,

    /// <summary>A prediction of the time of the further failure with some rank among the units still running.</summary>
    Next,

    /// <summary>A prediction of how many of the units still running fail within a further time.</summary>
    Failures,
}
