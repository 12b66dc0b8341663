using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Algebra;

/// <summary>Rewrites a sum whose terms may cancel as a product, or with expm1, or as the other tail of a special function.</summary>
internal sealed class Differences(Assumptions known, Logarithms logarithms)
{
    /// <summary>Larger sums are left alone, which bounds the work.</summary>
    private const int MaxSize = 1500;

    /// <summary>
    /// Whether a sum loses no digits: its terms share a sign, or it subtracts two inputs, which is exact where they are close.
    /// </summary>
    public static bool IsSafe(Expr sum, Assumptions known) => sum is not Sum { Terms: var terms }
        || (known.Sign(terms[0]) != 0 && terms.All(term => known.Sign(term) == known.Sign(terms[0])))
        || (terms.Count == 2 && terms.All(term => term.WithoutCoefficient() is Variable or Constant));

    public Expr Remove(Expr expr)
    {
        if (expr is not Sum { Size: <= MaxSize } sum)
            return expr;
        if (OtherTail(sum) is { } tail)
            return Remove(tail);
        if (IsSafe(sum, known))
            return sum;
        if (BetweenLimits(sum) is { } difference)
            return difference;

        Expr plain = MapSums(sum, Unfold);
        Expr factored = MapSums(plain.Factor(), part => Pair(part, pureOnly: true));
        if (IsAllSafe(factored))
            return factored;
        if (Pair(plain.Expand(), pureOnly: true) is var expanded && IsAllSafe(expanded))
            return expanded;
        if (LessLimits(plain) is { } excess && IsAllSafe(excess))
            return excess;

        Expr paired = Pair(sum, pureOnly: false);
        return IsAllSafe(paired) || factored.Size >= sum.Size ? paired : MapSums(factored, part => Pair(part, pureOnly: false));
    }

    private static Expr Unfold(Expr expr) => expr switch
    {
        Call { Function: Function.ExpM1 } call => Exp(call.Argument) - 1,
        Call { Function: Function.Tanh } call => 1 - 2 / (1 + Exp(2 * call.Argument)),
        Call { Function: Function.Logistic } call => 1 / (1 + Exp(-call.Argument)),
        _ => expr,
    };

    /// <summary>Applies a rule to the sums and calls that a formula is a rational function of.</summary>
    private Expr MapSums(Expr expr, Func<Expr, Expr> rule) => expr switch
    {
        Sum or Product or Power { Exponent: Constant { IsInteger: true } } =>
            rule(logarithms.MergeExponentials(Canonical.Rebuild(expr, [.. expr.Operands.Select(operand => MapSums(operand, rule))]))),
        _ => rule(expr),
    };

    private bool IsAllSafe(Expr expr) => expr is Call || (IsSafe(expr, known) && expr.Operands.All(IsAllSafe));

    /// <summary>
    /// Turns t − t · e^u into −t · expm1(u). Unless it is asked for pure ones, any product with an exponential is an e^u.
    /// </summary>
    private Expr Pair(Expr expr, bool pureOnly)
    {
        if (expr is not Sum { Terms.Count: <= 8 } sum)
            return expr;

        foreach (Expr term in sum.Terms.Where(term => !HasExponential(term)))
        {
            foreach (Expr other in sum.Terms.Where(other => other != term))
            {
                Expr ratio = -other / term;
                bool isPure = ratio is Call { Function: Function.Exp } or Power { Base: Sum, Exponent: Constant { IsInteger: false } };

                // Beside a logarithm the ratio would be no simpler than the difference, and 0 / 0 where that vanishes.
                bool helps = !pureOnly && sum.Terms.Count == 2 && HasExponential(ratio) && !ratio.AsFactors().Any(IsPowerOfLogarithm);
                bool mayReachOne = known.Range(ratio) is { Sign: > 0, Lower: <= 1, Upper: >= 1 };
                if ((isPure || helps) && mayReachOne)
                    return Pair(sum - term - other - term * Apply(Function.ExpM1, logarithms.Of(ratio)), pureOnly);
            }
        }

        return sum;
    }

    /// <summary>Turns Σ c · e^u into Σ c · expm1(u), if the coefficients sum to 0, as in 1 less a mixture.</summary>
    private static Expr? LessLimits(Expr sum)
    {
        List<(Expr Coefficient, Expr Exponent)> terms =
        [
            .. sum.AsTerms().Select(term => term.AsFactors().FirstOrDefault(factor => factor is Call { Function: Function.Exp }) is Call exp
                ? (term / exp, exp.Argument)
                : (term, Zero)),
        ];
        return terms.Select(term => term.Coefficient).Total().Expand() == Zero
            ? terms.Select(term => term.Coefficient * Apply(Function.ExpM1, term.Exponent)).Total()
            : null;
    }

    private static bool IsPowerOfLogarithm(Expr factor) => Logarithms.IsLogarithm(factor.AsPower().Base);

    private static bool HasExponential(Expr term) => term.AsFactors().Any(factor => factor is Call { Function: Function.Exp });

    /// <summary>Merges a sum's constant with a function that tends to minus that constant.</summary>
    private Expr? OtherTail(Sum sum)
    {
        if (sum.Terms[0] is not Constant { Value: var constant })
            return null;

        foreach (Expr term in sum.Terms)
        {
            if (term.WithoutCoefficient() is not Call call)
                continue;
            Expr u = call.Argument;
            double ratio = Math.Round(term.Coefficient() / constant, 14);
            Expr? merged = (call.Function, ratio) switch
            {
                (Function.NormalCdf, -1) => Apply(Function.NormalCdf, -u),
                (Function.NormalCdf, -2) => -Apply(Function.Erf, u / Math.Sqrt(2)),
                (Function.GammaP, -1) => Apply(Function.GammaQ, u, call.Arguments[1]),
                (Function.GammaQ, -1) => Apply(Function.GammaP, u, call.Arguments[1]),
                (Function.Erf, -1 or 1) => Apply(Function.Erfc, -ratio * u),
                (Function.Erfc, -1) => Apply(Function.Erf, u),
                (Function.Erfc, -0.5) => Apply(Function.Erfc, -u) / 2,
                (Function.Sin, -1) => 2 * Pow(Apply(Function.Sin, Remove(Math.PI / 4 - u / 2)), 2),
                (Function.Cos, -1) => 2 * Pow(Apply(Function.Sin, u / 2), 2),
                (Function.Atan, _) when Math.Abs(Math.Abs(ratio) * Math.PI - 2) < 1e-13 && sum.Terms.Count == 2 =>
                    Math.Abs(ratio) * ArcCotangent(-Math.Sign(ratio) * u),
                (Function.Acot, _) when Math.Abs(ratio * Math.PI + 1) < 1e-13 => Apply(Function.Acot, -u) / Math.PI,
                _ => null,
            };
            if (merged is not null)
                return sum - constant - term + constant * merged;
        }

        return null;
    }

    /// <summary>Takes φ(a, v) − φ(a, u) from v − u, where φ is <see cref="Function.ExpM1Over"/> or its inverse.</summary>
    private Expr? BetweenLimits(Sum sum)
    {
        if (sum.Terms is not [var first, var second] || -second / first is not Product { Factors: [var one, var other] }
            || (Polynomials.IsDivisor(one) ? (other, 1 / one) : (one, 1 / other))
                is not (Call { Arguments: [var a, var u] } top, Call { Arguments: [var b, var v] } bottom)
            || !Singularities.IsLimit(top) || (top.Function, a) != (bottom.Function, b))
        {
            return null;
        }

        Expr gap = Remove(v - u);
        return first / bottom * (top.Function == Function.ExpM1Over
            ? Exp(a * v) * Apply(top.Function, -a, gap)
            : Apply(top.Function, -a, gap / (1 + a * v)));
    }

    /// <summary>π/2 − atan u, which is atan(1/u) where that difference would cancel.</summary>
    private Expr ArcCotangent(Expr u) => known.IsPositive(u) ? Apply(Function.Atan, 1 / u) : Apply(Function.Acot, u);
}
