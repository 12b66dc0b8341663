namespace EBayes.Studies.Measuring;

/// <summary>One number from each replication. <paramref name="Other"/> is the index of a loss or of a second estimator.</summary>
internal sealed record Series(Quantity Quantity, int Estimator, int Other);

internal enum Quantity
{
    Value,
    Error,
    SquaredError,
    AbsoluteError,
    Loss,
    Covered,
    Width,
    Lower,
    Upper,
    PosteriorRisk,
    PosteriorMse,

    /// <summary>The squared error, where the other estimator has a value too.</summary>
    PairedSquaredError,

    /// <summary>The squared error less the other estimator's.</summary>
    PairedDifference,
}
