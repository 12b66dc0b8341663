using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Posteriors.Densities;
using EBayes.Requests;

namespace EBayes.Posteriors.Finiteness;

/// <summary>Looks for what a chain or an expansion about one mode would miss: another mode, or a far peak of an expectation.</summary>
internal sealed class UnseenMass
{
    private const int UsualSteps = 10;

    private readonly PosteriorDensity density;
    private readonly FarProbes farProbes;
    private readonly PosteriorObjective posterior;
    private readonly TiltedPosterior tilted;
    private readonly ModeFinder mode, peak;
    private readonly double[] start, jet;
    private bool hasMode;
    private int searchesLeft;

    public UnseenMass(Request request, PosteriorDensity density, Convergence convergence)
    {
        (this.density, farProbes) = (density, new(density, convergence));
        posterior = new(request, unconstrained: true);
        tilted = new(posterior) { Strength = 1 };
        (mode, peak) = (new(request.Unknowns, posterior.Bounds), new(request.Unknowns, posterior.Bounds) { MostSteps = 100 });
        (start, jet) = (new double[request.Known.Length], new double[request.Model.Layout.Length(2)]);
    }

    public void Load(Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        hasMode = posterior.FindMode(likelihood, fit, mode) == ModeStatus.Found;
        searchesLeft = density.Axes.Length > Request.MostIntegrated ? Allowance.Hessians(likelihood) / UsualSteps : int.MaxValue;
    }

    /// <summary>A warning if the answer to a question may depend on such mass; null if none was found.</summary>
    public string? Caution(Question question)
    {
        if (!hasMode || posterior.HasSeveralModes)
            return hasMode ? Reasons.SeveralModes : null;
        foreach (Moment moment in question.Requirements)
        {
            if (density.Reduce(question.Estimand, moment) is { IsSignless: true } integrand && IsRuledFromAfar(integrand))
                return question.RuledFromAfar(moment, isSeen: false);
        }

        return null;
    }

    /// <summary>Whether the integrand has a peak with a twentieth of its mass or more, where the posterior is negligible.</summary>
    private bool IsRuledFromAfar(in Integrand integrand)
    {
        (tilted.Target, tilted.Moment) = (integrand.Estimand!.Function, integrand.Moment);
        Array.Clear(jet);
        tilted.AddTilt(mode.Point, 1, jet);
        double nearMass = posterior.LogMass(mode) + jet[0];
        if (IsFar(mode.Point, nearMass))
            return true;

        farProbes.Find(integrand, nearMass, null);
        for (int rank = 0; rank < farProbes.Count; rank++)
        {
            mode.Point.CopyTo(start);
            for (int axis = 0; axis < density.Axes.Length; axis++)
                start[density.Axes[axis].Parameter] = density.Axes[axis].Bounds.FromFree(farProbes[rank][axis].Centre);
            if (IsFar(start, nearMass))
                return true;
        }

        return false;
    }

    private bool IsFar(ReadOnlySpan<double> from, double nearMass)
    {
        if (searchesLeft-- <= 0 || peak.Maximise(tilted, from) != ModeStatus.Found)
            return false;
        if (!(posterior.LogMass(peak) > nearMass + Math.Log(0.05)))
            return false;
        posterior.Evaluate(peak.Point, jet);
        return jet[0] < mode.Value + Reasons.LogNegligible;
    }
}
