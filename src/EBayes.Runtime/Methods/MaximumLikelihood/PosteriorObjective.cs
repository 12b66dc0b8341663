using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Priors;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.MaximumLikelihood;

/// <summary>The log posterior as a function to maximise, and the search for its heaviest mode.</summary>
/// <param name="request">The model and its priors.</param>
/// <param name="unconstrained">Whether to take the density of the unconstrained coordinates, not of the declared parameters.</param>
internal sealed class PosteriorObjective(Request request, bool unconstrained) : Objective
{
    private readonly LogPosterior posterior = request.CreatePosterior();
    private readonly int[] unknowns = request.Model.Unknowns;
    private readonly double[] start = [.. request.Known], nearest = [.. request.Known];
    private readonly double[] best = [.. request.Known], seed = [.. request.Known];
    private readonly double[] bestCovariance = new double[request.Known.Length * request.Known.Length];
    private double bestLogMass;

    /// <inheritdoc cref="LogPosterior.Bounds"/>
    public Bounds[] Bounds => posterior.Bounds;

    /// <summary>Whether the last search met another mode that counts, or left the one nearest to the likelihood's maximum.</summary>
    public bool HasSeveralModes { get; private set; }

    /// <summary>Whether a search could find a second mode: the likelihood has one, or a prior conflicts with its maximum.</summary>
    /// <remarks>Another mode gains on that maximum only what the priors do, so their heights there spare most samples the search.</remarks>
    public bool MayHaveSeveralModes(MaximumLikelihoodFit fit) =>
        fit.Rivals.Count > 0 || Scalar.Any(Conflicts(Lane.Vectors<Scalar>(fit.Parameters)));

    /// <summary>The mask of lanes whose point conflicts with some prior.</summary>
    public T Conflicts<T>(ReadOnlySpan<T> points) where T : struct, IReal<T>
    {
        T conflicts = 0;
        foreach (MarginalPrior prior in posterior.Priors)
            conflicts |= prior.Conflicts(points[prior.Parameter]);
        return conflicts;
    }

    /// <summary>Finds the heaviest mode for a sample, with a finder made for <see cref="Bounds"/>. The fit need not exist.</summary>
    public ModeStatus FindMode(Likelihood sample, MaximumLikelihoodFit fit, ModeFinder finder)
    {
        (posterior.Likelihood, HasSeveralModes) = (sample, false);
        ModeStatus status = fit.Exists ? Climb(fit.Parameters, finder) : ModeStatus.NoStart;
        for (int rank = 0; status != ModeStatus.Found && rank < Math.Min(sample.Starts.Count, Starts.Usual); rank++)
            status = Climb(sample.Starts[rank], finder);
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

    public override void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet) =>
        posterior.Derivatives(parameters, unconstrained, jet);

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
        foreach (MarginalPrior prior in posterior.Priors)
        {
            int i = prior.Parameter;
            ReadOnlySpan<Bump> peaks = prior.Modes is { } modes ? modes.Beside(Bounds[i].ToFree(nearest[i])) : [];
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
