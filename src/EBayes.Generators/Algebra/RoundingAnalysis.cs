namespace EBayes.Generators.Algebra;

/// <summary>Tells by structure whether a formula keeps its digits however far one variable goes. In doubt it says no.</summary>
internal sealed class RoundingAnalysis(Assumptions known, Variable variable)
{
    private readonly Dictionary<(Expr, bool), bool> verdicts = [];
    private readonly Dictionary<Expr, int> growths = [];

    /// <summary>Whether the error is small beside 1 or beside the value, which is all that a logarithm needs.</summary>
    public bool KeepsAbsolute(Expr expr) => Keeps(expr, relative: false);

    /// <summary>Whether the error is small beside the value, also where that is near 0.</summary>
    public bool KeepsRelative(Expr expr) => Keeps(expr, relative: true);

    private bool Keeps(Expr expr, bool relative)
    {
        if (!verdicts.TryGetValue((expr, relative), out bool keeps))
            verdicts[(expr, relative)] = keeps = Growth(expr) < 0 || IsRelative(expr) || (!relative && IsAbsolute(expr));
        return keeps;
    }

    private bool IsRelative(Expr expr) => expr switch
    {
        Sum sum => Differences.IsSafe(sum, known) && sum.Terms.All(KeepsRelative),
        Call call => call.Function switch
        {
            Function.Exp or Function.Cosh or Function.NormalCdf or Function.Erfc or Function.Log1PExp or Function.Logistic
                or Function.LogInverseCloglog or Function.LogNormalCdf => KeepsAbsolute(call.Argument),
            Function.Log => call.Argument is Variable,
            Function.Log1P => (known.Range(call.Argument).Lower > -1 || -call.Argument is Variable) && KeepsRelative(call.Argument),
            Function.ExpM1 or Function.Log1MExp or Function.Abs or Function.Atan or Function.Acot or Function.Sinh or Function.Tanh
                or Function.Asinh or Function.Erf or Function.LogGammaP or Function.LogGammaQ or Function.GammaQuantile
                or Function.Min or Function.Max or Function.ExpM1Over or Function.Log1POver => call.Arguments.All(KeepsRelative),
            _ => false,
        },
        _ => expr.Operands.All(KeepsRelative),
    };

    private bool IsAbsolute(Expr expr) => expr switch
    {
        Sum sum => sum.Terms.All(KeepsAbsolute) && !HasRivals(sum),
        Product product => product.Factors.Where(factor => Growth(factor) >= 0).ToList() is [var only] && KeepsAbsolute(only),
        Power { Exponent: Constant { Value: >= 1 } } power => KeepsAbsolute(power.Base),
        Call call => call.Function switch
        {
            // What falls exponentially underflows long before its logarithm is out of range.
            Function.Log => KeepsRelative(call.Argument) && (Growth(call.Argument) < 2 || known.Range(call.Argument).Lower > 0),
            Function.CloglogOfLog or Function.LogGammaHazard or Function.NormalQuantileFromLog => call.Arguments.All(KeepsRelative),
            Function.Abs or Function.Asinh or Function.LogAddExp or Function.LogLog1PExp or Function.CloglogOfComplement
                or Function.LogExpRel or Function.LogNormalHazard => call.Arguments.All(KeepsAbsolute),
            _ => false,
        },
        _ => false,
    };

    /// <summary>Whether the terms that grow fastest may be huge and of opposite signs at once. A term and its reciprocal cannot.</summary>
    private bool HasRivals(Sum sum)
    {
        List<Expr> unbounded = [.. sum.Terms.Where(term => double.IsInfinity(known.Range(term).Magnitude.Upper) && Growth(term) > 0)];
        List<Expr> fastest = [.. unbounded.Where(term => Growth(term) == unbounded.Max(Growth))];
        return fastest.Count > 1 && !Differences.IsSafe(new Sum([.. fastest]), known)
            && !(fastest is [var first, var second] && Growth((first * second).Simplify(known)) < 0);
    }

    /// <summary>How fast a formula or its reciprocal may grow: −1 not at all, 0 as a logarithm, 1 as a power, 2 exponentially.</summary>
    private int Growth(Expr expr)
    {
        if (growths.TryGetValue(expr, out int growth))
            return growth;
        int inner = expr == variable ? 1 : expr.Operands.Select(Growth).DefaultIfEmpty(-1).Max();
        return growths[expr] = inner < 0 ? inner : expr switch
        {
            Call { Function: Function.Log or Function.Log1P or Function.Log1MExp or Function.LogGammaHazard } => Math.Max(inner - 1, 0),
            Call
            {
                Function: Function.Exp or Function.ExpM1 or Function.Sinh or Function.Cosh or Function.Logistic or Function.NormalCdf
                    or Function.Erfc or Function.CloglogOfComplement or Function.ExpM1Over,
            } => inner + 1,

            // A narrow distribution makes the square of a logarithm as large as any power.
            Power or Call { Function: Function.LogNormalCdf or Function.LogNormalHazard } => Math.Max(inner, 1),
            _ => inner,
        };
    }
}
