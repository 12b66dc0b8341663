using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>Derives a distribution's log terms, quantile and exponential forms from its one declared formula.</summary>
internal static class DistributionDeriver
{
    public static DistributionDerivation Derive(Declaration declaration)
    {
        Family family = new(declaration);
        try
        {
            DistributionDerivation derivation = declaration.Role == Role.Pdf
                ? new(family) { Density = LogTerm.Of(family.Stabiliser.Log(declaration.Body), family) }
                : FromTail(family, declaration.Body, declaration.Role == Role.Survival);
            return derivation with { Steps = [.. DistributionSteps.Of(derivation)] };
        }
        catch (FormulaTooLargeException tooLarge)
        {
            return new(family) { Faults = [new(FaultKind.TooLarge, tooLarge.Message)] };
        }
    }

    private static DistributionDerivation FromTail(Family family, Expr tail, bool isSurvival)
    {
        Stabiliser stabiliser = family.Stabiliser;
        Expr plain = tail.Simplify(family.Known);
        Expr declared = stabiliser.Settle(plain);
        Expr other = stabiliser.Settle(1 - declared);
        (Expr survival, Expr cdf) = isSurvival ? (declared, other) : (other, declared);
        (Expr logSurvival, Expr logCdf) = (stabiliser.LogOfStable(survival), stabiliser.LogOfStable(cdf));

        int sign = isSurvival ? -1 : 1;
        Expr logDensity = Family.Cheapest(
            family.LogSlope(sign * declared),
            stabiliser.Log(sign * Differentiator.Differentiate(plain, family.X)));

        FormFinder forms = new(family, logDensity);
        Expr? quantile = Invert(family, survival, isSurvival ? plain : 1 - plain);
        return new(family)
        {
            Density = LogTerm.Of(logDensity, family),
            Tails = new(
                LogTerm.Of(logSurvival, family),
                LogTerm.Of(logCdf, family),
                NearZero(family, logSurvival, logCdf),
                NearZero(family, logCdf, logSurvival),
                stabiliser.Settle(logDensity - logSurvival)),
            Quantile = quantile,
            LogQuantile = quantile is not null && family.Known.IsPositive(family.X) ? stabiliser.LogOfStable(quantile) : null,
            Forms = [.. forms.Find(logSurvival, isSurvival: true), .. forms.Find(logCdf, isSurvival: false)],
        };
    }

    /// <summary>Solves S(x) = e^−H, from whichever spelling of S gives the cheaper solution.</summary>
    private static Expr? Invert(Family family, params Expr[] survivals)
    {
        Expr[] solutions =
        [
            .. survivals.Select(survival => Expr.Log(survival).Simplify(family.Known))
                .Select(log => Solver.Solve(log, -family.CumulativeHazard, family.X, family.Known))
                .OfType<Expr>()
                .Select(family.Stabiliser.Stabilise),
        ];
        return solutions.Length == 0 ? null : Family.Cheapest(solutions);
    }

    /// <summary>Takes the logarithm of a tail near 1 from the other tail, unless its own formula keeps its digits there.</summary>
    private static Expr NearZero(Family family, Expr log, Expr otherLog)
    {
        return KeepsDigits(log) || (otherLog is Call { Function: Function.Log1MExp } complement && complement.Argument == log)
            ? log
            : Expr.Apply(Function.IfNegative, otherLog + 1, Expr.Apply(Function.Log1MExp, otherLog), log);

        bool KeepsDigits(Expr expr) => expr switch
        {
            Call { Function: Function.Log } call => call.Argument is Variable or Constant,
            Call call => call.Function != Function.LogAddExp,
            _ => Differences.IsSafe(expr, family.Known) && expr.Operands.All(KeepsDigits),
        };
    }
}
