using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Algebra;

/// <summary>Rewrites a quotient that reads 0 / 0 at some value of the parameters, so that it has its limit there.</summary>
/// <remarks>
/// e^(a·u) − 1 is a times <see cref="Function.ExpM1Over"/>, and ln(1 + a·u) is a times <see cref="Function.Log1POver"/>. Both functions
/// are smooth at a = 0. So where the factors a then cancel, the formula and its derivatives keep their digits at and near that value.
/// </remarks>
/// <param name="known">The ranges of the variables.</param>
/// <param name="canVanish">Whether a factor depends on the parameters alone, and is 0 for some that their domains allow.</param>
internal sealed class Singularities(Assumptions known, Func<Expr, bool> canVanish)
{
    /// <summary>The formula itself if it has no such quotient.</summary>
    public Expr Remove(Expr formula)
    {
        Expr rewritten = formula.Simplify(known).Rewrite(part => part switch
        {
            Product => Cancel(part),
            Power { Exponent: not Constant } power => Raise(power),
            _ => part,
        });
        return rewritten.Parts().Any(IsLimit) ? rewritten : formula;
    }

    /// <summary>The same for formulas with further variables.</summary>
    public Singularities Under(Assumptions more) => new(more, canVanish);

    public static bool IsLimit(Expr part) => part is Call { Function: Function.ExpM1Over or Function.Log1POver };

    /// <summary>Spells the functions that have such limits as a paper would, which is as 0 / 0 there.</summary>
    public static Expr Unfold(Expr formula) => formula.Rewrite(part => part is Call call ? Definition(call) ?? part : part);

    /// <summary>The plain spelling of one such call, or null if it is none.</summary>
    public static Expr? Definition(Call call)
    {
        (Variable a, Variable u) = (new("the a"), new("the u"));
        (Expr? plain, Expr order) = call.Function switch
        {
            Function.ExpM1Over or Function.ExpM1OverDerivative => ((Exp(a * u) - 1) / a, call.Arguments.ElementAtOrDefault(2) ?? 0),
            Function.Log1POver or Function.Log1POverDerivative => (Log(1 + a * u) / a, call.Arguments.ElementAtOrDefault(2) ?? 0),
            Function.LogExpRel => (Log((Exp(a) - 1) / a), call.Arguments[1]),
            _ => ((Expr?)null, Zero),
        };
        for (int n = 0; n < order.Coefficient(); n++)
            plain = Differentiator.Differentiate(plain!, a);
        return plain?.Substitute(new Dictionary<Expr, Expr> { [a] = call.Argument, [u] = call.Arguments[1] });
    }

    /// <summary>(1 + a·u)^(c / a) is the exponential of such a quotient.</summary>
    private Expr Raise(Power power)
    {
        (Expr limits, Expr rest) = (Zero, Zero);
        foreach (Expr term in power.Exponent.Expand().AsTerms())
        {
            Expr log = term * Log(power.Base), cancelled = Cancel(log);
            (limits, rest) = cancelled == log ? (limits, rest + term) : (limits + cancelled, rest);
        }

        return Exp(limits) * Pow(power.Base, limits == Zero ? power.Exponent : rest);
    }

    private Expr Cancel(Expr product)
    {
        foreach (Expr zero in product.AsFactors().Where(Polynomials.IsDivisor).SelectMany(divisor => Zeros(divisor.AsPower().Base)))
        {
            Expr rewritten = product.AsFactors().Select(Structure.AsPower).Select(factor => Pow(
                factor.Exponent is Constant { IsInteger: true } ? Extract(factor.Base, zero) : factor.Base, factor.Exponent)).Multiplied();
            if (!rewritten.AsFactors().Any(factor => Polynomials.IsDivisor(factor) && factor.AsPower().Base == zero))
                return rewritten;
        }

        return product;
    }

    /// <summary>The simpler factors with which a divisor vanishes, and then the divisor itself.</summary>
    private IEnumerable<Expr> Zeros(Expr divisor) =>
        (Vanishing(divisor)?.Argument.AsFactors() ?? []).Append(divisor).Where(canVanish);

    /// <summary>A factor as the zero times what is left, if it vanishes with that.</summary>
    private Expr Extract(Expr factor, Expr zero) =>
        factor != zero && Vanishing(factor) is var (multiple, function, argument) && argument.AsFactors().Contains(zero)
            ? multiple * zero * Apply(function, zero, argument / zero)
            : factor;

    /// <summary>A factor as a multiple of e^z − 1 or of ln(1 + z), with z as a product; or null.</summary>
    private (Expr Multiple, Function Function, Expr Argument)? Vanishing(Expr factor)
    {
        if (factor is Call { Function: Function.Log } log)
            return (1, Function.Log1POver, AsProduct(log.Argument - 1));
        return factor is Sum { Terms: [var first, var second] } && (-second / first).Simplify(known) is var ratio && known.IsPositive(ratio)
            ? (-first, Function.ExpM1Over, AsProduct(Log(ratio).Simplify(known)))
            : null;
    }

    /// <summary>Factors a sum. Times a variable, a sum stays whole and takes the sign that it has in any product.</summary>
    private static Expr AsProduct(Expr expr)
    {
        Variable any = new("any factor");
        Expr[] factors = [.. (expr.Factor() * any).AsFactors().Where(factor => factor != any)];
        return factors is [var only] ? only : new Product([.. factors]);
    }
}
