using EBayes.Fitting;
using EBayes.Hypotheses;
using EBayes.Inference;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Results;

/// <summary>One request answered on one data set.</summary>
/// <param name="Request">What was asked.</param>
/// <param name="Data">What it was asked of.</param>
/// <param name="Seed">The seed of the chain and the bootstrap.</param>
/// <param name="Analysis">The analysis as it finished, with its likelihood, posterior and chain.</param>
/// <param name="Rows">Each estimator with what it gave.</param>
internal sealed record FitResult(Request Request, LifeSample Data, long Seed, Analysis Analysis, IReadOnlyList<FitRow> Rows)
{
    private const string WeightsAreNoUnits = "A bootstrap and a prediction take each row as one unit, whatever its weight. "
        + "If the weights count units, give their column as counts.";

    private readonly Lazy<List<LikelihoodRatio>> tests = new(() => LikelihoodRatios.Of(Analysis, Data.Data));

    public bool HasEstimate => Rows.Any(row => row.Outcome.Undefined is null);

    /// <summary>Whether the data limit some target on one side, though it has no estimate.</summary>
    public bool HasBound => Rows.Any(row => row.Estimator.Method == Method.Mle && IntervalOf(row) is not null);

    /// <summary>Each posterior that was sampled, in the order of the rows.</summary>
    public IReadOnlyList<ChainRecord> Chains =>
        [.. Rows.Select(row => Analysis.Records.FirstOrDefault(record => record.Answers(row.Estimator))).OfType<ChainRecord>().Distinct()];

    /// <summary>The priors that empirical Bayes chose, each with its hyperprior and the name of its unknown.</summary>
    public IEnumerable<(Hyperprior Hyperprior, string Name, Prior Prior)> ChosenPriors =>
        from hyperprior in Request.Methods.Contains(Method.EmpiricalBayes) ? Request.Hyperpriors : []
        from each in Analysis.Chosen(hyperprior)
        select (hyperprior, Request.Model.Parameters[each.Parameter].Name, each.Prior);

    /// <summary>The distribution at the maximum likelihood estimate; null if there is none, or if units differ.</summary>
    public Lifetime? Fitted =>
        Analysis.Fit.Exists && Request.Model.HasCommonLife
            ? new(new(Request.Model.Distribution, Catalogue.BuiltIn), [.. Analysis.Fit.Parameters])
            : null;

    public IEnumerable<string> Warnings =>
        Analysis.Warnings.Concat(Rows.Select(row => row.Outcome.Warning).OfType<string>()).Concat(Extrapolation.Warnings(Request))
            .Concat(CountsWeightedRows ? [WeightsAreNoUnits] : []).Concat(PriorCautions.Warnings(Request)).Distinct();

    /// <summary>
    /// A likelihood-ratio test of each term and of each parameter's sharing; none unless maximum likelihood is asked for.
    /// </summary>
    /// <remarks>They are made when first wanted, and use the analysis, which serves one thread.</remarks>
    public IReadOnlyList<LikelihoodRatio> Tests => Request.Methods.Contains(Method.Mle) ? tests.Value : [];

    private bool CountsWeightedRows => Data.Data.Table?.Weights is not null
        && (Request.Predicts || Request.ConfidenceInterval == Interval.Bootstrap);

    /// <exception cref="EBayesException">The request makes no sense, or a time lies outside the distribution's support.</exception>
    public static FitResult Compute(Request request, LifeSample data, long seed)
    {
        var analysis = new Analysis(request with { Workload = Workload.Single });
        if (data.Origin.FindOutsideSupport(request.Model.Distribution, request.Model.Life.Known) is { } error)
            throw error;
        var outcomes = new Outcome[analysis.Estimators.Count];
        analysis.Run(data.Data, StreamKey.FromSeed(seed), replication: 0, outcomes);
        return new(request, data, seed, analysis, [.. analysis.Estimators.Select((estimator, i) => new FitRow(estimator, outcomes[i]))]);
    }

    /// <summary>An interval, as in "95% interval 1.200 to 3.400".</summary>
    public static string IntervalText(Outcome outcome, double level) => double.IsNaN(outcome.Lower) || double.IsNaN(outcome.Upper)
        ? "no interval"
        : $"{Figure.Percent(level)} interval {Figure.Rounded(outcome.Lower, 4)} to {Figure.Rounded(outcome.Upper, 4)}";

    /// <summary>The first estimator of a target.</summary>
    public FitRow Row(Target target) => Rows.First(row => row.Estimator.Target == target);

    /// <summary>The same fit, whose further requests can be cancelled.</summary>
    public FitResult StoppedBy(CancellationToken stop) => this with { Request = Request with { Watch = new(null, stop) } };

    /// <summary>A row as programs see it, with the warnings of the whole fit.</summary>
    public Estimate EstimateOf(FitRow row) => new(row.Outcome, Analysis.Warnings.Count > 0 ? string.Join(' ', Analysis.Warnings) : null);

    /// <summary>The same fit with the estimators that pass a test; null if none does.</summary>
    public FitResult? Only(Func<Estimator, bool> keeps)
    {
        Estimator[] kept = [.. Rows.Select(row => row.Estimator).Where(keeps)];
        Request request = Request with
        {
            Methods = [.. kept.Select(each => each.Method).Distinct()],
            Losses = [.. kept.Select(each => each.Loss).OfType<Loss>().Distinct()],
            Hyperpriors = [.. kept.Select(each => each.Hyperprior).OfType<Hyperprior>().Distinct()],
        };
        return kept.Length == 0 ? null : this with { Request = request, Rows = [.. Rows.Where(row => keeps(row.Estimator))] };
    }

    /// <summary>The kind of a row's interval; null if it has none.</summary>
    public Interval? IntervalOf(FitRow row) => double.IsNaN(row.Outcome.Lower) && double.IsNaN(row.Outcome.Upper) ? null
        : row.Estimator.Method == Method.Mle ? Request.ConfidenceInterval : Request.CredibleInterval;
}

/// <summary>An estimator with what it gave.</summary>
internal sealed record FitRow(Estimator Estimator, Outcome Outcome)
{
    /// <summary>How the value was found, in words; null if there is none.</summary>
    public string? Computation => Outcome.Undefined is not null ? null : Outcome.Computation switch
    {
        Requests.Computation.ClosedForm => "closed form",
        Requests.Computation.Newton => "Newton's method",
        Requests.Computation.Quadrature => "quadrature",
        Requests.Computation.NumericalMinimum => "numerical minimum",
        Requests.Computation.Approximation => "approximation",
        Requests.Computation.Chain => "chain",
        _ => null,
    };
}
