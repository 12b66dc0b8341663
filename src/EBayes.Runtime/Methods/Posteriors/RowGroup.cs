using EBayes.Decisions;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Finiteness;
using EBayes.Posteriors.Marginals;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Posteriors;

/// <summary>The rows of an answer that differ only in their loss, and so share an interval and a standard deviation.</summary>
internal abstract class RowGroup
{
    /// <summary>The points that may be evaluated for one figure before it is given up as inaccurate.</summary>
    public const long Budget = 20_000_000;

    private readonly Request request;
    private readonly RiskRecorder[] risks;

    protected RowGroup(Request request, Posterior posterior, int target, int[] rows, Decision[] decisions, bool overRange)
    {
        (this.request, Posterior, Rows, Estimand) = (request, posterior, rows, posterior.Density.Estimands[target]);
        Questions = Array.ConvertAll(decisions, decision => new Question(Estimand, decision, overRange));
        risks = Array.ConvertAll(decisions, decision => new RiskRecorder(decision.Loss, Estimand.Target, overRange));
    }

    public int[] Rows { get; }

    protected Posterior Posterior { get; }

    protected Estimand Estimand { get; }

    protected Question[] Questions { get; }

    protected TargetPosterior Target => Posterior[Estimand.Index];

    /// <summary>The target's distribution; null if the posterior is improper.</summary>
    public Cumulative? Marginal()
    {
        RenewBudget();
        return Improper() is null ? Distribution() : null;
    }

    public void Fill(Span<Outcome> outcomes)
    {
        string? improper = Improper();
        foreach (int row in Rows)
            outcomes[row] = improper is null ? new() : Outcome.None(improper);
        if (improper is not null)
            return;

        foreach (Question question in Questions)
            question.Decision.Aim(request.Anchors, Estimand.Index);
        Estimate(outcomes);
        for (int i = 0; i < Rows.Length && request.Risks; i++)
        {
            ref Outcome outcome = ref outcomes[Rows[i]];
            if (outcome.Undefined is null)
                (outcome.PosteriorRisk, outcome.PosteriorMse) = (Risk(Questions[i], outcome.Value), Mse(Questions[i], outcome.Value));
        }

        Outcome shared = Spread();
        for (int i = 0; i < Rows.Length; i++)
        {
            ref Outcome outcome = ref outcomes[Rows[i]];
            (outcome.StandardError, outcome.Lower, outcome.Upper) = (shared.StandardError, shared.Lower, shared.Upper);
            outcome.Warning = (outcome.Undefined is null ? Caution(Questions[i]) : null) ?? shared.Warning;
            if (request.Risks && outcome.Undefined is null)
                risks[i].Record(ref outcome, outcome.PosteriorRisk, outcome.PosteriorMse);
        }
    }

    /// <summary>Why there is no posterior; null if there is one.</summary>
    protected abstract string? Improper();

    protected abstract Cumulative Distribution();

    /// <summary>Writes each row's value and computation, or why it has none.</summary>
    protected abstract void Estimate(Span<Outcome> outcomes);

    /// <inheritdoc cref="TargetPosterior.Caution"/>
    protected virtual string? Caution(Question question) => Target.Caution(question);

    protected abstract double Risk(Question question, double estimate);

    protected abstract double Mse(Question question, double estimate);

    protected abstract double Variance();

    protected void RenewBudget() => Posterior.Density.Budget = Budget;

    protected static Outcome Found(double value, Computation computation) => double.IsFinite(value)
        ? new() { Value = value, Computation = computation }
        : Outcome.None(double.IsInfinity(value) ? Reasons.Unbounded : computation == Computation.NumericalMinimum ? Reasons.NoMinimum
            : Reasons.Inaccurate);

    /// <summary>The standard deviation and the interval, as far as they are asked for and exist.</summary>
    private Outcome Spread()
    {
        Outcome shared = new();
        RenewBudget();
        if (request.Details && Math.Sqrt(Variance()) is var deviation && double.IsFinite(deviation))
            shared.StandardError = deviation;
        if (request.CredibleInterval is not { } kind)
            return shared;

        RenewBudget();
        (double lower, double upper) = Distribution().Interval(kind, request.Level);
        return double.IsNaN(lower) || double.IsNaN(upper)
            ? shared with { Warning = Reasons.NoInterval }
            : shared with { Lower = lower, Upper = upper };
    }
}
