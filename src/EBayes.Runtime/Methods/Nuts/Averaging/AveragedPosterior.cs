using System.Runtime.InteropServices;
using EBayes.Hyperpriors;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Streams;

namespace EBayes.Nuts.Averaging;

/// <summary>E-Bayes from draws: the posterior under the priors at each node of a rule over the hyperprior.</summary>
/// <remarks>
/// A run under one node's prior serves every node for which its draws, once reweighted, keep half their worth. The other nodes get
/// further runs. A second rule checks the average, and a finer pair takes over if they differ by more than Monte Carlo error.
/// </remarks>
internal sealed class AveragedPosterior : NutsPosterior
{
    private const double LeastWorth = 0.5;
    private const int FirstLevel = 1, MostRuns = 60;

    private const string TooVaried =
        "the posterior changes too much over the hyperprior's range to be averaged from draws. Narrow the range, or use hierarchical";

    private readonly double[] present, other;
    private readonly ProductRule rule;
    private readonly Reweighting reweighting;
    private readonly MixtureDraws mixture;
    private readonly AveragedRows rows;
    private readonly List<int> waiting = [], served = [];
    private Watch rest;

    public AveragedPosterior(Request request, Hyperprior hyperprior)
        : this(request, hyperprior, new ProductRule(hyperprior).Means)
    {
    }

    private AveragedPosterior(Request request, Hyperprior hyperprior, double[] present)
        : base(Varying(request, hyperprior, present), [Method.EBayes], hyperprior, new(request.Draws, request.Chains, request.Known.Length))
    {
        (this.present, rule, reweighting, mixture) = (present, new(hyperprior), new(hyperprior, request.Draws), new(Record.Draws));
        other = new double[present.Length];
        Request weakest = Varying(request, hyperprior, rule.Weakest(1e-3));
        rows = new(weakest, new(weakest, Record.Answers, overRange: true), Record.Draws, reweighting);
    }

    protected override DrawRows Rows => rows;

    protected override string? Sample(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication)
    {
        rest = Request.Watch;
        for (int level = FirstLevel; ; level++)
        {
            string? failure = Average(rule.Pair(level), likelihood, fit, key, replication);
            if (failure is not null || rows.AreAccurate || level == HyperRule.Pairs - 1)
                return failure;
        }
    }

    private string? Average(ProductPair pair, Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication)
    {
        Forget();
        rows.Clear();
        mixture.Clear();
        waiting.Clear();
        for (int node = 0; node < pair.Count; node++)
            waiting.Add(node);

        for (int run = 0; waiting.Count > 0; run++)
        {
            int heaviest = waiting[0];
            foreach (int node in waiting)
                heaviest = pair.Weights[node] > pair.Weights[heaviest] ? node : heaviest;

            // How many runs are needed is not known, so each is reported as half of what remains.
            (Watch watch, rest) = (rest.Part(0, 2), rest.Part(1, 2));
            pair.Node(heaviest, present);
            if ((run == MostRuns ? TooVaried : Run(likelihood, fit, key.Substream(run), replication, watch)) is { } failure)
                return failure;
            Serve(pair);
        }

        return null;
    }

    private void Serve(ProductPair pair)
    {
        reweighting.Load(Sampler.Draws, present);
        served.Clear();
        for (int i = waiting.Count - 1; i >= 0; i--)
        {
            int node = waiting[i];
            reweighting.Weigh(pair.Node(node, other), ..);
            if (!(reweighting.EffectiveSize >= LeastWorth * Request.Draws))
                continue;
            mixture.Add(pair.Weights[node], reweighting.Weights);
            served.Add(node);
            waiting.RemoveAt(i);
        }

        mixture.Resample(Sampler.Draws);
        rows.Add(Sampler.Draws, pair, CollectionsMarshal.AsSpan(served));
    }
}
