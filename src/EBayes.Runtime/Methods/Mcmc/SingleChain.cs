using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc.Sampling;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Streams;

namespace EBayes.Mcmc;

/// <summary>The chain of one sample after another, with every sweep kept.</summary>
internal sealed class SingleChain(Request request)
{
    private readonly Chain<Scalar> chain = new(request);
    private readonly ChainStart start = new(request);
    private readonly int parameters = request.Known.Length;
    private readonly double[] sweeps = new double[request.Draws * request.Known.Length];

    public int BurnIn => chain.BurnIn;

    public int Kept => chain.Kept;

    /// <inheritdoc cref="ChainStart.HasSeveralModes"/>
    public bool HasSeveralModes => start.HasSeveralModes;

    /// <summary>All the parameters after a sweep; the first sweep after the burn-in has index 0.</summary>
    public ReadOnlySpan<double> this[int draw] => sweeps.AsSpan((BurnIn + draw) * parameters, parameters);

    public double Acceptance(int unknown) => chain.Acceptance(unknown).Value;

    /// <inheritdoc cref="Chain{T}.Rounded"/>
    public double Rounded(int unknown) => chain.Rounded(unknown).Value;

    /// <summary>Copies a parameter's values after the last sweeps, as many as fit.</summary>
    public void CopyTrace(int parameter, Span<double> trace)
    {
        for (int i = 0; i < trace.Length; i++)
            trace[i] = this[Kept - trace.Length + i][parameter];
    }

    /// <summary>Makes all the sweeps, unless no start can be found.</summary>
    public bool TryRun(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication)
    {
        if (!start.TryFind(likelihood, fit) || !Scalar.Any(chain.Begin(likelihood.ForChain(), start.Unknowns, key, replication)))
            return false;

        while (chain.Done < chain.Sweeps)
        {
            request.Watch.Report((double)chain.Done / chain.Sweeps);
            Span<Scalar> rest = Lane.Vectors<Scalar>(sweeps.AsSpan(chain.Done * parameters));
            chain.Advance().CopyTo(rest);
        }

        return true;
    }
}
