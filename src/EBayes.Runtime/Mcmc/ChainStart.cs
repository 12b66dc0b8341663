using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Requests;

namespace EBayes.Mcmc;

/// <summary>Where a single chain starts, and the variances of its proposals, for each unknown.</summary>
internal sealed class ChainStart
{
    private readonly Request request;
    private readonly int[] unknowns;
    private readonly (PosteriorObjective Objective, ModeFinder Finder)?[] searches = [null, null];

    public ChainStart(Request request)
    {
        this.request = request;
        unknowns = request.Unknowns();
        (Values, Variances) = (new double[unknowns.Length], new double[unknowns.Length]);
    }

    public double[] Values { get; }

    public double[] Variances { get; }

    public bool TryEstimate(MaximumLikelihoodFit fit) => fit.Exists && Take(fit.Parameters, fit.CovarianceMatrix);

    /// <summary>Takes the posterior mode. Where that lies on a boundary, the mode on the unconstrained scale still exists.</summary>
    public bool TryMode(Likelihood likelihood, MaximumLikelihoodFit fit, bool unconstrained)
    {
        (PosteriorObjective objective, ModeFinder finder) = searches[unconstrained ? 1 : 0] ??= NewSearch(unconstrained);
        return objective.FindMode(likelihood, fit, finder) == ModeStatus.Found && Take(finder.Point, finder.Covariance);
    }

    private (PosteriorObjective, ModeFinder) NewSearch(bool unconstrained)
    {
        PosteriorObjective objective = new(request, unconstrained);
        return (objective, new(unknowns, objective.Bounds));
    }

    private bool Take(ReadOnlySpan<double> point, ReadOnlySpan<double> covariance)
    {
        for (int i = 0; i < unknowns.Length; i++)
            (Values[i], Variances[i]) = (point[unknowns[i]], covariance[unknowns[i] * (point.Length + 1)]);
        return true;
    }
}
