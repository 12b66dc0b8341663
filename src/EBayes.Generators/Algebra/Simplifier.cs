using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Algebra;

/// <summary>Applies the laws of exp, log and powers as far as the known signs allow.</summary>
/// <remarks>
/// The result has no composite function, one exponential in each product, no logarithm of a product or a power of positive
/// factors, and no exponential of a multiple of a logarithm. It suits matching; <see cref="Stabiliser"/> makes it fit to compute.
/// </remarks>
internal static class Simplifier
{
    public static Expr Simplify(this Expr expr, Assumptions known) => expr.Rewrite(part => part switch
    {
        Call call when Composites.Definition(call) is { } plain => plain.Simplify(known),
        Call { Function: Function.Log } log => ExpandLog(log.Argument, known),
        Call { Function: Function.Exp } exp => ExtractPowers(exp.Argument, known),
        Call { Function: Function.Abs } abs when known.Sign(abs.Argument) is not 0 and var sign => sign * abs.Argument,
        Call { Function: Function.Sign } call when known.Sign(call.Argument) is not 0 and var sign => sign,
        Power power => Raise(power.Base, power.Exponent, known),
        _ => MergeExponentials(part),
    });

    /// <summary>Gathers a product's exponentials into one.</summary>
    public static Expr MergeExponentials(Expr product)
    {
        List<Expr> exponents = [];
        List<Expr> others = [];
        foreach (Expr factor in product.AsFactors())
        {
            if (factor.AsPower() is (Call { Function: Function.Exp } exp, var power))
                exponents.Add(exp.Argument * power);
            else
                others.Add(factor);
        }

        return exponents.Count == 0 ? product : others.Append(Exp(exponents.Total())).Multiplied();
    }

    /// <summary>Splits a product that is known to be positive into positive factors. Those of unknown sign stay together.</summary>
    public static List<Expr> PositiveFactors(Expr product, Assumptions known)
    {
        List<Expr> positive = [];
        Expr rest = One;
        foreach (Expr factor in product.AsFactors())
        {
            int sign = known.Sign(factor);
            rest *= sign == 0 ? factor : sign;
            if (sign != 0 && factor is not Constant { Value: 1 or -1 })
                positive.Add(sign > 0 ? factor : factor is Power power ? new Power(-power.Base, power.Exponent) : -factor);
        }

        return rest == One ? positive : [.. positive, rest];
    }

    /// <summary>The size of the base of a power that is known to be positive.</summary>
    public static Expr BaseMagnitude(Power power, Assumptions known) =>
        power.Exponent is not Constant { Value: var n } || n % 2 != 0 || known.IsPositive(power.Base) ? power.Base
        : known.IsNegative(power.Base) ? -power.Base
        : Apply(Function.Abs, power.Base);

    private static Expr Raise(Expr basis, Expr exponent, Assumptions known) => basis switch
    {
        Constant { Value: Math.E } => ExtractPowers(exponent, known),
        Call { Function: Function.Exp } exp => Exp(exp.Argument * exponent),
        Power power => Pow(BaseMagnitude(power, known), power.Exponent * exponent),
        Product when PositiveFactors(basis, known) is { Count: > 1 } factors =>
            MergeExponentials(factors.Select(factor => Raise(factor, exponent, known)).Multiplied()),
        _ => Pow(basis, exponent),
    };

    private static Expr ExpandLog(Expr argument, Assumptions known) => argument switch
    {
        Power power => power.Exponent * ExpandLog(BaseMagnitude(power, known), known),
        Product when PositiveFactors(argument, known) is { Count: > 1 } factors =>
            factors.Select(factor => ExpandLog(factor, known)).Total(),
        _ => Log(argument),
    };

    private static Expr ExtractPowers(Expr exponent, Assumptions known)
    {
        List<Expr> powers = [];
        List<Expr> rest = [];
        foreach (Expr term in exponent.AsTerms())
        {
            if (term.AsFactors().Where(factor => factor.AsTerms().Any(HasLogFactor)).ToList() is not [var logs])
                rest.Add(term);
            else if (logs is Call log)
                powers.Add(Raise(log.Argument, term / log, known));
            else
                powers.AddRange(logs.AsTerms().Select(inner => ExtractPowers(inner * (term / logs), known)));
        }

        return MergeExponentials(powers.Append(Exp(rest.Total())).Multiplied());
    }

    private static bool HasLogFactor(Expr term) => term.AsFactors().Any(factor => factor is Call { Function: Function.Log });
}
