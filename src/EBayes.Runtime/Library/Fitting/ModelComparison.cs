using EBayes.Comparing;
using EBayes.Requests;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>Distributions fitted to one sample by maximum likelihood, and ranked by AICc.</summary>
public sealed class ModelComparison
{
    private ModelComparison(Comparison comparison, Distribution[] distributions)
    {
        Distribution Named(Candidate candidate) => distributions.First(each => each.Word == candidate.Word);

        Comparison = comparison;
        Ranking =
        [
            .. from each in comparison.Ranked
               select new ComparedFit(new(Named(each), each.Fit, []), each, comparison.Recommendation?.Weight(each)),
        ];
        Unranked = [.. comparison.Unranked.Select(each => (Named(each), each.Reason))];
    }

    /// <summary>The fits, from the least AICc up.</summary>
    public IReadOnlyList<ComparedFit> Ranking { get; }

    /// <summary>The distributions that do not suit the data or have no estimate.</summary>
    public IReadOnlyList<(Distribution Distribution, string Reason)> Unranked { get; }

    /// <summary>The best fit that does not depend on the unit of time; null if there is none.</summary>
    public LifeFit? Recommended => Ranking.FirstOrDefault(each => each.Weight is not null)?.Fit;

    /// <summary>What to know before trusting the comparison.</summary>
    public IReadOnlyList<string> Warnings => [.. Cautions.Of(Comparison)];

    internal Comparison Comparison { get; }

    /// <summary>Fits and ranks distributions, on all cores.</summary>
    /// <param name="sample">The data.</param>
    /// <param name="distributions">The distributions; all the built-in ones if null.</param>
    /// <param name="options">
    /// Targets besides the B10 life, an interval, its level, known bounds of supports, and any regressions, groups, causes and conditions.
    /// A parameter that is regressed or shared stands for the one with the same role in each distribution.
    /// </param>
    /// <param name="progress">Is told the share of the distributions that are done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="EBayesException">An option is wrong, or has no place in a comparison.</exception>
    public static ModelComparison Of(
        LifeSample sample,
        IEnumerable<Distribution>? distributions = null,
        FitOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(sample);
        Distribution[] all = [.. (distributions ?? Field.Usual(Catalogue.BuiltIn)).DistinctBy(each => each.Model)];
        return new(Comparison.Of(all, (options ?? new()).Words, sample, new(progress, cancellation)), all);
    }

    /// <summary>A target averaged over the recommended fit and its close rivals, with an interval that allows for the choice.</summary>
    /// <param name="target">The word of the B10 life, or of a target in the options.</param>
    /// <exception cref="EBayesException">The comparison did not estimate this target.</exception>
    public Estimate Average(string target = "quantile:0.1") => Averaged(target);

    /// <summary>The same, at one condition, level or cause.</summary>
    /// <param name="target">The word of the B10 life, or of a target in the options.</param>
    /// <param name="at">A condition as it was given, or a level as <c>COLUMN=LEVEL</c>.</param>
    /// <exception cref="EBayesException">The comparison did not estimate this target there.</exception>
    public Estimate AverageAt(string target, string at) => Averaged($"{target} at {at}");

    /// <summary>The recommended distribution, the B10 life, and how far the data single them out.</summary>
    public override string ToString() => Ranking.Count > 0 ? string.Join('\n', Verdict.Of(Comparison)) : Verdict.NoFit(Comparison);

    private Estimate Averaged(string label)
    {
        if (Comparison.Recommendation is not { } advice)
            return new(Outcome.None("no distribution is recommended"), null);
        Target found = Comparison.Targets.FirstOrDefault(each => each.Label == label)
            ?? Comparison.Targets.FirstOrDefault(each => string.Equals(each.Label, label, StringComparison.OrdinalIgnoreCase))
            ?? throw Names.Unknown("target of this comparison", label, [.. Comparison.Targets.Select(each => each.Label)]);
        return new(advice.Average(found), null);
    }
}
