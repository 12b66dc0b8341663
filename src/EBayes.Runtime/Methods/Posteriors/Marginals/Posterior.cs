using EBayes.Compiled;
using EBayes.Functions;
using EBayes.Hyperpriors;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Finiteness;
using EBayes.Posteriors.Grids;
using EBayes.Prediction;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Posteriors.Marginals;

/// <summary>The posterior of one sample after another: closed where prior and likelihood are conjugate, else by quadrature.</summary>
internal sealed class Posterior
{
    private readonly GridSequence sequence;
    private readonly TargetPosterior[] general;
    private readonly TargetPosterior[] conjugate;
    private readonly Derived[] derived;
    private readonly ConjugatePosterior? closed;
    private readonly (double Shape, double Rate, double Power)? gammaPrior;
    private readonly (BetaPosterior Posterior, double A, double B)? beta;
    private readonly double[] point;
    private GammaLikelihood gamma;

    /// <param name="request">The request, with one or two unknowns.</param>
    /// <param name="openParameter">The parameter whose declared prior gives way to a gamma or a hierarchical one, or −1.</param>
    /// <param name="hierarchical">The hierarchical prior, if it is that.</param>
    public Posterior(Request request, int openParameter = -1, HierarchicalPrior? hierarchical = null)
    {
        Density = new(request, openParameter, hierarchical);
        Convergence = new(Density);
        sequence = new(Density, Convergence);
        (general, conjugate) = (new TargetPosterior[request.Targets.Count], new TargetPosterior[request.Targets.Count]);
        (derived, point) = (new Derived[general.Length], [.. request.Known]);
        if (Density.Axes is [{ Bounds: { Lower: 0, HasUpper: false } } axis] && hierarchical is null)
            gammaPrior = openParameter >= 0 ? (0, 0, 1) : axis.Prior.AsGamma();

        if (gammaPrior is not null && Array.Find(Density.Estimands, estimand => estimand.Axis == 0) is { } parameter)
            closed = new(sequence, parameter);
        if (Density.Axes is [var only] && openParameter < 0 && only.Prior.AsBeta() is var (a, b)
            && Array.Find(Density.Estimands, estimand => estimand.Axis == 0) is { } chance)
            beta = (new(sequence, chance), a, b);
        foreach (Estimand estimand in Density.Estimands)
        {
            general[estimand.Index] =
                estimand.IsRandom ? new PredictivePosterior(sequence, estimand) : new TargetPosterior(sequence, estimand);
            if (closed is not null && estimand.Axis != 0 && estimand.Function.IsMonotone)
                derived[estimand.Index].Monotone = new MonotonePosterior(sequence, estimand, closed);
        }
    }

    public PosteriorDensity Density { get; }

    public Convergence Convergence { get; }

    public bool IsConjugate { get; private set; }

    /// <summary>Whether the posterior of the one unknown is a beta.</summary>
    public bool IsBeta { get; private set; }

    /// <summary>
    /// Whether the sample is reduced to r and T, so that a study may tabulate the answers, which must then be smooth in T.
    /// </summary>
    public bool IsReduced { get; private set; }

    private double TypicalMultiplier => gamma.Total > 0 ? (gamma.Count + 1) / gamma.Total : 1;

    /// <summary>The posterior of the target at this place in the request.</summary>
    public TargetPosterior this[int target] => IsConjugate ? conjugate[target]
        : IsBeta && general[target].Estimand.Axis == 0 ? beta!.Value.Posterior
        : general[target];

    public void Load(Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        Density.Load(likelihood, fit);
        Convergence.Clear();
        sequence.Clear();
        (gamma, IsReduced) = (likelihood.Gamma.GetValueOrDefault(), likelihood.Statistic is not null);

        IsBeta = beta is not null && likelihood.Beta is not null;
        if (beta is var (shapes, a, b) && likelihood.Beta is var (events, others))
            (shapes.A, shapes.B) = (a + events, b + others);

        // With no rate, a prior is a gamma in every power of the parameter.
        double power = likelihood.Gamma?.Power ?? double.NaN;
        IsConjugate = closed is not null && gammaPrior is { } prior && double.IsFinite(power)
            && (prior.Power == power || (prior.Rate == 0 && Density.OpenAxis < 0));
        if (!IsConjugate)
            return;

        point[likelihood.Model.Unknowns[0]] = Math.Pow(TypicalMultiplier, 1 / power);
        foreach (Estimand estimand in Density.Estimands)
            conjugate[estimand.Index] = estimand.Axis == 0 ? closed! : Derive(estimand, likelihood.Form?.Tail);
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

    public bool IsProper() => IsConjugate ? closed!.IsProper : IsBeta ? beta!.Value.Posterior.IsProper : Convergence.IsProper();

    /// <summary>θ^(shape − 1) dθ is φ^(shape / power − 1) dφ for φ = θ^power, and the likelihood is φ^r · e^(−φT).</summary>
    private void Update(double shape, double rate, double power)
    {
        (closed!.Shape, closed.Rate, closed.Power) = (gamma.Count + shape / power, gamma.Total + rate, power);
        foreach ((_, ConjugatePosterior? scaled, _, double kappa) in derived)
        {
            if (scaled is not null)
                (scaled.Shape, scaled.Rate, scaled.Power) = (closed.Shape, closed.Rate / kappa, 1);
        }
    }

    /// <summary>The posterior of a function of the parameter. Its κ is read from its value at a typical m.</summary>
    private TargetPosterior Derive(Estimand estimand, Tail? form)
    {
        ref Derived kinds = ref derived[estimand.Index];
        FormLink link = form is { } tail && estimand.Function.Constant is null ? estimand.Function.LinkTo(tail) : FormLink.Other;
        double log = link == FormLink.Other ? double.NaN : estimand.Function.LogValue(point);
        kinds.Kappa = (link == FormLink.Proportional ? Math.Exp(log) : link == FormLink.Decay ? -log : -LogSpace.Complement(log))
            / TypicalMultiplier;

        // Only a tail's form orders every such function, and a κ near the limits of a double is left to quadrature in logarithms.
        if (kinds.Kappa is not (> 1e-280 and < 1e280) || kinds.Kappa * TypicalMultiplier is not (> 1e-280 and < 1e280)
            || gamma.Total is > 1e140 or (> 0 and < 1e-140))
            return (form is null ? null : kinds.Monotone) ?? general[estimand.Index];
        if (link == FormLink.Proportional)
            return kinds.Scaled ??= new(sequence, estimand);

        kinds.Decay ??= new(sequence, estimand, closed!);
        (kinds.Decay.Kappa, kinds.Decay.IsComplement) = (kinds.Kappa, link == FormLink.Saturation);
        return kinds.Decay;
    }

    /// <summary>The posteriors that a function of the parameter may have, with the κ of its link to m.</summary>
    private record struct Derived(TargetPosterior? Monotone, ConjugatePosterior? Scaled, DecayPosterior? Decay, double Kappa);
}
