using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Losses;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Sets;

namespace EBayes.Generators.Derivation.Sets;

/// <summary>A loss's Bayes rule, with the constants that a set gives it.</summary>
internal sealed record SetRule(SetLoss Loss, LossDerivation Derivation)
{
    public IEnumerable<(Variable Name, double Value)> Constants =>
        Loss.Loss.Declaration.Parameters().Select((constant, i) => (new Variable(constant.Name), Loss.Constants[i]));

    /// <summary>The shape and the rate above which a gamma posterior has this estimate; null unless the rule separates in them.</summary>
    public (double Shape, double Rate)? Threshold
    {
        get
        {
            if (Derivation.Gamma is not { ShapeFactor: not null } gamma)
                return null;
            Dictionary<Expr, Expr> values = Constants.ToDictionary(Expr (constant) => constant.Name, Expr (constant) => constant.Value);
            (double shape, double rate) = (0, 0);
            foreach (Expr condition in gamma.Conditions.Select(condition => condition.Substitute(values)))
            {
                if (gamma.Shape - condition is Constant leastShape)
                    shape = Math.Max(shape, leastShape.Value);
                else if (gamma.Rate - condition is Constant leastRate)
                    rate = Math.Max(rate, leastRate.Value);
                else
                    return null;
            }

            return (shape, rate);
        }
    }

    /// <summary>The rule in words and formulas.</summary>
    public string Describe(bool isConjugate)
    {
        string given = Loss.Constants.Count == 0
            ? ""
            : $" with {string.Join(", ", Constants.Select(c => $"{c.Name} = {new Constant(c.Value)}"))}";
        string general = Derivation switch
        {
            { Moments: { } rule } => $"The Bayes rule is {rule.Written}{given}.",
            { QuantileLevel: { } level } => $"The Bayes rule is the posterior's quantile at {level}{given}.",
            _ => "The expected loss is minimised numerically.",
        };
        return isConjugate && Derivation.Gamma is { } gamma
            ? $"{general} For a Gamma({gamma.Shape}, {gamma.Rate}) posterior it is {gamma.Estimate}, and exists when {gamma.Existence}."
            : general;
    }
}
