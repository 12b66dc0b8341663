using EBayes.Requests;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>What one estimator gave for one target.</summary>
public sealed class FitEstimate
{
    private readonly Estimator estimator;

    internal FitEstimate(Estimator estimator, Estimate estimate) => (this.estimator, Estimate) = (estimator, estimate);

    /// <summary>A parameter's name, or a word such as <c>quantile:0.1</c>.</summary>
    public string Target => estimator.Target.Word;

    /// <summary>The covariates, group or cause for which it is taken, as in <c>celsius=85</c>; null if it is for the whole model.</summary>
    public string? At => estimator.Target.Where;

    /// <summary>The method.</summary>
    public Method Method => estimator.Method;

    /// <summary>The word of the loss, if the method uses one.</summary>
    public string? Loss => estimator.Loss?.Word;

    /// <summary>The word of the hyperprior, if the method uses one.</summary>
    public string? Hyperprior => estimator.Hyperprior?.Word;

    /// <summary>The value with its error and interval, or the reason why there is none.</summary>
    public Estimate Estimate { get; }

    internal string Label => $"{estimator.Target.Label} {Estimator}";

    internal string Estimator => $"{FixedWords.Methods.WordFor(Method)} {Loss} {Hyperprior}".TrimEnd();

    /// <summary>The target, the estimator and the estimate.</summary>
    public override string ToString() => $"{Label}: {Estimate}";
}
