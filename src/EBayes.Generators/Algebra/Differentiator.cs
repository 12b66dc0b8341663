using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Algebra;

/// <summary>Differentiates canonical formulas in one variable. The derivative of a stable function is itself stable.</summary>
internal sealed class Differentiator(Variable variable)
{
    private readonly Dictionary<Expr, Expr> done = [];

    public static Expr Differentiate(Expr expr, Variable variable) => new Differentiator(variable).Of(expr);

    public Expr Of(Expr expr)
    {
        if (!done.TryGetValue(expr, out Expr? derivative))
            done[expr] = derivative = Derive(expr);
        return derivative;
    }

    private Expr Derive(Expr expr) => expr switch
    {
        _ when expr == variable => One,
        _ when expr.Operands.All(operand => Of(operand) == Zero) => Zero,
        Sum sum => sum.Terms.Select(Of).Total(),
        Product product => Chain(product, i => product.Factors.Where((_, j) => j != i).Multiplied()),
        Power(var basis, var exponent) => Chain(expr, i => i == 0 ? exponent * Pow(basis, exponent - 1) : expr * Log(basis)),
        Call { Function: Function.IfNegative } call => Apply(call.Function, call.Argument, Of(call.Arguments[1]), Of(call.Arguments[2])),
        Call { Function: Function.Min, Arguments: [var a, var b] } => IfLess(a, b, Of(a), Of(b)),
        Call { Function: Function.Max, Arguments: [var a, var b] } => IfLess(a, b, Of(b), Of(a)),
        Call { Arguments.Count: 1 } call => Slope(call, call.Argument) * Of(call.Argument),
        _ => Chain(expr, i => Partial((Call)expr, i)),
    };

    private Expr Chain(Expr expr, Func<int, Expr> partial) =>
        expr.Operands.Select((operand, i) => Of(operand) == Zero ? Zero : partial(i) * Of(operand)).Total();

    private static Expr Slope(Call call, Expr u) => call.Function switch
    {
        Function.Exp or Function.CappedExp => call,
        Function.Log => 1 / u,
        Function.Log1P => 1 / (1 + u),
        Function.ExpM1 => Exp(u),
        Function.Abs => Apply(Function.Sign, u),
        Function.Sign => Zero,
        Function.Sin => Apply(Function.Cos, u),
        Function.Cos => -Apply(Function.Sin, u),
        Function.Tan => 1 + Pow(call, 2),
        Function.Asin => Pow(1 - Pow(u, 2), -0.5),
        Function.Acos => -Pow(1 - Pow(u, 2), -0.5),
        Function.Atan => 1 / (1 + Pow(u, 2)),
        Function.Acot => -1 / (1 + Pow(u, 2)),
        Function.Sinh => Apply(Function.Cosh, u),
        Function.Cosh => Apply(Function.Sinh, u),
        Function.Tanh => Pow(Apply(Function.Cosh, u), -2),
        Function.Asinh => Pow(1 + Pow(u, 2), -0.5),
        Function.Acosh => Pow(Pow(u, 2) - 1, -0.5),
        Function.Atanh => 1 / (1 - Pow(u, 2)),
        Function.NormalCdf => Composites.NormalDensity(u),
        Function.Erf => 2 / Math.Sqrt(Math.PI) * Exp(-Pow(u, 2)),
        Function.Erfc => -2 / Math.Sqrt(Math.PI) * Exp(-Pow(u, 2)),
        Function.LogGamma => Digamma(u),
        Function.Log1PExp => Apply(Function.Logistic, u),
        Function.Log1MExp => -Exp(u - call),
        Function.LogExpM1 => Exp(-Apply(Function.Log1MExp, -u)),
        Function.ExpBeyondLinear => Apply(Function.ExpM1, u),
        Function.Logistic => call * Apply(Function.Logistic, -u),
        Function.LogLog1PExp => Exp(-Apply(Function.Log1PExp, -u) - call),
        // Where e^u would overflow this slope is 0, and the cap keeps its own derivatives from being 0 · ∞.
        Function.LogInverseCloglog => Exp(u - Apply(Function.CappedExp, u) - call),
        Function.CloglogOfLog => Exp(u - Apply(Function.Log1MExp, u) - call),
        Function.CloglogOfComplement => -Exp(u - Exp(u) - Apply(Function.LogInverseCloglog, u) - call),
        Function.LogNormalCdf => Apply(Function.NormalHazard, -u),
        Function.NormalHazard => call * (call - u),
        _ => throw NoRule(call),
    };

    private static Expr Partial(Call call, int index)
    {
        (Expr a, Expr b) = (call.Arguments[0], call.Arguments[1]);
        return call.Function switch
        {
            Function.GammaP when index == 1 => Composites.GammaDensity(a, b),
            Function.GammaQ when index == 1 => -Composites.GammaDensity(a, b),
            Function.GammaP => call * Apply(Function.LogGammaPDerivative, a, b, 1, 0),
            Function.GammaQ => call * Apply(Function.LogGammaQDerivative, a, b, 1, 0),
            Function.LogGammaP => Apply(Function.LogGammaPDerivative, a, b, 1 - index, index),
            Function.LogGammaQ => Apply(Function.LogGammaQDerivative, a, b, 1 - index, index),
            // The runtime has these to third order. Only a shape that depends on the observation asks for more.
            Function.LogGammaPDerivative or Function.LogGammaQDerivative when call.Arguments[2] + call.Arguments[3] == 3 => double.NaN,
            Function.LogGammaPDerivative or Function.LogGammaQDerivative or Function.LogGammaHazard =>
                Apply(call.Function, a, b, call.Arguments[2] + (1 - index), call.Arguments[3] + index),
            Function.LogExpRel or Function.LogNormalHazard => Apply(call.Function, a, b + 1),
            Function.ExpM1Over or Function.ExpM1OverDerivative => index == 0
                ? Apply(Function.ExpM1OverDerivative, a, b, Order(call) + 1)
                : Pow(b, Order(call)) * Exp(a * b),
            Function.Log1POver or Function.Log1POverDerivative => index == 0
                ? Apply(Function.Log1POverDerivative, a, b, Order(call) + 1)
                : Enumerable.Range(1, Order(call)).Select(n => -n * b).Multiplied() / Pow(1 + a * b, Order(call) + 1),
            Function.LogAddExp => Apply(Function.Logistic, index == 0 ? a - b : b - a),
            Function.LogGammaRatio => index == 0 ? Digamma(a + b) - Digamma(a) : Digamma(a + b),
            Function.Polygamma => Apply(Function.Polygamma, a + 1, b),
            _ => throw NoRule(call),
        };
    }

    /// <summary>A kink has one test however it is spelt, so that on it Min(x, c) and Max(x − c, 0) take the slopes of one side.</summary>
    private static Expr IfLess(Expr a, Expr b, Expr less, Expr otherwise) => (a - b).AsTerms().First().Coefficient() > 0
        ? Apply(Function.IfNegative, a - b, less, otherwise)
        : Apply(Function.IfNegative, b - a, otherwise, less);

    private static int Order(Call call) => call.Arguments is [_, _, Constant order] ? (int)order.Value : 0;

    private static Expr Digamma(Expr x) => Apply(Function.Polygamma, 0, x);

    private static InvalidOperationException NoRule(Call call) => new($"{call.Function} gives a quantile, which is never differentiated.");
}
