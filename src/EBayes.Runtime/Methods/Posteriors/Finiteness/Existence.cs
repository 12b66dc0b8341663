using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Posteriors.Densities;
using EBayes.Requests;

namespace EBayes.Posteriors.Finiteness;

/// <summary>Whether the posterior under the declared priors is proper, and its expectations finite, for any number of unknowns.</summary>
/// <remarks>Targets and losses are named by their places in the request. Nothing is allocated once warm.</remarks>
internal sealed class Existence
{
    private readonly PosteriorDensity density;
    private readonly Convergence convergence;
    private readonly Question[,] questions;
    private readonly UnseenMass? unseen;
    private readonly LaplaceSurvey? bounded;
    private readonly string improper;

    public Existence(Request request, bool overRange = false)
    {
        (density, improper) = (new(request), overRange ? Reasons.ImproperInPart : Reasons.Improper);
        bounded = request.IsBeyondQuadrature ? new(request, density) : null;
        convergence = new(density, bounded);
        unseen = request.Workload == Workload.Replications ? null : new(request, density, convergence);
        questions = new Question[request.Targets.Count, request.Losses.Count];
        for (int loss = 0; loss < request.Losses.Count; loss++)
        {
            Decision decision = new(request.Losses[loss]);
            foreach (Estimand estimand in density.Estimands)
                questions[estimand.Index, loss] = new(estimand, decision, overRange);
        }
    }

    /// <summary>Why there is no posterior for the loaded sample; null if it is proper.</summary>
    public string? Improper { get; private set; }

    /// <summary>How far the last check looked; null with so few unknowns that it looks everywhere, or if it found no posterior.</summary>
    public string? Extent => Improper is null ? bounded?.Extent : null;

    /// <summary>Takes a sample. The fit need not exist.</summary>
    public void Load(Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        density.Load(likelihood, fit);
        convergence.Clear();
        bounded?.Load(likelihood, fit);
        Improper = convergence.IsProper() && bounded?.RunsAway != true ? null : improper;
        if (Improper is null)
            unseen?.Load(likelihood, fit);
    }

    /// <summary>Whether the loss needs a target above 0, and the priors let this one be 0 or negative.</summary>
    public bool IsMismatched(int target, int loss) => questions[target, loss].Mismatch is not null;

    /// <summary>Why the Bayes estimate does not exist: an improper posterior or an infinite expectation. Null if it does.</summary>
    public string? Obstacle(int target, int loss)
    {
        Question question = questions[target, loss];
        return Improper ?? (FirstInfinite(question.Estimand, question.Requirements) is { } moment ? question.Infinite(moment) : null);
    }

    /// <inheritdoc cref="UnseenMass.Caution"/>
    public string? Caution(int target, int loss) => unseen?.Caution(questions[target, loss]);

    public bool HasRisk(int target, int loss) =>
        Improper is null && FirstInfinite(density.Estimands[target], questions[target, loss].RiskRequirements) is null;

    /// <summary>Whether the posterior variance is finite, and with it any posterior mean squared error.</summary>
    public bool HasVariance(int target) => Improper is null && IsFinite(density.Estimands[target], new(2, 0, 0));

    private bool IsFinite(Estimand estimand, Moment moment) =>
        (estimand.Axis >= 0 && bounded?.Vouches(estimand.Axis, moment) == true) || convergence.IsFinite(estimand, moment);

    private Moment? FirstInfinite(Estimand estimand, Moment[] moments)
    {
        foreach (Moment moment in moments)
        {
            if (!IsFinite(estimand, moment))
                return moment;
        }

        return null;
    }
}
