using EBayes.Arithmetic;
using EBayes.Likelihoods;

namespace EBayes.Mcmc.Sampling;

/// <summary>One sample of any kind, for a single chain.</summary>
internal sealed class SampleLikelihood(Likelihood likelihood) : ChainLikelihood<Scalar>
{
    public Likelihood Likelihood => likelihood;

    public override Scalar Propose(int parameter, ReadOnlySpan<Scalar> point) => likelihood.Values(point);
}
