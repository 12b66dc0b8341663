using EBayes.Inference;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Requests;

namespace EBayes.Sets;

/// <summary>One thread's machinery for an estimator set with given known values and priors. Each part is built when first needed.</summary>
internal sealed class Binding(SetLayout layout, double[] known, Prior?[] priors)
{
    private readonly Request request = layout.Bind(known, priors);

    /// <summary>The likelihood alone, which needs no priors.</summary>
    public Likelihood Likelihood =>
        field ??= new Analysis(request with { Methods = [Method.Mle], ConfidenceInterval = null }).Likelihood;

    public Analysis Analysis => field ??= new(request);

    public Outcome[] Outcomes => field ??= new Outcome[request.Estimators().Length];

    /// <summary>For each of the set's rows, its index among the outcomes, or −1 if it lacks a prior.</summary>
    public int[] Sources => field ??= layout.Match(request);

    public bool RepeatsPlan => request.ConfidenceInterval == Interval.Bootstrap;

    public bool IsFor(ReadOnlySpan<double> otherKnown, ReadOnlySpan<Prior?> otherPriors)
    {
        if (!otherKnown.SequenceEqual(known) || otherPriors.Length != priors.Length)
            return false;
        for (int i = 0; i < priors.Length; i++)
        {
            (Prior one, Prior other) = (priors[i].GetValueOrDefault(), otherPriors[i].GetValueOrDefault());
            if (one.Model != other.Model || !one.Constants.SequenceEqual(other.Constants))
                return false;
        }

        return true;
    }
}
