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

    public Existence(Request request)
    {
        density = new(request);
        convergence = new(density);
        unseen = request.Workload == Workload.Replications ? null : new(request, density, convergence);
        questions = new Question[request.Targets.Count, request.Losses.Count];
        for (int loss = 0; loss < request.Losses.Count; loss++)
        {
            Decision decision = new(request.Losses[loss]);
            foreach (Estimand estimand in density.Estimands)
                questions[estimand.Index, loss] = new(estimand, decision);
        }
    }

    /// <summary>Why there is no posterior for the loaded sample; null if it is proper.</summary>
    public string? Improper { get; private set; }

    /// <summary>Takes a sample. The fit need not exist.</summary>
    public void Load(Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        density.Load(likelihood, fit);
        convergence.Clear();
        Improper = convergence.IsProper() ? null : Reasons.Improper;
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
    public bool HasVariance(int target) => Improper is null && convergence.IsFinite(density.Estimands[target], new(2, 0, 0));

    private Moment? FirstInfinite(Estimand estimand, Moment[] moments)
    {
        foreach (Moment moment in moments)
        {
            if (!convergence.IsFinite(estimand, moment))
                return moment;
        }

        return null;
    }
}
