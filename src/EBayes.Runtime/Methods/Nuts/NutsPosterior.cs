using EBayes.Decisions;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Nuts.Sampling;
using EBayes.Posteriors.Finiteness;
using EBayes.Priors;
using EBayes.Requests;
using EBayes.Streams;

namespace EBayes.Nuts;

/// <summary>Samples the posterior under a request's priors, diagnoses the chains, and fills the rows of some methods.</summary>
internal class NutsPosterior
{
    private const string NoStart = "the chains have no start: no point was found at which both the likelihood and the priors have density";
    private const string Stuck = "the chains never moved: the posterior is too sharp or too irregular for its gradient to guide them";

    private readonly int[] unknowns;
    private readonly NutsWarnings warnings;
    private readonly double[] trace;

    /// <param name="request">The request, with the priors to sample under.</param>
    /// <param name="methods">The methods to answer.</param>
    /// <param name="hyperprior">Their hyperprior, if they have one.</param>
    /// <param name="draws">Where the answer's draws are put, if they are not the sampler's own.</param>
    public NutsPosterior(Request request, Method[] methods, Hyperprior? hyperprior = null, DrawTable? draws = null)
    {
        (Request, unknowns, Sampler, warnings) = (request, request.Unknowns, new(request), new(request.Model));
        (Chains, trace, Record) = (new(Sampler.Draws), new double[request.Draws], new(methods, hyperprior, draws ?? Sampler.Draws));
    }

    public ChainRecord Record { get; }

    public Existence Existence => Rows.Questions.Existence;

    protected Request Request { get; }

    protected NutsSampler Sampler { get; }

    protected SplitChains Chains { get; }

    protected virtual DrawRows Rows => field ??= new(Request, new(Request, Record.Answers), Record.Draws, Chains.ErrorOfMean);

    /// <summary>Fills these methods' rows. The fit need not exist.</summary>
    public virtual void Estimate(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication, Span<Outcome> outcomes)
    {
        Forget();
        Existence.Load(likelihood, fit);
        string? failure = Existence.Improper ?? Sample(likelihood, fit, key, replication);
        if (failure is not null)
            Forget();
        Rows.Fill(failure, failure is not null ? null : Sampler.HasSeveralModes ? Reasons.SeveralModes : warnings.For(Record), outcomes);
    }

    /// <summary>The request in which a hyperprior's priors read their constants from a list.</summary>
    protected static Request Varying(Request request, Hyperprior hyperprior, double[] constants) =>
        request.Under(hyperprior, (term, index) =>
            new(new VaryingPrior(term.Prior, constants, 2 * index), term.First.At(0.5), term.Second.At(0.5)));

    /// <summary>Fills the record, or tells why that cannot be done.</summary>
    protected virtual string? Sample(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication) =>
        Run(likelihood, fit, key, replication, Request.Watch);

    /// <summary>Runs the sampler once and adds its diagnostics to the record, or tells why its draws are of no use.</summary>
    protected string? Run(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication, Watch watch)
    {
        if (!Sampler.TryRun(likelihood, fit, key, replication, watch))
            return NoStart;

        Record.Tally = Record.Tally.Plus(Sampler.Tally);
        for (int a = 0; a < unknowns.Length; a++)
        {
            watch.Stop.ThrowIfCancellationRequested();
            ChainDiagnostics found = Chains.Diagnose(unknowns[a], Sampler.Draws.Copy(unknowns[a], trace), Sampler.Acceptance);
            if (a == Record.Diagnostics.Count)
                Record.Diagnostics.Add(found);
            else
                Record.Diagnostics[a] = Worse(Record.Diagnostics[a], found);
        }

        return Sampler.Acceptance > 1e-3 ? null : Stuck;
    }

    protected void Forget()
    {
        Record.Diagnostics.Clear();
        Record.Tally = default;
    }

    private static ChainDiagnostics Worse(ChainDiagnostics a, ChainDiagnostics b) => new(
        a.Parameter,
        Math.Min(a.Acceptance, b.Acceptance),
        Math.Min(a.EffectiveSize, b.EffectiveSize),
        Math.Max(a.SplitRHat, b.SplitRHat),
        Math.Max(a.MonteCarloError, b.MonteCarloError),
        Math.Min(a.BulkSize, b.BulkSize),
        Math.Min(a.TailSize, b.TailSize));
}
