using EBayes.Decisions;
using EBayes.Hyperpriors;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Posteriors.Marginals;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Posteriors;

/// <summary>Answers a request's rows for the exact Bayesian methods: bayes, and those that take a hyperprior.</summary>
internal sealed class PosteriorMethods
{
    private readonly List<Source> sources = [];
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
            if (!method.IsExact())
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

    /// <summary>What empirical Bayes chose for the last sample, under each hyperprior.</summary>
    public IEnumerable<EmpiricalChoice> Choices => sources.Select(source => source.Choice).OfType<EmpiricalChoice>();

    /// <summary>Fills these methods' rows, and no others. The fit need not exist.</summary>
    public void Estimate(Likelihood likelihood, MaximumLikelihoodFit fit, Span<Outcome> outcomes)
    {
        foreach (Source source in sources)
            source.Load(likelihood, fit);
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
        // For E-Bayes, all hyperpriors on the same priors reweight one family of posteriors.
        (_, Method method, _, Hyperprior? hyperprior) = estimator;
        Source? source = sources.Find(each => each.Method == method
            && (method == Method.EBayes ? each.Hyperprior!.SharesPriors(hyperprior!) : each.Hyperprior == hyperprior));
        if (source is null)
            sources.Add(source = new(method, hyperprior, new(request, hyperprior, method == Method.Hierarchical)));
        return method == Method.EBayes
            ? new EBayesRows(request, source.Posterior, new ProductRule(hyperprior!), target, rows, decisions)
            : new BayesRows(request, source.Posterior, target, rows, decisions, source.Choice);
    }

    /// <summary>A posterior, with the method and the first hyperprior that it serves.</summary>
    private sealed record Source(Method Method, Hyperprior? Hyperprior, Posterior Posterior)
    {
        private readonly EmpiricalChoice.Evidence evidence = Posterior.LogEvidence;

        public EmpiricalChoice? Choice { get; } = Method == Method.EmpiricalBayes ? new(Hyperprior!) : null;

        public void Load(Likelihood likelihood, MaximumLikelihoodFit fit)
        {
            Posterior.Load(likelihood, fit);
            if (Choice is null)
                return;
            Posterior.Density.Budget = RowGroup.Budget;
            Choice.Reset();
            Choice.Climb(evidence);
            if (Choice.Failure is null)
                Posterior.SetPrior(PriorConstants.Of(Choice.Constants));
        }
    }
}
