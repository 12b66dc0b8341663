using EBayes.Hypotheses;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>A test that a term has no effect, or that all groups or causes share a parameter.</summary>
public sealed class LikelihoodRatioTest
{
    private readonly LikelihoodRatio test;

    internal LikelihoodRatioTest(LikelihoodRatio test) => this.test = test;

    /// <summary>The term, as in <c>scale.supplier</c>, or the parameter.</summary>
    public string Subject => test.Subject;

    /// <summary>Whether the hypothesis is one value for all levels, and not a term without effect.</summary>
    public bool IsOfSharing => test.IsOfSharing;

    /// <summary>Twice the gain in the log-likelihood without the hypothesis; null if one of the two maxima was not found.</summary>
    public double? Statistic => double.IsNaN(test.Statistic) ? null : test.Statistic;

    /// <summary>The number of unknowns that the hypothesis removes.</summary>
    public int DegreesOfFreedom => test.Degrees;

    /// <summary>The chance of so large a statistic under the hypothesis, by the chi-squared limit; null if there is no statistic.</summary>
    public double? PValue => Statistic is null ? null : test.PValue;

    /// <summary>The hypothesis with its statistic and p-value.</summary>
    public override string ToString() => $"{(IsOfSharing ? "all levels share" : "no effect of")} {Subject}: " + (Statistic is null
        ? $"undefined ({LikelihoodRatio.NoMaximum})"
        : $"chi-squared {Figure.Rounded(test.Statistic, 4)} on {Figure.Count(test.Degrees)} df, p = {Figure.Rounded(test.PValue, 2)}");
}
