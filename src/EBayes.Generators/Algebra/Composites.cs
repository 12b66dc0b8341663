using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Algebra;

/// <summary>Defines the functions that exist only because their plain spelling would cancel or overflow.</summary>
internal static class Composites
{
    /// <summary>The standard normal density.</summary>
    public static Expr NormalDensity(Expr z) => Exp(-0.5 * Pow(z, 2)) / Math.Sqrt(2 * Math.PI);

    /// <summary>The density of a gamma distribution with rate 1.</summary>
    public static Expr GammaDensity(Expr shape, Expr x) => Exp((shape - 1) * Log(x) - x - Apply(Function.LogGamma, shape));

    /// <summary>Spells every composite function in a formula plainly, as a paper would.</summary>
    public static Expr Unfold(Expr expr) => expr.Rewrite(part => part is Call call ? Definition(call) ?? part : part);

    /// <summary>The plain spelling of one call, or null if its function is not a composite.</summary>
    public static Expr? Definition(Call call)
    {
        Expr u = call.Argument;
        Expr last = call.Arguments[call.Arguments.Count - 1];
        return call.Function switch
        {
            Function.Log1P => Log(1 + u),
            Function.ExpM1 => Exp(u) - 1,
            Function.Log1PExp => Log(1 + Exp(u)),
            Function.Log1MExp => Log(1 - Exp(u)),
            Function.LogExpM1 => Log(Exp(u) - 1),
            Function.LogAddExp => Log(Exp(u) + Exp(last)),
            Function.ExpBeyondLinear => Exp(u) - 1 - u,
            Function.Logistic => 1 / (1 + Exp(-u)),
            Function.LogLog1PExp => Log(Log(1 + Exp(u))),
            Function.LogInverseCloglog => Log(1 - Exp(-Exp(u))),
            Function.CloglogOfLog => Log(-Log(1 - Exp(u))),
            Function.CloglogOfComplement => Log(-Log(1 - Exp(-Exp(u)))),
            Function.CappedExp => Exp(u),
            Function.Acot => Math.PI / 2 - Apply(Function.Atan, u),
            Function.OrLogZero => u,
            Function.LogNormalCdf => Log(Apply(Function.NormalCdf, u)),
            Function.NormalHazard => NormalDensity(u) / Apply(Function.NormalCdf, -u),
            Function.LogGammaRatio => Apply(Function.LogGamma, u + last) - Apply(Function.LogGamma, u),
            Function.LogGammaP => Log(Apply(Function.GammaP, u, last)),
            Function.LogGammaQ => Log(Apply(Function.GammaQ, u, last)),
            _ => null,
        };
    }
}
