using EBayes.Decisions;
using EBayes.Hyperpriors;
using EBayes.Posteriors.Finiteness;
using EBayes.Posteriors.Marginals;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Posteriors;

/// <summary>The Bayes estimates of one target under one prior: declared, hierarchical, or chosen by the data.</summary>
internal sealed class BayesRows(Request request, Posterior posterior, int target, int[] rows, Decision[] decisions, EmpiricalChoice? choice)
    : RowGroup(request, posterior, target, rows, decisions, overRange: false)
{
    protected override string? Improper() => choice?.Failure ?? (Posterior.IsProper() ? null : Reasons.Improper);

    protected override Cumulative Distribution() => Target;

    protected override void Estimate(Span<Outcome> outcomes)
    {
        for (int i = 0; i < Rows.Length; i++)
        {
            Question question = Questions[i];
            outcomes[Rows[i]] = Target.Obstacle(question) is { } reason
                ? Outcome.None(reason)
                : Found(Target.Estimate(question), Target.How(question.Decision));
        }
    }

    protected override double Risk(Question question, double estimate) => Target.Risk(question, estimate);

    protected override double Mse(Question question, double estimate) => Target.MeanSquare(estimate);

    protected override double Variance() => Target.Mean() is var mean && double.IsFinite(mean) ? Target.MeanSquare(mean) : mean;
}
