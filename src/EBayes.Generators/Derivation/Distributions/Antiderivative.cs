using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>Finds a closed tail for a density that is a multiple of u′ · e^u or of u′ · u^p.</summary>
internal static class Antiderivative
{
    public static (Expr Tail, bool IsSurvival)? Find(Family family, DeclarationCheck check)
    {
        Expr density = family.Declaration.Body.Simplify(family.Known);
        foreach (Expr factor in density.AsFactors().Where(factor => factor.Contains(family.X)).DefaultIfEmpty(Expr.One))
        {
            Expr guess = factor is Call { Function: Function.Exp }
                ? factor
                : factor * (factor == Expr.One ? family.X : factor.AsPower().Base);
            Expr slope = Differentiator.Differentiate(guess, family.X);
            if (slope == Expr.Zero || (density / slope).Simplify(family.Known).Factor() is not { } multiple || multiple.Contains(family.X))
                continue;

            // The integral is now known but for a constant, and only the right one makes it run between 0 and 1.
            Expr integral = multiple * guess;
            if (check.IsExactTail(-integral, isSurvival: true))
                return (-integral, true);
            if (check.IsExactTail(integral, isSurvival: false))
                return (integral, false);
        }

        return null;
    }
}
