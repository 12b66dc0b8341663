using EBayes.Generators.Algebra;
using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Derivation.Losses;

/// <summary>A Bayes rule for a Gamma(Shape, Rate) posterior, in a form that neither cancels nor overflows.</summary>
/// <param name="Shape">The posterior's shape.</param>
/// <param name="Rate">The posterior's rate.</param>
/// <param name="Estimate">The rule, over these two and the loss's constants.</param>
/// <param name="ShapeFactor">If the rule is a function of the shape times a function of the rate, the first.</param>
/// <param name="RateFactor">The second.</param>
/// <param name="Conditions">The estimate exists where all of these are above 0.</param>
internal sealed record GammaRule(
    Variable Shape, Variable Rate, Expr Estimate, Expr? ShapeFactor, Expr? RateFactor, EquatableArray<Expr> Conditions)
{
    private const int MaxFactors = 8;

    /// <summary>The conditions in words.</summary>
    public string Existence => string.Join(" and ", Conditions.Select(condition => $"{condition} > 0"));

    /// <remarks>
    /// Weighting Gamma(A, B) by θ^p · e^(qθ) gives Gamma(A + p, B − q). So a ratio of expectations is one expectation under the
    /// weighted posterior, and the large terms of the two never meet.
    /// </remarks>
    public static GammaRule Of(MomentRule rule, Variable shape, Variable rate)
    {
        Monomial weight = rule.Weight with { Logs = 0 };
        (Expr a, Expr b) = (shape + weight.Power, rate - weight.Rate);
        List<Monomial> all = [Monomial.One, .. rule.Moments];
        EquatableArray<Expr> conditions = [.. Strictest(all.Select(m => shape + m.Power)), .. Strictest(all.Select(m => rate - m.Rate))];
        if (!rule.IsWeightedMean || rule.Weight.Logs > 0)
            return new(shape, rate, rule.Estimate(monomial => Mean(monomial / weight, a, b)), null, null, conditions);

        (Expr p, Expr q) = (rule.Link.Power, rule.Link.Rate);
        (Expr ofShape, Expr ofRate) =
            rule.Link.IsPower ? (GammaRatio(a, p, 1 / p), 1 / b)
            : rule.Link.IsExponential ? (a, -Apply(Function.Log1P, -q / b) / q)
            : (Exp(Apply(Function.Polygamma, 0, a)), 1 / b);
        return new(shape, rate, ofShape * ofRate, ofShape, ofRate, conditions);
    }

    private static IEnumerable<Expr> Strictest(IEnumerable<Expr> conditions)
    {
        Expr[] distinct = [.. conditions.Distinct()];
        return distinct.Where(condition => !distinct.Any(other => condition - other is Constant { Value: > 0 }));
    }

    /// <summary>(Γ(a + p) / Γ(a))^exponent.</summary>
    private static Expr GammaRatio(Expr a, Expr p, Expr exponent) => p switch
    {
        Constant { IsInteger: true, Value: >= 0 and <= MaxFactors } n =>
            Pow(Enumerable.Range(0, (int)n.Value).Select(k => a + k).Multiplied(), exponent),
        Constant { IsInteger: true, Value: < 0 and >= -MaxFactors } => GammaRatio(a + p, -p, -exponent),
        _ => Exp(Apply(Function.LogGammaRatio, a, p) * exponent),
    };

    /// <summary>The expectation of a monomial under Gamma(a, b).</summary>
    private static Expr Mean(Monomial monomial, Expr a, Expr b)
    {
        (Expr p, Expr q, int logs) = monomial;
        return GammaRatio(a, p, One) * Pow(b - q, -p) * Exp(-a * Apply(Function.Log1P, -q / b)) * MeanOfLogs(logs, a + p, b - q);
    }

    /// <summary>E[(ln θ)^n] under Gamma(a, b), from the cumulants of ln θ: ψ(a) − ln b, ψ′(a), ψ″(a), …</summary>
    private static Expr MeanOfLogs(int n, Expr a, Expr b)
    {
        Expr mean = n == 0 ? One : Zero;
        double binomial = 1;
        for (int k = 0; k < n; k++)
        {
            Expr cumulant = Apply(Function.Polygamma, k, a) - (k == 0 ? Log(b) : Zero);
            mean += binomial * cumulant * MeanOfLogs(n - 1 - k, a, b);
            binomial = binomial * (n - 1 - k) / (k + 1);
        }

        return mean;
    }
}
