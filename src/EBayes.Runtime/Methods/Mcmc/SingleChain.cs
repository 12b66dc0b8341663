using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc.Sampling;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Streams;

namespace EBayes.Mcmc;

/// <summary>The chain of one sample after another, with every sweep kept.</summary>
internal sealed class SingleChain(Request request)
{
    private readonly Chain<Scalar> chain = new(request);
    private readonly ChainStart start = new(request);

    public DrawTable Draws => field ??= new(chain.Kept, chains: 1, request.Known.Length, chain.BurnIn);

    /// <inheritdoc cref="ChainStart.HasSeveralModes"/>
    public bool HasSeveralModes => start.HasSeveralModes;

    public double Acceptance(int unknown) => chain.Acceptance(unknown).Value;

    /// <inheritdoc cref="Chain{T}.Rounded"/>
    public double Rounded(int unknown) => chain.Rounded(unknown).Value;

    /// <summary>Makes all the sweeps, unless no start can be found.</summary>
    public bool TryRun(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication)
    {
        if (!start.TryFind(likelihood, fit) || !Scalar.Any(chain.Begin(likelihood.ForChain(), start.Unknowns, key, replication)))
            return false;

        while (chain.Done < chain.Sweeps)
        {
            request.Watch.Report((double)chain.Done / chain.Sweeps);
            Span<Scalar> rest = Lane.Vectors<Scalar>(Draws.From(chain.Done - chain.BurnIn));
            chain.Advance().CopyTo(rest);
        }

        return true;
    }
}
