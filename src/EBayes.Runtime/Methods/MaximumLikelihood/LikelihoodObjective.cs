using EBayes.Likelihoods;
using EBayes.Models;

namespace EBayes.MaximumLikelihood;

/// <summary>The log-likelihood, with a parameter profiled out wherever it has a closed form.</summary>
internal sealed class LikelihoodObjective(Likelihood likelihood) : Objective
{
    public Likelihood Likelihood => likelihood;

    public override void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet) => likelihood.Derivatives(2, parameters, jet);

    public override void Improve(Span<double> parameters) => likelihood.Improve(parameters);
}
