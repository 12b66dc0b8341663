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

/// <summary>The E-Bayes estimates of one target under one hyperprior: the Bayes estimate and its risks, averaged over it.</summary>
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
        Posterior.SetPrior(rule.Centre);
        if (!Posterior.IsConjugate && !Posterior.IsBeta)
            Posterior.Convergence.Survey();
        foreach (PriorConstants corner in Corners())
        {
            Posterior.SetPrior(corner);
            if (!Posterior.IsProper())
                return Reasons.ImproperInPart;
        }

        return null;
    }

    protected override Cumulative Distribution() => mixture.Refresh();

    protected override void Estimate(Span<Outcome> outcomes)
    {
        Span<bool> wanted = stackalloc bool[Rows.Length];
        Span<double> values = stackalloc double[Rows.Length];
        TargetPosterior target = Target;
        foreach (PriorConstants corner in Corners())
        {
            Posterior.SetPrior(corner);
            for (int i = 0; i < Rows.Length; i++)
                wanted[i] = (outcomes[Rows[i]].Undefined ??= target.Obstacle(Questions[i])) is null && !IsClosed(i);
        }

        Posterior.SetPrior(rule.Centre);
        double tolerance = Posterior.IsReduced ? target.Tolerance / 10 : target.Tolerance;
        if (target is not (ConjugatePosterior or PredictivePosterior) && wanted.Contains(true)
            && Posterior.Density is { IsWide: true, Axes: [{ Open.IsDirect: true }] })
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
        Posterior.SetPrior(rule.Centre);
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
    private PriorConstants[] Corners() =>
        rule.Corners(Target is ConjugatePosterior or BetaPosterior ? 1e-12 : Posterior.Density.Axes.Length == 1 ? 1e-7 : 1e-3);

    private bool IsClosed(int row) => Target.How(decisions[row]) == Computation.ClosedForm;

    private bool AreFinite(ReadOnlySpan<Moment> moments)
    {
        foreach (PriorConstants corner in Corners())
        {
            Posterior.SetPrior(corner);
            foreach (Moment moment in moments)
            {
                if (!Target.IsFinite(moment))
                    return false;
            }
        }

        return true;
    }

    private double Average(Term term, double tolerance)
    {
        RenewBudget();
        Posterior.SetPrior(rule.Centre);
        bool mayVanish = !Estimand.IsPositive && term.Figure is Figure.Estimate or Figure.Mean;
        return rule.Average(term, tolerance, mayVanish ? Target.Guess().Scale : 0);
    }

    /// <summary>One figure under the priors with given constants.</summary>
    private readonly record struct Term(EBayesRows Rows, Figure Figure, Question? Question = null, double Centre = 0) : IConstantsFunction
    {
        public double At(in PriorConstants constants)
        {
            if (!Rows.Posterior.TrySetPrior(constants))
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
