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
using EBayes.Priors;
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
    private readonly BetaPosterior? beta;
    private readonly (double Shape, double Rate, double Power)? gammaPrior;
    private readonly double[] point;
    private GammaLikelihood gamma;
    private BetaLikelihood counts;

    /// <param name="request">The request, with one or two unknowns.</param>
    /// <param name="hyperprior">The hyperprior whose priors replace declared ones, if any.</param>
    /// <param name="isHierarchical">Whether those are averaged over it. If not, <see cref="SetPrior"/> gives their constants.</param>
    public Posterior(Request request, Hyperprior? hyperprior = null, bool isHierarchical = false)
    {
        Density = new(request, hyperprior, isHierarchical);
        MovesSupport = !isHierarchical && hyperprior?.Terms.Any(term => term.MovesSupport) == true;
        Convergence = new(Density);
        sequence = new(Density, Convergence);
        (general, conjugate) = (new TargetPosterior[request.Targets.Count], new TargetPosterior[request.Targets.Count]);
        (derived, point) = (new Derived[general.Length], [.. request.Known]);
        if (Density.Axes is [{ Hierarchical: null } axis] && !MovesSupport
            && Array.Find(Density.Estimands, estimand => estimand.Axis == 0) is { } parameter)
        {
            if (axis.Bounds is { Lower: 0, HasUpper: false })
                gammaPrior = axis.Open is { } open ? open.IsGamma ? (0, 1, open.Power) : null : axis.Prior.AsGamma();
            closed = gammaPrior is null ? null : new(sequence, parameter);
            beta = (axis.Open?.AsBeta((1, 1)) ?? axis.Prior.AsBeta()) is null ? null : new(sequence, parameter);
        }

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

    /// <summary>Whether an open constant bounds its prior, so that no nodes can be shared between constants.</summary>
    public bool MovesSupport { get; }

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
        : IsBeta && general[target].Estimand.Axis == 0 ? beta!
        : general[target];

    public void Load(Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        Density.Load(likelihood, fit);
        Convergence.Clear();
        sequence.Clear();
        (gamma, IsReduced) = (likelihood.Gamma.GetValueOrDefault(), likelihood.Statistic is not null);

        (IsBeta, counts) = (beta is not null && likelihood.Beta is not null, likelihood.Beta.GetValueOrDefault());
        if (IsBeta && Density.Axes[0].Prior.AsBeta() is { } declared)
            Update(declared);

        // With no rate, a prior is a gamma in every power of the parameter.
        double power = likelihood.Gamma?.Power ?? double.NaN;
        IsConjugate = closed is not null && gammaPrior is { } prior && double.IsFinite(power)
            && (prior.Power == power || prior.Rate == 0);
        if (!IsConjugate)
            return;

        point[likelihood.Model.Unknowns[0]] = Math.Pow(TypicalMultiplier, 1 / power);
        foreach (Estimand estimand in Density.Estimands)
            conjugate[estimand.Index] = estimand.Axis == 0 ? closed! : Derive(estimand, likelihood.Form?.Tail);
        Update(gammaPrior!.Value.Shape, gammaPrior.Value.Rate, power);
    }

    /// <summary>Gives the open priors their constants.</summary>
    public void SetPrior(in PriorConstants constants)
    {
        (bool isNew, Density.Constants) = (Density.Constants != constants, constants);
        if (IsConjugate && Density.Axes[0].Open!.AsGamma(constants[0]) is var (shape, rate))
            Update(shape * closed!.Power, rate, closed.Power);
        else if (IsBeta)
            Update(Density.Axes[0].Open!.AsBeta(constants[0])!.Value);
        else if (MovesSupport && isNew)
            Move();
    }

    /// <summary>Like <see cref="SetPrior"/>; false if there is then no proper posterior, or the budget of work is spent.</summary>
    public bool TrySetPrior(in PriorConstants constants)
    {
        foreach (int open in Density.OpenAxes)
        {
            Axis axis = Density.Axes[open];
            if (!axis.Open!.Allows(constants[axis.Term], axis.Prior.Bounds))
                return false;
        }

        SetPrior(constants);
        return Density.Budget > 0 && IsProper();
    }

    /// <summary>ln of the marginal likelihood under some constants, less what is free of them; NaN if it is not accurate.</summary>
    public double LogEvidence(ReadOnlySpan<double> constants)
    {
        if (!TrySetPrior(PriorConstants.Of(constants)))
            return double.NaN;
        double log = IsConjugate ? GammaFunction.Log(closed!.Shape) - closed.Shape * Math.Log(closed.Rate)
            : IsBeta ? OpenPrior.LogBeta(beta!.A, beta.B)
            : double.NaN;
        for (int refinement = 0; refinement < Precision.Refinements && double.IsNaN(log); refinement++)
            log = sequence.Get(GridSequence.Slot(0, refinement)) is { IsAccurate: true } grid ? grid.LogIntegral : double.NaN;
        foreach (int open in Density.OpenAxes)
            log -= Density.Axes[open].Open!.LogMass(Density.Constants[Density.Axes[open].Term]);
        return log;
    }

    public bool IsProper() => IsConjugate ? closed!.IsProper : IsBeta ? beta!.IsProper : Convergence.IsProper();

    /// <summary>Narrows each open axis to the support of its present prior, and forgets all that was found on the last.</summary>
    private void Move()
    {
        foreach (int open in Density.OpenAxes)
        {
            Axis axis = Density.Axes[open];
            axis.Bounds = axis.Open!.Bounds = axis.Prior.Bounds.Intersect(axis.Open.Support(Density.Constants[axis.Term]));
        }

        Density.Restart();
        Convergence.Clear();
        sequence.Clear();
    }

    private void Update((double A, double B) prior)
    {
        (double events, double others) = counts;
        (beta!.A, beta.B) = (prior.A + events, prior.B + others);
    }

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
