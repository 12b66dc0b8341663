using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>Derives the log terms, the quantile and the exponential forms from a closed S or F.</summary>
internal static class TailDeriver
{
    public static DistributionDerivation Derive(Family family, DeclarationCheck check, Expr tail, bool isSurvival, StableLogs? given = null)
    {
        Stabiliser stabiliser = family.Stabiliser;
        Expr plain = tail.Simplify(family.Known), plainSurvival = isSurvival ? plain : 1 - plain;
        (Expr survival, Expr cdf) = given is null ? Both(stabiliser, plain, isSurvival) : (Expr.Exp(given.Survival), Expr.Exp(given.Cdf));
        (Expr logSurvival, Expr logCdf) = (given?.Survival ?? stabiliser.LogOfStable(survival), given?.Cdf ?? stabiliser.LogOfStable(cdf));

        // f is a tail times that tail's rate of change. Keeping the two apart keeps a tiny multiplier from being lost beside 1.
        Expr logDensity = given is not null ? given.Density
            : IsMultiple(logSurvival) ? LogRate(family, -logSurvival, -Expr.Log(plainSurvival)) + logSurvival
            : IsMultiple(logCdf) ? LogRate(family, logCdf, Expr.Log(1 - plainSurvival)) + logCdf
            : LogRate(family, isSurvival ? -survival : cdf, -plainSurvival);
        FormFinder forms = new(family, logDensity);
        Expr exactLogSurvival = NearZero(family, logSurvival, logCdf);
        Expr? quantile = (given is null ? Invert(family, survival, plainSurvival) : given.Quantiles)
            .FirstOrDefault(solution => check.Inverts(solution, exactLogSurvival));
        Expr ratio = given?.Hazard ?? stabiliser.Settle(logDensity - logSurvival);
        return new(family)
        {
            Density = new(logDensity, family),
            Tails = new(
                new(logSurvival, family),
                new(logCdf, family),
                exactLogSurvival,
                NearZero(family, logCdf, logSurvival),
                ratio,
                new(given?.Hazard ?? HazardDeriver.Derive(family, logSurvival) ?? ratio, family)),
            Quantile = quantile,
            LogQuantile = quantile is not null && family.Known.IsPositive(family.X) ? stabiliser.LogOfStable(quantile) : null,
            Forms = [.. forms.Find(logSurvival, isSurvival: true), .. forms.Find(logCdf, isSurvival: false)],
        };
    }

    /// <summary>S and F in stable forms, from one of them as it was simplified.</summary>
    public static (Expr Survival, Expr Cdf) Both(Stabiliser stabiliser, Expr tail, bool isSurvival)
    {
        Expr declared = stabiliser.Settle(tail), other = stabiliser.Settle(1 - declared);
        return isSurvival ? (declared, other) : (other, declared);
    }

    private static bool IsMultiple(Expr logTail) => logTail.WithoutCoefficient() is Product;

    /// <summary>The logarithm of the derivative of a rising formula, from whichever of its spellings gives the cheaper one.</summary>
    private static Expr LogRate(Family family, Expr stable, Expr plain) => Family.Cheapest(
        family.LogSlope(stable),
        family.Stabiliser.Log(Differentiator.Differentiate(plain.Simplify(family.Known), family.X)));

    /// <summary>Solves S(x) = e^−H for each spelling of S in turn.</summary>
    private static IEnumerable<Expr> Invert(Family family, params Expr[] survivals) => survivals
        .Select(survival => Solver.Solve(Expr.Log(survival).Simplify(family.Known), -family.CumulativeHazard, family.X, family.Known))
        .OfType<Expr>()
        .Select(family.Stabiliser.Stabilise);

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

/// <summary>ln S, ln F, ln f and ln h in stable forms, and the formulas to try for the quantile.</summary>
internal sealed record StableLogs(Expr Survival, Expr Cdf, Expr Density, Expr Hazard, IEnumerable<Expr> Quantiles);
