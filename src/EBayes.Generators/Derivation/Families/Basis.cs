using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Families;

namespace EBayes.Generators.Derivation.Families;

/// <summary>One base of a composed distribution, whose formulas it gives in the names that the parameters have there.</summary>
internal sealed class Basis(Declaration composed, int index)
{
    public DistributionDerivation Derived { get; } = DistributionDeriver.Derive(composed.Bases[index].Declaration);

    private Declaration Declaration => Derived.Family.Declaration;

    /// <summary>S, as plainly as it was declared. There is none without <see cref="DistributionDerivation.Tails"/>.</summary>
    private Expr Survival => Declaration.Role switch
    {
        Role.Survival => Declaration.Body.ToCanonical(),
        Role.Cdf => 1 - Declaration.Body.ToCanonical(),
        _ => Expr.Exp(Derived.Tails!.Survival.Value).Simplify(Derived.Family.Known),
    };

    private Expr Density => Declaration.Role == Role.Pdf ? Declaration.Body : -Differentiator.Differentiate(Survival, Derived.Family.X);

    /// <summary>The plain formula for one of a family's calls.</summary>
    public Expr Call(Function function, Expr time) => At(time, function switch
    {
        Function.LifeSurvival => Survival,
        Function.LifeCdf => 1 - Survival,
        Function.LifePdf => Density,
        _ => Density.ToCanonical() / Survival,
    });

    /// <summary>One of the base's own formulas, at some value of its observation or, for a quantile, of its cumulative hazard.</summary>
    public Expr At(Expr value, Expr formula)
    {
        Dictionary<Expr, Expr> values = new() { [Derived.Family.X] = value, [Derived.Family.CumulativeHazard] = value };
        for (int i = 0; i < Derived.Family.Parameters.Count; i++)
            values[Derived.Family.Parameters[i]] = new Variable(composed.Parameters()[composed.Offset(index) + i].Name);
        return formula.Substitute(values);
    }
}
