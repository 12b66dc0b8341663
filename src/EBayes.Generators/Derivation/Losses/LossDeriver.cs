using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Losses;

/// <summary>Derives the Bayes rule from the loss itself.</summary>
internal static class LossDeriver
{
    private const string RuleTitle = "Bayes rule";

    public static LossDerivation Derive(Declaration declaration)
    {
        LossFormula loss = new(declaration);
        List<LossTrial> trials = LossChecks.ValidTrials(loss);
        if (LossChecks.FindFault(loss, trials) is { } fault)
            return new(loss, [fault]);

        // With a constant that flattens the loss, no rule could show itself to be the minimum.
        trials.RemoveAll(trial => loss.At(trial.Constants, trial.Truths[0], trial.Truths[1]).Of(loss.Slope) == 0);
        Step first = new("Loss", "The cost of the estimate d when the truth is θ, and its slope in d.",
        [
            new("L", "L", loss.Plain),
            new("∂L/∂d", @"\frac{\partial L}{\partial d}", loss.Slope),
        ]);
        if (QuantileRule.Level(loss, trials) is { } level)
            return new(loss) { QuantileLevel = level, Steps = [first, QuantileStep(level)] };

        (MomentRule? rule, string obstacle) = new MomentRuleSolver(loss, trials).Solve();
        if (rule is null)
            return new(loss) { Steps = [first, new(RuleTitle, $"{obstacle}. So the expected loss is minimised numerically.", [])] };

        GammaRule gamma = GammaRule.Of(rule, loss.Symbol("A"), loss.Symbol("B"));
        return new(loss) { Moments = rule, Gamma = gamma, Steps = [first, MomentStep(rule), GammaStep(gamma)] };
    }

    private static Step QuantileStep(Expr level) => new(RuleTitle,
        "The slope depends only on which side of d the truth lies, so the estimate is a quantile of the posterior. It is found " +
        "numerically, and exists for any proper posterior.",
        [new("P(θ < d)", @"P(\theta < d)", level)]);

    private static Step MomentStep(MomentRule rule) => new(RuleTitle,
        "With E the posterior expectation, the expected loss is least where E[∂L/∂d] = 0. The estimate exists when each expectation " +
        "in it is finite.",
        [new("d", "d", rule.Written)]);

    private static Step GammaStep(GammaRule gamma) => new("Gamma posterior",
        $"For a Gamma({gamma.Shape}, {gamma.Rate}) posterior the rule has a closed form. It exists when {gamma.Existence}.",
        [new("d", "d", gamma.Estimate)]);
}
