using EBayes.Approximations;
using EBayes.Confidence;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Nuts;
using EBayes.Posteriors;
using EBayes.Posteriors.Marginals;
using EBayes.Prediction;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;
using static System.FormattableString;

namespace EBayes.Inference;

/// <summary>Answers one request on one sample after another. It serves one thread, and allocates nothing once warm.</summary>
internal sealed class Analysis
{
    public const string AsPublishedWarning =
        "The likelihood as-published is wrong under right censoring: it gives each unit still running F, the chance of having failed, "
        + "where S = 1 - F belongs. Its estimates are inconsistent: they miss the truth at any sample size. Use the exact likelihood.";

    private readonly MaximumLikelihoodMethod? maximumLikelihood;
    private readonly Division? division;
    private readonly Forecast? forecast;
    private readonly CurrentSample sample = new();

    /// <summary>The part of the request that the methods answer on the whole model.</summary>
    private readonly Request own;
    private readonly TailReview review;
    private readonly bool alwaysFits;
    private readonly List<string> warnings = new(2);
    private ApproximationMethod[] approximations = [];

    /// <exception cref="EBayesException">The request is wrong.</exception>
    public Analysis(Request request)
    {
        RequestCheck.Validate(request);
        Request = request;
        Estimators = request.Estimators();
        Likelihood = request.CreateLikelihood();
        Fit = new(request);
        division = Division.Of(request);
        request = division?.Rest ?? request;
        request = request with { Targets = [.. request.Targets.Select(target => target.Following(sample))] };
        own = request = request.HasBalancedLoss ? request with { Anchors = new(request) } : request;
        forecast = request.Predicts ? new(Staged(request, Method.Mle), Likelihood, Fit) : null;
        review = new(request);
        maximumLikelihood = request.Methods.Contains(Method.Mle) ? new(Staged(request, Method.Mle), Likelihood, Fit) : null;
        PrepareBayes(request);
        alwaysFits = request.Workload != Workload.Replications || request.HasBalancedLoss
            || maximumLikelihood is not null || Chain is not null || Nuts is not null || approximations.Length > 0;
    }

    public Request Request { get; }

    /// <summary>What each outcome of a run belongs to.</summary>
    public IReadOnlyList<Estimator> Estimators { get; }

    /// <summary>The likelihood of the last sample.</summary>
    public Likelihood Likelihood { get; }

    /// <summary>The last sample's fit. Replications skip it where only exact posteriors of a sufficient statistic are asked for.</summary>
    public MaximumLikelihoodFit Fit { get; }

    /// <summary>The submodels that answer some of the rows.</summary>
    public IReadOnlyList<Delegation> Delegations => division?.Delegations ?? [];

    /// <summary>The exact Bayesian methods, if any is asked for.</summary>
    public PosteriorMethods? Posterior { get; private set; }

    /// <summary>The chain, if one is asked for.</summary>
    public McmcMethod? Chain { get; private set; }

    /// <summary>The methods that the No-U-Turn sampler answers, if any is asked for.</summary>
    public NutsMethods? Nuts { get; private set; }

    /// <summary>The posteriors that were sampled in the last run.</summary>
    public IEnumerable<ChainRecord> Records => (Nuts?.Posteriors ?? []).Select(posterior => posterior.Record).Append(Chain?.Record)
        .OfType<ChainRecord>().Where(record => record.Diagnostics.Count > 0);

    /// <summary>How far the posterior's tails were examined, where there are too many unknowns to look everywhere.</summary>
    public string? TailCheck =>
        (Nuts?.Posteriors[0].Existence ?? Chain?.Existence ?? approximations.FirstOrDefault()?.Existence)?.Extent;

    /// <summary>The log-likelihood at its maximum; NaN if there is none, or if the sample is known only by its statistic.</summary>
    public double LogLikelihood => Likelihood.IsStatisticOnly ? double.NaN : Fit.LogLikelihood;

    /// <summary>What concerns the whole of the last run. An outcome may have a warning of its own.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Writes an outcome for each of <see cref="Estimators"/>. The key and the replication choose the random streams.</summary>
    /// <exception cref="EBayesException">An observation lies outside the distribution's support.</exception>
    public void Run(LifeData data, StreamKey key, long replication, Span<Outcome> outcomes)
    {
        if (data.HasEntrants || data.Plan?.AdmitsUnits == true)
            RequestCheck.ValidateForRecords(Request);
        if (data.Plan?.RunsInSets == true)
            RequestCheck.ValidateForSets(Request);
        Likelihood.Load(data);
        if (Likelihood.Data.Impossible is { } impossible)
            throw OutsideSupport(impossible);
        if (division?.TryRun(data, key, replication, Fit) != true)
        {
            if (alwaysFits || Likelihood.Statistic is null)
                Fit.Run(Likelihood);
            else
                Fit.Clear();
        }

        warnings.Clear();
        if (Likelihood.Data.IsMisread)
            warnings.Add(AsPublishedWarning);
        if (Fit.Warning is { } warning)
            warnings.Add(warning);

        Estimate(data, key, replication, division is null ? outcomes : division.RestOutcomes);
        division?.Merge(outcomes, warnings);
        Request.Watch.Report(1);
    }

    /// <summary>
    /// The marginal posterior behind a row of the last run, if an exact method found it. It is valid until the next call.
    /// </summary>
    public Cumulative? Marginal(int row) => Delegations.LastOrDefault(each => each.Rows[row] >= 0) is { } part
        ? part.Analysis.Marginal(part.Rows[row])
        : Posterior?.Distribution(division?.RestRow(row) ?? row);

    /// <summary>The priors that empirical Bayes chose for the last sample, within one hyperprior's range.</summary>
    /// <remarks>A part that is solved apart has the last word, since it needs no chain.</remarks>
    public IEnumerable<(int Parameter, Prior Prior)> Chosen(Hyperprior hyperprior) => (
        from choice in (Posterior?.Choices ?? []).Concat(Nuts?.Choices ?? [])
        where choice.Hyperprior == hyperprior && choice.Failure is null
        from each in hyperprior.Terms.Index()
        select (each.Item.Parameter, new Prior(each.Item.Prior, choice.Constants.AsSpan(2 * each.Index, 2))))
        .Concat(Delegations.SelectMany(each => each.Chosen(hyperprior)))
        .GroupBy(each => each.Item1, (_, found) => found.Last()).OrderBy(each => each.Item1);

    private void Estimate(LifeData data, StreamKey key, long replication, Span<Outcome> outcomes)
    {
        sample.Load(data, key, replication);
        maximumLikelihood?.Estimate(data, key, replication, outcomes);
        own.Anchors?.Load(Fit);
        if (own.Model.Edges is not (-1, -1) && own.Methods.Any(method => method != Method.Mle))
            PrepareBayes(RequestCheck.Confined(own, Likelihood.Data));
        Posterior?.Estimate(Likelihood, Fit.Regular, outcomes);
        foreach (ApproximationMethod approximation in approximations)
            approximation.Estimate(Likelihood, Fit.Regular, outcomes);
        Chain?.Estimate(Likelihood, Fit.Regular, key, replication, outcomes);
        Nuts?.Estimate(Likelihood, Fit.Regular, key, replication, outcomes);
        own.Anchors?.Review(outcomes);
        review.Apply(Likelihood, Fit, outcomes);
        forecast?.Estimate(data, key, replication, outcomes);
    }

    private void PrepareBayes(Request request)
    {
        List<ApproximationMethod> approximate = [];
        (Posterior, Chain, Nuts) = (null, null, null);
        foreach (Method method in request.Methods.Where(method => method != Method.Mle))
        {
            if (method == Method.Mcmc)
                Chain ??= new(Staged(request, method));
            else if (method is Method.Lindley or Method.TierneyKadane)
                approximate.Add(new(request, method));
            else if (request.UsesNuts(method))
                Nuts ??= new(Staged(request, method), [.. request.Methods.Where(request.UsesNuts)]);
            else
                Posterior ??= new(Staged(request, method));
        }

        approximations = [.. approximate];
    }

    private Request Staged(Request request, Method method) =>
        request.Watch.Progress is null ? request : request with { Watch = Stage(method) };

    /// <summary>A method's part of the work: maximum likelihood runs first, then the quadratures, and the chains last.</summary>
    private Watch Stage(Method method)
    {
        int Turn(Method method) => method == Method.Mle ? 0 : method == Method.Mcmc ? 2 : own.UsesNuts(method) ? 3 : 1;

        int[] turns = [.. own.Methods.Where(each => each != Method.Mle || Request.Resamples).Select(Turn).Distinct()];
        return own.Watch.Part(turns.Count(turn => turn < Turn(method)), Math.Max(1, turns.Length));
    }

    private EBayesException OutsideSupport(Observation observation)
    {
        (double lower, double upper, _) = observation;
        string seen = lower.Equals(upper) ? Invariant($"failed at {lower}")
            : double.IsPositiveInfinity(upper) ? Invariant($"was still running at {lower}")
            : double.IsNegativeInfinity(lower) ? Invariant($"had failed by {upper}")
            : Invariant($"failed between {lower} and {upper}");
        return new($"a unit {seen}, but {RequestCheck.Needs(Request.Model, Likelihood.Data)}");
    }
}
