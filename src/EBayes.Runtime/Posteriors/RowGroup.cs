using EBayes.Decisions;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Finiteness;
using EBayes.Posteriors.Marginals;
using EBayes.Requests;

namespace EBayes.Posteriors;

/// <summary>The rows of an answer that differ only in their loss, and so share an interval and a standard deviation.</summary>
internal abstract class RowGroup
{
    /// <summary>The points that may be evaluated for one figure before it is given up as inaccurate.</summary>
    private const long Budget = 20_000_000;

    private readonly Request request;

    protected RowGroup(Request request, Posterior posterior, int target, int[] rows, Decision[] decisions, bool overRange)
    {
        (this.request, Posterior, Rows, Estimand) = (request, posterior, rows, posterior.Density.Estimands[target]);
        Questions = Array.ConvertAll(decisions, decision => new Question(Estimand, decision, overRange));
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

        Estimate(outcomes);
        for (int i = 0; i < Rows.Length && request.Risks; i++)
        {
            ref Outcome outcome = ref outcomes[Rows[i]];
            if (outcome.Undefined is null)
                (outcome.PosteriorRisk, outcome.PosteriorMse) =
                    (IfFinite(Risk(Questions[i], outcome.Value)), IfFinite(Mse(Questions[i], outcome.Value)));
        }

        RenewBudget();
        double deviation = request.Details ? IfFinite(Math.Sqrt(Variance())) : double.NaN;
        RenewBudget();
        (double lower, double upper) =
            request.CredibleInterval is { } kind ? Distribution().Interval(kind, request.Level) : (double.NaN, double.NaN);
        bool failed = double.IsNaN(lower) || double.IsNaN(upper);
        foreach (int row in Rows)
        {
            (outcomes[row].StandardError, outcomes[row].Lower, outcomes[row].Upper) =
                (deviation, failed ? double.NaN : lower, failed ? double.NaN : upper);
            outcomes[row].Warning = failed && request.CredibleInterval is not null ? Reasons.NoInterval : null;
        }
    }

    /// <summary>Why there is no posterior; null if there is one.</summary>
    protected abstract string? Improper();

    protected abstract Cumulative Distribution();

    /// <summary>Writes each row's value and computation, or why it has none.</summary>
    protected abstract void Estimate(Span<Outcome> outcomes);

    protected abstract double Risk(Question question, double estimate);

    protected abstract double Mse(Question question, double estimate);

    protected abstract double Variance();

    protected void RenewBudget() => Posterior.Density.Budget = Budget;

    protected static Outcome Found(double value, Computation computation) => double.IsFinite(value)
        ? new() { Value = value, Computation = computation }
        : Outcome.None(double.IsInfinity(value) ? Reasons.Unbounded : computation == Computation.NumericalMinimum ? Reasons.NoMinimum
            : Reasons.Inaccurate);

    private static double IfFinite(double value) => double.IsFinite(value) ? value : double.NaN;
}
