using EBayes.Generators.Algebra;
using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Derivation.Losses;

/// <summary>Finds e^u − 1 − u in a loss. It is the core of the LINEX and entropy families, and cancels for a small u.</summary>
internal static class ExponentialRemainders
{
    public static Expr Gather(Expr loss, Variable estimate)
    {
        // Whether the linear terms cancel shows only once the logarithms are opened up, which needs positive variables.
        Assumptions positive = loss.Variables().Aggregate(new Assumptions(), (known, variable) => known.With(variable, Interval.Positive));
        return loss.Rewrite(part => part is Sum sum && sum.Contains(estimate) ? Gather(sum, estimate, positive) ?? part : part);
    }

    private static Expr? Gather(Sum sum, Variable estimate, Assumptions positive)
    {
        Expr remainders = Zero;
        Expr rest = Zero;
        bool hasLogs = sum.Parts().Any(part => part is Call { Function: Function.Log });
        foreach (Expr term in sum.Terms.SelectMany(term => Open(term, estimate)))
        {
            (Expr weight, Expr dependent) = term.SplitFactors(estimate);
            if (dependent is Call { Function: Function.Cosh } cosh)
            {
                remainders += 2 * weight * Pow(Apply(Function.Sinh, cosh.Argument / 2), 2);
                rest += weight;
            }
            else if (Exponent(term, estimate, hasLogs) is { } u)
            {
                weight = (term / Exp(u)).Simplify(positive);
                remainders += weight * Apply(Function.ExpBeyondLinear, u);
                rest += weight * (1 + u);
            }
            else
            {
                rest += term;
            }
        }

        return remainders != Zero && rest.Simplify(positive).Factor().Expand() == Zero ? remainders : null;
    }

    private static IEnumerable<Expr> Open(Expr term, Variable estimate) =>
        term.SplitFactors(estimate) is (var weight, Sum inner) ? inner.Terms.Select(part => weight * part) : [term];

    /// <summary>The u of a term that is a multiple of e^u. A power counts as one beside a logarithm.</summary>
    private static Expr? Exponent(Expr term, Variable estimate, bool hasLogs) => term.SplitFactors(estimate).Dependent switch
    {
        Call { Function: Function.Exp } exp => exp.Argument,
        Power { Base: Constant { Value: Math.E } } power => power.Exponent,
        Power { Base: Product } power when hasLogs => power.Exponent * Log(power.Base),
        var factor when hasLogs && factor.AsPower().Base == estimate => Log(term.WithoutCoefficient()),
        _ => null,
    };
}
