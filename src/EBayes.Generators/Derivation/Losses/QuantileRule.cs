using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation.Losses;

/// <summary>Recognises a loss whose slope depends only on which side of d the truth lies, as absolute error's does.</summary>
/// <remarks>
/// With slopes s for θ below d and −t above it, E[∂L/∂d] = s · P(θ &lt; d) − t · P(θ &gt; d) vanishes at the quantile t / (s + t).
/// </remarks>
internal static class QuantileRule
{
    /// <summary>The posterior probability below the Bayes estimate, in the loss's constants; null if the loss is of another kind.</summary>
    public static Expr? Level(LossFormula loss, IReadOnlyList<LossTrial> trials)
    {
        if (trials.Count == 0 || !trials.All(trial => BendsOnlyAtTruth(loss, trial) && HasOneLevel(loss, trial)))
            return null;

        Expr level = LevelAt(loss, trials[0].Truths[1]).Factor();
        double[] values = [.. trials.Select(trial => trial.Constants.Of(level))];
        return values.All(value => Trial.Agree(value, 0.5)) ? 0.5 : level;
    }

    private static Expr LevelAt(LossFormula loss, double estimate)
    {
        Expr slope = loss.Slope.Substitute(loss.Estimate, estimate);
        Expr over = slope.Substitute(loss.Theta, estimate * 0.75);
        Expr under = slope.Substitute(loss.Theta, estimate * 1.25);
        return under.Expand() / (under - over).Expand();
    }

    private static bool BendsOnlyAtTruth(LossFormula loss, LossTrial trial) => loss.Plain.Parts().OfType<Call>()
        .Where(call => call.Function is Function.Abs or Function.Sign && (call.Contains(loss.Estimate) || call.Contains(loss.Theta)))
        .All(kink => trial.Truths.All(theta => Math.Abs(loss.At(trial.Constants, theta, theta).Of(kink.Argument)) < 1e-12));

    private static bool HasOneLevel(LossFormula loss, LossTrial trial)
    {
        double Slope(double estimate, double factor) => loss.At(trial.Constants, estimate, factor * estimate).Of(loss.Slope);
        double Odds(double estimate) => Slope(estimate, 0.75) / Slope(estimate, 1.25);
        return trial.Truths.All(estimate => Trial.Agree(Slope(estimate, 0.75), Slope(estimate, 0.999))
            && Trial.Agree(Slope(estimate, 1.25), Slope(estimate, 1.001))
            && Trial.Agree(Odds(estimate), Odds(trial.Truths[0])));
    }
}
