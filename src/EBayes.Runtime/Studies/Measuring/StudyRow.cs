using EBayes.Requests;

namespace EBayes.Studies.Measuring;

/// <summary>How one estimator did under one condition. A measure is null if it was not asked for or does not exist.</summary>
internal sealed record StudyRow(Estimator Estimator)
{
    /// <summary>The target's true value; null where it is drawn afresh for each replication.</summary>
    public double? Truth { get; init; }

    public long Used { get; init; }

    public long Failed { get; init; }

    /// <summary>How many of the replications used came with a warning.</summary>
    public long Warned { get; init; }

    /// <summary>The warning of the first of those.</summary>
    public string? FirstWarning { get; init; }

    /// <summary>Why the bias or the MSE is missing: it is infinite, or no replication gave a value.</summary>
    public string? Undefined { get; init; }

    /// <summary>Whether the MSE is missing because it is known to be infinite.</summary>
    public bool InfiniteMse { get; init; }

    /// <summary>What a reader should know: why replications failed, what they warned of, or which errors are infinite.</summary>
    public string? Warning { get; init; }

    public double? Mean { get; init; }

    public Measure? Bias { get; init; }

    public Measure? Mse { get; init; }

    public Measure? Rmse { get; init; }

    public Measure? MeanAbsoluteError { get; init; }

    /// <summary>The risk under each of the request's losses.</summary>
    public IReadOnlyList<Measure?> Risks { get; init; } = [];

    /// <summary>The mean of the samples' posterior risks; for E-Bayes, of their E-posterior risks.</summary>
    public Measure? PosteriorRisk { get; init; }

    /// <summary>The mean of the samples' posterior MSEs; for E-Bayes, of their E-MSEs.</summary>
    public Measure? PosteriorMse { get; init; }

    public Measure? Coverage { get; init; }

    public Measure? Width { get; init; }

    public Measure? MeanLower { get; init; }

    public Measure? MeanUpper { get; init; }

    public IReadOnlyList<Comparison> Comparisons { get; init; } = [];
}

/// <summary>One estimator against another, over the replications in which both gave a value.</summary>
/// <param name="Against">The other estimator's index.</param>
/// <param name="MseDifference">This one's MSE less the other's.</param>
/// <param name="Efficiency">The other's MSE over this one's.</param>
internal sealed record Comparison(int Against, Measure? MseDifference, Measure? Efficiency);
