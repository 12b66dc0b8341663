namespace EBayes;

/// <summary>A function of a distribution's parameters that can be estimated.</summary>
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
}
