using EBayes.Hyperpriors;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Streams;

namespace EBayes.Nuts.Averaging;

/// <summary>Empirical Bayes from draws.</summary>
/// <remarks>
/// Reweighted, a run's draws give the marginal likelihood at constants near its own. The next run is at the best of those. When that
/// is well within the draws' reach, it is the maximum, and one last run there gives the answers.
/// </remarks>
internal sealed class EmpiricalPosterior : NutsPosterior
{
    private const double LeastWorth = 0.1, SettledWorth = 0.6;
    private const int MostRuns = 12;

    private readonly Reweighting reweighting;
    private readonly EmpiricalChoice.Evidence evidence;

    public EmpiricalPosterior(Request request, EmpiricalChoice choice)
        : base(Varying(request, choice.Hyperprior, choice.Constants), [Method.EmpiricalBayes], choice.Hyperprior)
    {
        (Choice, reweighting) = (choice, new(choice.Hyperprior, request.Draws));
        evidence = constants => reweighting.LogEvidence(constants) is var log && IsWorth(LeastWorth) ? log : double.NaN;
    }

    public EmpiricalChoice Choice { get; }

    public override void Estimate(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication, Span<Outcome> outcomes)
    {
        Choice.Reset();
        base.Estimate(likelihood, fit, key, replication, outcomes);
    }

    protected override string? Sample(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication)
    {
        Watch rest = Request.Watch;
        for (int run = 0; run < MostRuns; run++, rest = rest.Part(1, 2))
        {
            if (Run(likelihood, fit, key.Substream(run), replication, rest.Part(0, 2)) is { } failure)
                return Choice.Failure = failure;
            reweighting.Load(Sampler.Draws, Choice.Constants);
            Choice.Climb(evidence);
            reweighting.Weigh(Choice.Constants, ..);
            if (Choice.Failure == EmpiricalChoice.NotFound || !IsWorth(SettledWorth))
                continue;
            if (Choice.Failure is not null)
                return Choice.Failure;

            Forget();
            Existence.Load(likelihood, fit);
            return Existence.Improper ?? Run(likelihood, fit, key, replication, rest.Part(1, 2));
        }

        return Choice.Failure ??= EmpiricalChoice.NotFound;
    }

    private bool IsWorth(double share) => reweighting.EffectiveSize >= share * Request.Draws;
}
