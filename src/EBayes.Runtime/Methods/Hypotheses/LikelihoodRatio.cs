namespace EBayes.Hypotheses;

/// <summary>A likelihood-ratio test.</summary>
/// <param name="Subject">The term that is dropped, or the parameter that is shared.</param>
/// <param name="IsOfSharing">Whether the hypothesis is one value for all levels, and not a term without effect.</param>
/// <param name="Statistic">Twice the gain in the log-likelihood without the hypothesis; NaN if a maximum was not found.</param>
/// <param name="Degrees">The degrees of freedom.</param>
internal sealed record LikelihoodRatio(string Subject, bool IsOfSharing, double Statistic, int Degrees)
{
    public const string NoMaximum = "the greatest maximum of one of the two models was not found";

    /// <summary>The chance of so large a statistic under the hypothesis, by the chi-squared limit.</summary>
    public double PValue => double.IsNaN(Statistic) ? double.NaN : Special.GammaQ(Degrees / 2.0, Statistic / 2);
}
