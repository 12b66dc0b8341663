using EBayes.Cli.Reading;
using EBayes.Inference;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;

namespace EBayes.Cli.Fitting;

/// <summary>One request answered on one data set.</summary>
/// <param name="Request">What was asked.</param>
/// <param name="Data">What it was asked of.</param>
/// <param name="Seed">The seed of the chain and the bootstrap.</param>
/// <param name="Analysis">The analysis as it finished, with its likelihood, posterior and chain.</param>
/// <param name="Rows">Each estimator with what it gave.</param>
internal sealed record FitResult(Request Request, DataSet Data, long Seed, Analysis Analysis, IReadOnlyList<FitRow> Rows)
{
    public bool HasEstimate => Rows.Any(row => row.Outcome.Undefined is null);

    /// <summary>Whether the data limit some target on one side, though it has no estimate.</summary>
    public bool HasBound => Rows.Any(row => row.Estimator.Method == Method.Mle && IntervalOf(row) is not null);

    /// <summary>The chain's diagnostics for each unknown; none if no chain ran.</summary>
    public IReadOnlyList<ChainDiagnostics> Chain => Analysis.Chain?.Diagnostics ?? [];

    public IEnumerable<string> Warnings => Analysis.Warnings.Concat(Rows.Select(row => row.Outcome.Warning).OfType<string>()).Distinct();

    /// <exception cref="EBayesException">The request makes no sense, or a time lies outside the distribution's support.</exception>
    public static FitResult Compute(Request request, DataSet data, long seed)
    {
        var analysis = new Analysis(request with { Workload = Workload.Single });
        if (data.FindOutsideSupport(request.Model.Distribution, request.Known) is { } error)
            throw error;
        var outcomes = new Outcome[analysis.Estimators.Count];
        analysis.Run(data.Data, StreamKey.FromSeed(seed), replication: 0, outcomes);
        return new(request, data, seed, analysis, [.. analysis.Estimators.Select((estimator, i) => new FitRow(estimator, outcomes[i]))]);
    }

    /// <summary>The first estimator of a target.</summary>
    public FitRow Row(Target target) => Rows.First(row => row.Estimator.Target == target);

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
