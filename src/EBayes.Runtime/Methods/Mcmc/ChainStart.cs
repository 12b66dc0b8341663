using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc.Sampling;
using EBayes.Models;
using EBayes.Priors;
using EBayes.Requests;

namespace EBayes.Mcmc;

/// <summary>Where a sample's chain starts, and how far it steps.</summary>
/// <remarks>
/// The usual start is the ML estimate, with normal proposals of its variance. That fails where the priors say much more than the data:
/// the estimate may lie a hundred orders of magnitude from the posterior, or at a mode that holds none of its mass. The chain then
/// starts at the heaviest posterior mode, and steps on the unconstrained scale, on which the density is bounded and a mode exists.
/// </remarks>
internal sealed class ChainStart(Request request)
{
    /// <summary>The most that the log posterior at the ML estimate may lie below its peak, besides a half for each unknown.</summary>
    private const double MostDrop = 4;

    /// <summary>The greatest factor between an ML variance and the posterior's.</summary>
    private const double MostRatio = 16;

    /// <summary>The best step for a normal density, in standard deviations (Gelman, Roberts and Gilks).</summary>
    private const double BestStep = 2.4;

    private readonly int[] unknowns = request.Unknowns;
    private readonly Bounds[] bounds = request.CreatePosterior().Bounds;
    private readonly MarginalPrior[] priors = request.CreatePosterior().Priors;
    private readonly double[] jet = new double[request.Model.Layout.Length(2)];
    private readonly PosteriorObjective posterior = new(request, unconstrained: true);
    private ModeFinder? finder;

    public Departure<Scalar>[] Unknowns { get; } = new Departure<Scalar>[request.Unknowns.Length];

    /// <summary>Whether the last sample's posterior was found to have a mode besides the one at which the chain starts.</summary>
    public bool HasSeveralModes { get; private set; }

    /// <summary>Fills <see cref="Unknowns"/>, unless neither the likelihood nor the posterior has a maximum.</summary>
    public bool TryFind(Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        bool hasEstimate = fit.Exists && IsUsable(fit.Parameters, fit.CovarianceMatrix);
        bool suits = hasEstimate && !IsNearPole(fit);
        bool hasMode = (!suits || !PriorsAreMild(fit) || posterior.MayHaveSeveralModes(fit)) && FindsMode(likelihood, fit);
        HasSeveralModes = hasMode && posterior.HasSeveralModes;
        if (hasMode && (!suits || HasSeveralModes || !IsPlausible(fit)))
        {
            TakeMode(likelihood.Layout);
            return true;
        }

        for (int a = 0; a < unknowns.Length && hasEstimate; a++)
            Unknowns[a] = new(fit.Parameters[unknowns[a]], fit.StandardError(unknowns[a]), 0);
        return hasEstimate;
    }

    private bool IsUsable(ReadOnlySpan<double> point, ReadOnlySpan<double> covariance)
    {
        foreach (int i in unknowns)
        {
            if (!bounds[i].Contains(point[i]) || covariance[i * (point.Length + 1)] is not (> 0 and < double.PositiveInfinity))
                return false;
        }

        return true;
    }

    /// <summary>Whether an end within two standard errors has a prior that is log-convex toward it, as one unbounded there is.</summary>
    private bool IsNearPole(MaximumLikelihoodFit fit)
    {
        for (int a = 0; a < unknowns.Length; a++)
        {
            int i = unknowns[a];
            double theta = fit.Parameters[i];
            double gap = Math.Min(theta - bounds[i].Lower, bounds[i].Upper - theta);
            if (gap < 2 * fit.StandardError(i) && priors[a].Curvature(theta) > 0)
                return true;
        }

        return false;
    }

    /// <summary>Whether the priors hardly move or narrow the likelihood near its maximum, by their derivatives there.</summary>
    private bool PriorsAreMild(MaximumLikelihoodFit fit)
    {
        double shift = 0, narrowing = 0;
        for (int a = 0; a < unknowns.Length; a++)
        {
            int i = unknowns[a];
            (double theta, double error) = (fit.Parameters[i], fit.StandardError(i));
            double curvature = priors[a].Curvature(theta) + bounds[i].LogJacobianCurvature(theta);
            shift += error * Math.Abs(priors[a].Slope<Scalar>(theta).Value + bounds[i].LogJacobianSlope(theta));
            narrowing += error * error * Math.Abs(curvature);
        }

        // The mode lies within `shift` standard errors, and the precision grows by the share `narrowing` at most.
        return shift < 2 && narrowing < 2;
    }

    private bool FindsMode(Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        finder ??= new(unknowns, bounds);
        return posterior.FindMode(likelihood, fit, finder) == ModeStatus.Found && IsUsable(finder.Point, finder.Covariance);
    }

    private bool IsPlausible(MaximumLikelihoodFit fit)
    {
        posterior.Evaluate(fit.Parameters, jet);
        bool plausible = finder!.Value - jet[0] < MostDrop + 0.5 * unknowns.Length;
        foreach (int i in unknowns)
            plausible &= Math.Abs(Math.Log(fit.Covariance(i, i) / finder.Covariance[i * (bounds.Length + 1)])) < Math.Log(MostRatio);
        return plausible;
    }

    /// <summary>A step moves one unknown with the others held, so it is scaled by the conditional standard deviation.</summary>
    private void TakeMode(DerivativeLayout layout)
    {
        posterior.Evaluate(finder!.Point, jet);
        for (int a = 0; a < unknowns.Length; a++)
        {
            int i = unknowns[a];
            double mode = finder.Point[i];
            double step = BestStep / Math.Sqrt(-jet[layout.Second(i, i)]) / bounds[i].Jacobian(mode);
            Unknowns[a] = new(mode, Math.Sqrt(finder.Covariance[i * (bounds.Length + 1)]), step);
        }
    }
}
