using EBayes.Hyperpriors;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Finiteness;
using EBayes.Posteriors.Grids;
using EBayes.Requests;

namespace EBayes.Posteriors.Marginals;

/// <summary>The posterior of one sample after another: closed where prior and likelihood are conjugate, else by quadrature.</summary>
internal sealed class Posterior
{
    private readonly GridSequence sequence;
    private readonly TargetPosterior[] general;
    private readonly TargetPosterior[] conjugate;
    private readonly ConjugatePosterior? closed;
    private readonly (double Shape, double Rate, double Power)? gammaPrior;
    private Statistic statistic;

    /// <param name="request">The request, with one or two unknowns.</param>
    /// <param name="openParameter">The parameter whose declared prior gives way to a gamma or a hierarchical one, or −1.</param>
    /// <param name="hierarchical">The hierarchical prior, if it is that.</param>
    public Posterior(Request request, int openParameter = -1, HierarchicalPrior? hierarchical = null)
    {
        Density = new(request, openParameter, hierarchical);
        Convergence = new(Density);
        sequence = new(Density, Convergence);
        (general, conjugate) = (new TargetPosterior[request.Targets.Count], new TargetPosterior[request.Targets.Count]);
        if (Density.Axes is [{ Bounds: { Lower: 0, HasUpper: false } } axis] && hierarchical is null)
            gammaPrior = openParameter >= 0 ? (0, 0, 1) : axis.Prior.AsGamma();

        if (gammaPrior is not null && Array.Find(Density.Estimands, estimand => estimand.Axis == 0) is { } parameter)
            closed = new(sequence, parameter);
        foreach (Estimand estimand in Density.Estimands)
        {
            general[estimand.Index] = new(sequence, estimand);
            conjugate[estimand.Index] = closed is null ? general[estimand.Index]
                : estimand.Axis == 0 ? closed
                : estimand.Function.IsMonotone ? new MonotonePosterior(sequence, estimand, closed) : general[estimand.Index];
        }
    }

    public PosteriorDensity Density { get; }

    public Convergence Convergence { get; }

    public bool IsConjugate { get; private set; }

    /// <summary>
    /// Whether the sample is reduced to r and T, so that a study may tabulate the answers, which must then be smooth in T.
    /// </summary>
    public bool IsReduced { get; private set; }

    /// <summary>The posterior of the target at this place in the request.</summary>
    public TargetPosterior this[int target] => IsConjugate ? conjugate[target] : general[target];

    public void Load(Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        Density.Load(likelihood, fit);
        Convergence.Clear();
        sequence.Clear();
        (statistic, IsReduced) = (likelihood.Statistic.GetValueOrDefault(), likelihood.Statistic is not null);

        // With no rate, a prior is a gamma in every power of the parameter.
        double power = likelihood.Form?.Power ?? double.NaN;
        IsConjugate = closed is not null && gammaPrior is { } prior && double.IsFinite(power)
            && (prior.Power == power || (prior.Rate == 0 && Density.OpenAxis < 0));
        if (IsConjugate)
            Update(gammaPrior!.Value.Shape, gammaPrior.Value.Rate, power);
    }

    /// <summary>Puts a gamma prior on the open parameter.</summary>
    public void SetPrior(double shape, double rate)
    {
        Density.Gamma = (shape, rate);
        if (IsConjugate)
            Update(shape, rate, 1);
    }

    /// <summary>Like <see cref="SetPrior"/>; false if the posterior is then improper, or the budget of work is spent.</summary>
    public bool TrySetPrior(double shape, double rate)
    {
        SetPrior(shape, rate);
        return Density.Budget > 0 && IsProper();
    }

    public bool IsProper() => IsConjugate ? closed!.IsProper : Convergence.IsProper();

    /// <summary>θ^(shape − 1) dθ is φ^(shape / power − 1) dφ for φ = θ^power, and the likelihood is φ^r · e^(−φT).</summary>
    private void Update(double shape, double rate, double power) =>
        (closed!.Shape, closed.Rate, closed.Power) = (statistic.Failures + shape / power, statistic.Total + rate, power);
}
