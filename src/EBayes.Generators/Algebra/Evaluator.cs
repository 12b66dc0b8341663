namespace EBayes.Generators.Algebra;

/// <summary>Evaluates formulas for the compiler's checks. It knows elementary functions only; any other gives NaN.</summary>
internal static class Evaluator
{
    public static double Evaluate(this Expr expr, IReadOnlyDictionary<string, double> values) => expr switch
    {
        Constant number => number.Value,
        Variable variable => values[variable.Name],
        Sum sum => sum.Terms.Sum(term => term.Evaluate(values)),
        Product product => product.Factors.Aggregate(1.0, (total, factor) => total * factor.Evaluate(values)),
        Power power => Math.Pow(power.Base.Evaluate(values), power.Exponent.Evaluate(values)),
        Call { Function: Function.LogAddExp } call => LogAddExp(call.Argument.Evaluate(values), call.Arguments[1].Evaluate(values)),
        Call { Function: Function.IfNegative } call => call.Arguments[call.Argument.Evaluate(values) < 0 ? 1 : 2].Evaluate(values),
        Call { Function: Function.Min } call => Math.Min(call.Argument.Evaluate(values), call.Arguments[1].Evaluate(values)),
        Call { Function: Function.Max } call => Math.Max(call.Argument.Evaluate(values), call.Arguments[1].Evaluate(values)),
        Call { Function: Function.ExpM1Over or Function.Log1POver } call =>
            Over(call.Function, call.Argument.Evaluate(values), call.Arguments[1].Evaluate(values)),
        Call { Function: Function.LogExpRel, Arguments: [var z, Constant { Value: 0 }] } => LogExpRel(z.Evaluate(values)),
        _ => Apply(((Call)expr).Function, expr.Operands[0].Evaluate(values)),
    };

    /// <summary>Whether <see cref="Evaluate"/> knows every function in the formula.</summary>
    public static bool IsElementary(this Expr expr) => expr.Parts().OfType<Call>().All(call => call.Function is
        < Function.NormalCdf or (>= Function.Log1PExp and <= Function.Acot) or Function.IfNegative or Function.Min or Function.Max
        or Function.ExpM1Over or Function.Log1POver || call is { Function: Function.LogExpRel, Arguments: [_, Constant { Value: 0 }] });

    public static double Apply(Function function, double x) => function switch
    {
        Function.Exp or Function.CappedExp => Math.Exp(x),
        Function.Log => Math.Log(x),
        Function.Log1P => Log1P(x),
        Function.ExpM1 => ExpM1(x),
        Function.Abs => Math.Abs(x),
        Function.Sign => x > 0 ? 1 : x < 0 ? -1 : x,
        Function.Sin => Math.Sin(x),
        Function.Cos => Math.Cos(x),
        Function.Tan => Math.Tan(x),
        Function.Asin => Math.Asin(x),
        Function.Acos => Math.Acos(x),
        Function.Atan => Math.Atan(x),
        Function.Acot => Math.Atan2(1, x),
        Function.Sinh => Math.Sinh(x),
        Function.Cosh => Math.Cosh(x),
        Function.Tanh => Math.Tanh(x),
        Function.Asinh => x < 0 ? -Apply(function, -x) : x > 1e8 ? Math.Log(2 * x) : Log1P(x + x * x / (1 + Math.Sqrt(1 + x * x))),
        Function.Acosh => Math.Log(x + Math.Sqrt(x - 1) * Math.Sqrt(x + 1)),
        Function.Atanh => (Log1P(x) - Log1P(-x)) / 2,
        Function.Log1PExp => LogAddExp(0, x),
        Function.Log1MExp => Log1MExp(x),
        Function.LogExpM1 => x + Log1MExp(-x),
        Function.ExpBeyondLinear => ExpM1(x) - x,
        Function.Logistic => 1 / (1 + Math.Exp(-x)),
        Function.LogLog1PExp => x < -40 ? x : Math.Log(LogAddExp(0, x)),
        Function.LogInverseCloglog => x < -40 ? x : Log1MExp(-Math.Exp(x)),
        Function.CloglogOfLog => x < -40 ? x : Math.Log(-Log1MExp(x)),
        Function.CloglogOfComplement => x < -40 ? Math.Log(-x) : Apply(Function.CloglogOfLog, -Math.Exp(x)),
        _ => double.NaN,
    };

    private static double Over(Function function, double a, double u) =>
        a == 0 ? u : (function == Function.ExpM1Over ? ExpM1(a * u) : Log1P(Math.Max(a * u, -1))) / a;

    private static double LogExpRel(double z) => Math.Max(z, 0) + Math.Log(Over(Function.ExpM1Over, -Math.Abs(z), 1));

    private static double Log1P(double x) =>
        Math.Abs(x) < 0.5 && 1 + x is var sum ? Math.Log(sum) + (x - (sum - 1)) / sum : Math.Log(1 + x);

    private static double ExpM1(double x) => Math.Abs(x) < 1 ? 2 * Math.Exp(x / 2) * Math.Sinh(x / 2) : Math.Exp(x) - 1;

    private static double Log1MExp(double x) => x < -1 ? Log1P(-Math.Exp(x)) : Math.Log(-ExpM1(x));

    private static double LogAddExp(double a, double b) => Math.Max(a, b) + Log1P(a == b ? 1 : Math.Exp(-Math.Abs(a - b)));
}
