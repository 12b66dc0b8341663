using EBayes.Decisions;
using EBayes.Hyperpriors;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Posteriors.Marginals;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Posteriors;

/// <summary>Answers a request's rows for the exact Bayesian methods: bayes, e-bayes and hierarchical.</summary>
internal sealed class PosteriorMethods
{
    private readonly List<Posterior> posteriors = [];
    private readonly List<(int Parameter, Hyperprior? Hierarchical)> keys = [];
    private readonly List<RowGroup> groups = [];
    private readonly Watch watch;

    /// <exception cref="EBayesException">A hyperprior cannot be normalised.</exception>
    public PosteriorMethods(Request request)
    {
        watch = request.Watch;
        Estimator[] estimators = request.Estimators();
        Decision[]? decisions = null;

        // The rows of one target and method are consecutive, by loss and then by hyperprior.
        for (int first = 0, size; first < estimators.Length; first += size)
        {
            (Target target, Method method, _, Hyperprior? any) = estimators[first];
            int width = any is null ? 1 : request.Hyperpriors.Count, place = 0;
            size = method == Method.Mle ? 1 : request.Losses.Count * width;
            if (method is not (Method.Bayes or Method.EBayes or Method.Hierarchical))
                continue;
            while (request.Targets[place] != target)
                place++;
            decisions ??= [.. request.Losses.Select(loss => new Decision(loss))];
            for (int column = 0; column < width; column++)
            {
                int[] rows = new int[decisions.Length];
                for (int i = 0; i < rows.Length; i++)
                    rows[i] = first + i * width + column;
                groups.Add(Group(request, estimators[first + column], place, rows, decisions));
            }
        }
    }

    /// <summary>Fills these methods' rows, and no others. The fit need not exist.</summary>
    public void Estimate(Likelihood likelihood, MaximumLikelihoodFit fit, Span<Outcome> outcomes)
    {
        foreach (Posterior posterior in posteriors)
            posterior.Load(likelihood, fit);
        for (int i = 0; i < groups.Count; i++)
        {
            watch.Report((double)i / groups.Count);
            groups[i].Fill(outcomes);
        }
    }

    /// <summary>
    /// The marginal posterior behind a row of the last answer, for its density and quantiles; for E-Bayes, the mixture.
    /// Null if the row has none. It is valid until the next call.
    /// </summary>
    public Cumulative? Distribution(int row) => groups.Find(group => group.Rows.Contains(row))?.Marginal();

    private RowGroup Group(Request request, Estimator estimator, int target, int[] rows, Decision[] decisions)
    {
        // Every hyperprior on a parameter reweights the same family of posteriors.
        Hyperprior? hyperprior = estimator.Hyperprior;
        (int Parameter, Hyperprior? Hierarchical) key =
            (hyperprior?.Parameter ?? -1, estimator.Method == Method.Hierarchical ? hyperprior : null);
        int index = keys.IndexOf(key);
        if (index < 0)
        {
            index = keys.Count;
            keys.Add(key);
            posteriors.Add(new(request, key.Parameter, key.Hierarchical is null ? null : new(key.Hierarchical)));
        }

        return estimator.Method == Method.EBayes
            ? new EBayesRows(request, posteriors[index], new ProductRule(hyperprior!), target, rows, decisions)
            : new BayesRows(request, posteriors[index], target, rows, decisions);
    }
}
