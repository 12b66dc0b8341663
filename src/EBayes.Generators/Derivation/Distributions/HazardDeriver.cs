using EBayes.Generators.Algebra;
using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>Derives ln h from h = −∂ ln S / ∂x. Far in the tail ln f and ln S are huge and nearly equal, so it forms neither.</summary>
/// <remarks>The logarithm turns the chain rule into a sum, with one term for each function on the way from ln S down to x.</remarks>
internal static class HazardDeriver
{
    /// <summary>A form of ln h that keeps its digits, or null.</summary>
    public static Expr? Derive(Family family, Expr logSurvival)
    {
        Expr slope = LogSlope(family, logSurvival, -1);
        return new[] { family.Stabiliser.Settle(slope), slope }.FirstOrDefault(family.Rounding.KeepsAbsolute);
    }

    /// <summary>ln |∂u/∂x|, where the sign of ∂u/∂x is the direction.</summary>
    private static Expr LogSlope(Family family, Expr u, int direction)
    {
        (Expr factor, Expr varying) = u.SplitTerms(family.X).Dependent.SplitFactors(family.X);
        int sign = family.Known.Sign(factor);
        if (sign == 0)
            return family.LogSlope(direction * u);

        direction *= sign;
        Expr rest = varying is Call call && !call.Arguments.Reverse().Skip(1).Any(argument => argument.Contains(family.X))
            && Link(family, call) is var (log, turn)
                ? log + LogSlope(family, call.Arguments[call.Arguments.Count - 1], direction * turn)
            : varying is Sum && varying != u ? LogSlope(family, varying, direction)
            : family.LogSlope(direction * varying);
        return family.Stabiliser.LogOfStable(sign * factor) + rest;
    }

    /// <summary>ln |φ′| and the sign of φ′, for a function φ of its last argument.</summary>
    private static (Expr Log, int Sign)? Link(Family family, Call call)
    {
        Expr u = call.Argument;
        return call.Function switch
        {
            Function.Exp or Function.ExpM1 => (u, 1),
            Function.Log1PExp => (-Apply(Function.Log1PExp, -u), 1),
            Function.Log1MExp => (-LogExpRel(-u) - family.Stabiliser.LogOfStable(-u), -1),
            Function.LogLog1PExp => (LogExpRel(-Apply(Function.Log1PExp, u)), 1),
            Function.LogInverseCloglog => (-LogExpRel(Exp(u)), 1),
            Function.CloglogOfLog => (LogExpRel(-Apply(Function.Log1MExp, u)), 1),
            Function.CloglogOfComplement => (u + LogExpRel(-Apply(Function.LogInverseCloglog, u)), -1),
            Function.LogNormalCdf => (Apply(Function.LogNormalHazard, -u, 0), 1),
            Function.LogGammaQ => (Apply(Function.LogGammaHazard, u, call.Arguments[1], 0, 0), -1),
            _ => null,
        };
    }

    private static Expr LogExpRel(Expr u) => Apply(Function.LogExpRel, u, 0);
}
