using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Hyperpriors;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Finiteness;
using EBayes.Posteriors.Grids;
using EBayes.Posteriors.Marginals;
using EBayes.Prediction;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Posteriors;

/// <summary>The E-Bayes estimates of one target under one hyperprior: the Bayes estimate and its risks, averaged over (a, b).</summary>
internal sealed class EBayesRows : RowGroup
{
    private readonly ProductRule rule;
    private readonly Mixture mixture;
    private readonly Decision[] decisions;
    private SharedNodeAverage? shared;

    public EBayesRows(Request request, Posterior posterior, ProductRule rule, int target, int[] rows, Decision[] decisions)
        : base(request, posterior, target, rows, decisions, overRange: true)
    {
        (this.rule, this.decisions) = (rule, decisions);
        mixture = new(posterior, rule, Estimand);
    }

    private enum Figure
    {
        Estimate,
        Risk,
        Mse,
        Mean,
        MeanSquare,
    }

    protected override string? Improper()
    {
        // Ridges are traced under a central prior, and then judged under the weakest.
        Posterior.SetPrior(rule.Shape.Mean, rule.Rate.Mean);
        if (!Posterior.IsConjugate)
            Posterior.Convergence.Survey();
        SetWeakestPrior();
        return Posterior.IsProper() ? null : Reasons.ImproperInPart;
    }

    protected override Cumulative Distribution() => mixture.Refresh();

    protected override void Estimate(Span<Outcome> outcomes)
    {
        Span<bool> wanted = stackalloc bool[Rows.Length];
        Span<double> values = stackalloc double[Rows.Length];
        TargetPosterior target = Target;
        SetWeakestPrior();
        for (int i = 0; i < Rows.Length; i++)
            wanted[i] = (outcomes[Rows[i]].Undefined = target.Obstacle(Questions[i])) is null && !IsClosed(i);

        Posterior.SetPrior(rule.Shape.Mean, rule.Rate.Mean);
        double tolerance = Posterior.IsReduced ? target.Tolerance / 10 : target.Tolerance;
        if (target is not (ConjugatePosterior or PredictivePosterior) && wanted.Contains(true)
            && Posterior.Density is { IsWide: true, Axes.Length: 1 })
            (shared ??= new(decisions)).Estimate(target.FirstNodes(reweighted: false), rule, tolerance, wanted, values);
        for (int i = 0; i < Rows.Length; i++)
        {
            if (outcomes[Rows[i]].Undefined is not null)
                continue;
            Computation how = target.How(decisions[i]);
            double value = !wanted[i] && !IsClosed(i) ? values[i] : Average(
                new(this, Figure.Estimate, Questions[i]),
                how == Computation.ClosedForm ? HyperRule.ClosedFormTolerance : decisions[i].Rule == RuleKind.Moments
                    ? tolerance : target.Tolerance);
            outcomes[Rows[i]] = double.IsInfinity(value) ? Outcome.None(Reasons.OuterDiverges)
                : Found(value, how == Computation.ClosedForm ? Computation.Quadrature : how);
        }
    }

    protected override string? Caution(Question question)
    {
        Posterior.SetPrior(rule.Shape.Mean, rule.Rate.Mean);
        return base.Caution(question);
    }

    protected override double Risk(Question question, double estimate) =>
        AreFinite(question.RiskRequirements) ? Average(new(this, Figure.Risk, question), Target.Tolerance) : double.PositiveInfinity;

    protected override double Mse(Question question, double estimate) =>
        AreFinite([new(2, 0, 0)]) ? Average(new(this, Figure.Mse, question), Target.Tolerance) : double.PositiveInfinity;

    protected override double Variance()
    {
        double mean = AreFinite([new(2, 0, 0)]) ? Average(new(this, Figure.Mean), Target.Tolerance) : double.PositiveInfinity;
        return double.IsFinite(mean) ? Average(new(this, Figure.MeanSquare, Centre: mean), Target.Tolerance) : mean;
    }

    /// <summary>A survey cannot tell a shape from its neighbour as finely as a closed form can, least of all along a ridge.</summary>
    private void SetWeakestPrior()
    {
        (double shape, double rate) = rule.Weakest(Target is ConjugatePosterior ? 1e-12 : Posterior.Density.Axes.Length == 1 ? 1e-7 : 1e-3);
        Posterior.SetPrior(shape, rate);
    }

    private bool IsClosed(int row) => Target.How(decisions[row]) == Computation.ClosedForm;

    private bool AreFinite(ReadOnlySpan<Moment> moments)
    {
        SetWeakestPrior();
        foreach (Moment moment in moments)
        {
            if (!Target.IsFinite(moment))
                return false;
        }

        return true;
    }

    private double Average(Term term, double tolerance)
    {
        RenewBudget();
        Posterior.SetPrior(rule.Shape.Mean, rule.Rate.Mean);
        bool mayVanish = !Estimand.IsPositive && term.Figure is Figure.Estimate or Figure.Mean;
        return rule.Average(term, tolerance, mayVanish ? Target.Guess().Scale : 0);
    }

    /// <summary>One figure under the prior Gamma(shape, rate).</summary>
    private readonly record struct Term(EBayesRows Rows, Figure Figure, Question? Question = null, double Centre = 0) : IPairFunction
    {
        public double At(double shape, double rate)
        {
            if (!Rows.Posterior.TrySetPrior(shape, rate))
                return double.NaN;
            TargetPosterior target = Rows.Target;
            if (Question is null)
                return Figure == Figure.Mean ? target.Mean() : target.MeanSquare(Centre);
            double estimate = target.Obstacle(Question) is null ? target.Estimate(Question) : double.PositiveInfinity;
            return Figure == Figure.Estimate || !double.IsFinite(estimate) ? estimate
                : Figure == Figure.Risk ? target.Risk(Question, estimate) : target.MeanSquare(estimate);
        }
    }
}
