using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.MaximumLikelihood;

/// <summary>ln(likelihood · prior), whose maximum is the posterior mode. An unknown without a prior has a flat one.</summary>
internal sealed class PosteriorObjective : Objective
{
    private readonly Prior[] priors;
    private readonly PriorKernel<Scalar>?[] kernels;
    private readonly int[] unknowns;
    private readonly bool unconstrained;
    private readonly StartSearch search;
    private readonly double[] start;
    private readonly double[] nearest, best, bestCovariance, seed;
    private readonly PriorModes?[] priorModes;
    private Likelihood? likelihood;
    private double bestLogMass;

    /// <param name="request">The unknowns and their priors.</param>
    /// <param name="unconstrained">Whether to take the density of the unconstrained coordinates, not of the declared parameters.</param>
    public PosteriorObjective(Request request, bool unconstrained)
    {
        this.unconstrained = unconstrained;
        unknowns = request.Unknowns();
        Bounds = Likelihoods.Bounds.OfPosterior(request);
        priors = new Prior[Bounds.Length];
        kernels = new PriorKernel<Scalar>?[Bounds.Length];
        search = new(request);
        (start, nearest, best, seed) = (NewPoint(), NewPoint(), NewPoint(), NewPoint());
        (bestCovariance, priorModes) = (new double[Bounds.Length * Bounds.Length], new PriorModes?[Bounds.Length]);
        foreach (int i in unknowns)
        {
            if (request.Priors[i] is { } prior)
                (priors[i], kernels[i]) = (prior, prior.Model.Kernel<Scalar>());
        }
    }

    /// <summary>Each parameter's domain, narrowed to its prior's support.</summary>
    public Bounds[] Bounds { get; }

    /// <summary>Whether the last search met another mode that counts, or left the one nearest to the likelihood's maximum.</summary>
    public bool HasSeveralModes { get; private set; }

    /// <summary>Finds the heaviest mode for a sample, with a finder made for <see cref="Bounds"/>. The fit need not exist.</summary>
    public ModeStatus FindMode(Likelihood sample, MaximumLikelihoodFit fit, ModeFinder finder)
    {
        (likelihood, HasSeveralModes) = (sample, false);
        ModeStatus status = fit.Exists ? Climb(fit.Parameters, finder) : ModeStatus.NoStart;
        if (status != ModeStatus.Found)
            search.Run(sample);
        for (int rank = 0; status != ModeStatus.Found && rank < Math.Min(search.Count, StartSearch.Usual); rank++)
            status = Climb(search[rank], finder);
        return status == ModeStatus.Found && TriesOthers(fit, finder) ? Climb(best, finder) : status;
    }

    /// <summary>ln of Laplace's approximation to the integral about a mode of this function or a tilted one, less a constant.</summary>
    public double LogMass(ModeFinder finder)
    {
        double log = finder.Value + finder.LogDeterminant / 2;
        for (int a = 0; a < unknowns.Length && unconstrained; a++)
            log -= Math.Log(Bounds[unknowns[a]].Jacobian(finder.Point[unknowns[a]]));
        return log;
    }

    public override void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet)
    {
        likelihood!.Derivatives(2, parameters, jet);
        foreach (int i in unknowns)
        {
            double theta = parameters[i];
            ref double slope = ref jet[DerivativeLayout.First(i)];
            ref double curvature = ref jet[likelihood.Layout.Second(i, i)];
            if (kernels[i] is { } kernel)
            {
                jet[0] += kernel.LogDensity(theta, priors[i].Constants).Value;
                slope += kernel.Slope(theta, priors[i].Constants).Value;
                curvature += kernel.Curvature(theta, priors[i].Constants).Value;
            }

            if (unconstrained)
            {
                (double below, double above) = (theta - Bounds[i].Lower, Bounds[i].Upper - theta);
                jet[0] += Math.Log(Bounds[i].Jacobian(theta));
                slope += Bounds[i].LogJacobianSlope(theta);
                curvature -= 1 / (below * below) + 1 / (above * above);
            }
        }
    }

    private double[] NewPoint() => new double[Bounds.Length];

    /// <summary>Climbs from the likelihood's lesser maxima and from each conflicting prior's peaks. False if there are none.</summary>
    private bool TriesOthers(MaximumLikelihoodFit fit, ModeFinder finder)
    {
        finder.Point.CopyTo(nearest);
        Keep(finder);
        for (int rival = 0; rival < fit.Rivals.Count; rival++)
            Try(fit.Rivals.Point(rival), finder);

        Span<double> together = stackalloc double[nearest.Length];
        nearest.CopyTo(together);
        int conflicts = 0;
        foreach (int i in unknowns)
        {
            ReadOnlySpan<Bump> peaks = kernels[i] is null ? []
                : (priorModes[i] ??= PriorModes.Of(priors[i], Bounds[i])).Beside(Bounds[i].ToFree(nearest[i]));
            foreach (Bump peak in peaks)
            {
                nearest.CopyTo(seed, 0);
                seed[i] = Bounds[i].FromFree(peak.Centre);
                Try(seed, finder);
            }

            if (!peaks.IsEmpty)
                (together[i], conflicts) = (Bounds[i].FromFree(peaks[0].Centre), conflicts + 1);
        }

        if (conflicts > 1)
            Try(together, finder);
        return conflicts + fit.Rivals.Count > 0;
    }

    /// <summary>Modes are weighed by Laplace's approximation.</summary>
    private void Try(ReadOnlySpan<double> from, ModeFinder finder)
    {
        if (Climb(from, finder) != ModeStatus.Found || LocalMaxima.Coincide(finder.Point, best, bestCovariance))
            return;
        double gain = LogMass(finder) - bestLogMass;
        HasSeveralModes |= gain > Math.Log(1e-4);
        if (gain > 0)
            Keep(finder);
    }

    private void Keep(ModeFinder finder)
    {
        finder.Point.CopyTo(best);
        finder.Covariance.CopyTo(bestCovariance);
        bestLogMass = LogMass(finder);
    }

    private ModeStatus Climb(ReadOnlySpan<double> from, ModeFinder finder)
    {
        from.CopyTo(start);
        foreach (int i in unknowns)
            start[i] = Bounds[i].Contains(start[i]) ? start[i] : Bounds[i].FromFree(0);
        return finder.Maximise(this, start);
    }
}
