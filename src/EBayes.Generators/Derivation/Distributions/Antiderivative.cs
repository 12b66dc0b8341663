using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>Finds a closed tail for a density that is a multiple of u′ · e^u or of u′ · u^p, or that is m · g′ · e^(−m · g).</summary>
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

        return family.Parameters.Select(theta => FromMultiplier(family, check, density, theta)).FirstOrDefault(tail => tail is not null);
    }

    /// <summary>If m is a power of θ, the terms of ln f that hold θ, but for ln m, make up −m · g, in any spelling.</summary>
    private static (Expr Tail, bool IsSurvival)? FromMultiplier(Family family, DeclarationCheck check, Expr density, Variable theta)
    {
        Expr log = Expr.Log(density).Simplify(family.Known);
        Expr exponent = log.Expand().AsTerms()
            .Where(term => term.Contains(theta) && (term.Contains(family.X) || !term.Contains(Expr.Log(theta)))).Total();
        if (!exponent.Contains(family.X) || exponent.Contains(Expr.Log(theta)))
            return null;

        Expr tail = Expr.Exp(exponent.Factor());
        bool isSurvival = !check.Rises(tail);
        Expr slope = Differentiator.Differentiate(isSurvival ? -tail : tail, family.X);
        return check.IsExactTail(tail, isSurvival) && check.IsSameDensity(density, slope) ? (tail, isSurvival) : null;
    }
}
