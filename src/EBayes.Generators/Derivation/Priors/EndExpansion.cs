using EBayes.Generators.Algebra;
using static EBayes.Generators.Algebra.Expr;
using static EBayes.Generators.Derivation.Priors.HyperpriorDerivation;

namespace EBayes.Generators.Derivation.Priors;

/// <summary>Rewrites a function of u so that it keeps its relative accuracy as u nears one end of (0, 1).</summary>
/// <remarks>
/// A density such as u^−0.99 has mass where u underflows, and one such as sin(πu) vanishes where u rounds to 1. So powers go
/// through ln u and ln(1 − u), and whatever vanishes at the end is computed as its change from there.
/// </remarks>
/// <param name="probe">The density's variable, and constants at which to look at its parts.</param>
/// <param name="end">0 or 1.</param>
internal sealed class EndExpansion(DensityProbe probe, double end)
{
    /// <summary>Nearer to the end than e^−100, a function with a zero of whole order is its leading term.</summary>
    private const double LeastLogGap = -100;

    private readonly Variable u = probe.Variable;
    private readonly Variable logGap = end == 0 ? LogU : LogComplement;
    private readonly Variable logRest = end == 0 ? LogComplement : LogU;
    private readonly Dictionary<Expr, Expr> logs = [], values = [], changes = [];

    public Expr LogDensity(Expr density)
    {
        Expr plain = Log(density.Substitute(u, Exp(LogU)));
        Expr expanded = LogOfSize(density);

        // The rewriting fails where a sum is finite at the end although its terms are not.
        bool holds = probe.Valid.Select(trial => AtGap(trial, Math.Log(0.3)))
            .All(point => !(Math.Abs(point.Of(plain)) < 600) || Math.Abs(point.Of(expanded) - point.Of(plain)) < 1e-7);
        return holds ? expanded : plain;
    }

    /// <summary>The three rewritings call one another on the same parts, which without a memory would take exponential time.</summary>
    private static Expr Once(Dictionary<Expr, Expr> done, Expr f, Func<Expr> rewrite) =>
        done.TryGetValue(f, out Expr? known) ? known : done[f] = rewrite();

    /// <summary>ln |f|.</summary>
    private Expr LogOfSize(Expr f) => Once(logs, f, () => f switch
    {
        _ when f == u => LogU,
        _ when f == 1 - u || f == u - 1 => LogComplement,
        Constant number => Log(Math.Abs(number.Value)),
        Product product when probe.Sign(f) != 0 && product.Factors.All(factor => probe.Sign(factor) != 0) =>
            product.Factors.Select(LogOfSize).Total(),
        Power power => Value(power.Exponent) * LogOfSize(power.Base),
        Call { Function: Function.Exp } exp => Value(exp.Argument),
        _ when Order(f) is { } order => order * logGap + Log(Size(f, (Value(f) / Pow(Exp(logGap), order)).Expand()))
            .Substitute(logRest, Apply(Function.Log1P, -Exp(logGap)))
            .Substitute(logGap, Apply(Function.IfNegative, logGap - LeastLogGap, LeastLogGap, logGap)),
        Sum sum when sum.Parts().Any(IsFractionalPower) && sum.Terms.All(term => probe.Sign(term) > 0) =>
            sum.Terms.Select(LogOfSize).Aggregate((left, right) => Apply(Function.LogAddExp, left, right)),
        _ => Log(Size(f, Value(f))),
    });

    /// <summary>f itself.</summary>
    private Expr Value(Expr f) => Once(values, f, () => f switch
    {
        _ when !f.Contains(u) => f,
        _ when f == u || f == 1 - u => Exp(LogOfSize(f)),
        Call { Function: Function.Log } log when log.Argument == u || log.Argument == 1 - u => LogOfSize(log.Argument),
        _ when Cancels(f) => Change(f),
        Call { Function: Function.Log } log => LogOfSize(log.Argument),
        _ when IsFractionalPower(f) => Exp(LogOfSize(f)),
        _ => Canonical.Rebuild(f, [.. f.Operands.Select(Value)]),
    });

    /// <summary>f less its value at the end.</summary>
    private Expr Change(Expr f) => Once(changes, f, () => f switch
    {
        _ when !f.Contains(u) => Zero,
        Variable => (end == 0 ? 1 : -1) * Exp(logGap),
        Sum sum => sum.Terms.Select(Change).Total(),
        _ when Vanishes(f) && !Cancels(f) => Value(f),
        Product product => ChangeOfProduct(product.Factors[0], product.Factors.Skip(1).Multiplied()),
        Power { Exponent: Constant { IsInteger: true, Value: > 1 and <= 8 } } power =>
            ChangeOfProduct(power.Base, Pow(power.Base, power.Exponent - 1)),
        Power power =>
            AtEnd(f) * Apply(Function.ExpM1, Change(power.Exponent * Log(probe.Sign(power.Base) < 0 ? -power.Base : power.Base))),
        Call { Function: Function.Exp, Argument: var x } => AtEnd(f) * Apply(Function.ExpM1, Change(x)),
        Call { Function: Function.Log, Argument: var x } => Apply(Function.Log1P, Change(x) / AtEnd(x)),
        Call { Function: Function.Sin, Argument: var x } => ChangeOfWave(f, Apply(Function.Cos, x), Change(x)),
        Call { Function: Function.Cos, Argument: var x } => ChangeOfWave(f, -Apply(Function.Sin, x), Change(x)),
        _ => Canonical.Rebuild(f, [.. f.Operands.Select(Value)]) - AtEnd(f),
    });

    private Expr ChangeOfProduct(Expr left, Expr right) => AtEnd(left) * Change(right) + Change(left) * Value(right);

    private Expr ChangeOfWave(Expr wave, Expr slope, Expr step) =>
        AtEnd(slope) * Apply(Function.Sin, step) - 2 * AtEnd(wave) * Pow(Apply(Function.Sin, step / 2), 2);

    private Expr AtEnd(Expr f)
    {
        Expr value = f.Substitute(u, end);
        return Vanishes(f) ? Zero : !value.Variables().Any() && probe.Valid[0].Of(value) is 1 or -1 ? probe.Valid[0].Of(value) : value;
    }

    private bool IsFractionalPower(Expr f) => f is Power { Exponent: not Constant { IsInteger: true } } && f.Contains(u);

    /// <summary>Whether f vanishes at the end although its operands do not.</summary>
    private bool Cancels(Expr f) => f is Sum or Call && Vanishes(f) && !f.Operands.All(Vanishes);

    private bool Vanishes(Expr f) => probe.Valid.Count > 0 && probe.Valid.All(trial =>
        Math.Abs(trial.With(u, end).Of(f)) <= 1e-14 * Math.Abs(trial.With(u, 0.4).Of(f)));

    /// <summary>The order of f's zero at the end, if that is one whole number whatever the constants.</summary>
    private double? Order(Expr f)
    {
        if (!f.Contains(u) || !Vanishes(f))
            return null;
        Expr value = Value(f);
        double[] orders =
            [.. probe.Valid.Select(trial => Math.Log(AtGap(trial, LeastLogGap + 1).Of(value) / AtGap(trial, LeastLogGap).Of(value)))];
        return Math.Round(orders[0]) is >= 1 and var whole && orders.All(order => Trial.Agree(order, whole)) ? whole : null;
    }

    private Expr Size(Expr f, Expr value) => probe.Sign(f) is not 0 and var sign ? sign * value : Apply(Function.Abs, value);

    private Trial AtGap(Trial constants, double log) =>
        constants.With(logGap, log).With(logRest, Evaluator.Apply(Function.Log1MExp, log));
}
