using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Requests;

namespace EBayes.Mcmc;

/// <summary>Where a sample's chain starts, and the variances of its proposals, for each unknown.</summary>
internal sealed class ChainStart(Request request)
{
    private readonly int[] unknowns = request.Unknowns();
    private readonly Bounds[] bounds = Bounds.OfPosterior(request);
    private readonly (PosteriorObjective Objective, ModeFinder Finder)?[] searches = [null, null];

    public double[] Values { get; } = new double[request.Unknowns().Length];

    public double[] Variances { get; } = new double[request.Unknowns().Length];

    /// <summary>
    /// Takes the ML estimate, or the posterior mode if there is none that the priors allow. Where that mode lies on a boundary,
    /// the one on the unconstrained scale still exists.
    /// </summary>
    public bool TryFind(Likelihood likelihood, MaximumLikelihoodFit fit) =>
        (fit.Exists && TryTake(fit.Parameters, fit.CovarianceMatrix))
        || TryMode(likelihood, fit, unconstrained: false)
        || TryMode(likelihood, fit, unconstrained: true);

    private bool TryMode(Likelihood likelihood, MaximumLikelihoodFit fit, bool unconstrained)
    {
        (PosteriorObjective objective, ModeFinder finder) = searches[unconstrained ? 1 : 0] ??= NewSearch(unconstrained);
        return objective.FindMode(likelihood, fit, finder) == ModeStatus.Found && TryTake(finder.Point, finder.Covariance);
    }

    private (PosteriorObjective, ModeFinder) NewSearch(bool unconstrained) => (new(request, unconstrained), new(unknowns, bounds));

    private bool TryTake(ReadOnlySpan<double> point, ReadOnlySpan<double> covariance)
    {
        for (int i = 0; i < unknowns.Length; i++)
        {
            (Values[i], Variances[i]) = (point[unknowns[i]], covariance[unknowns[i] * (point.Length + 1)]);
            if (!bounds[unknowns[i]].Contains(Values[i]) || Variances[i] is not (> 0 and < double.PositiveInfinity))
                return false;
        }

        return true;
    }
}
