using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>Derives what follows from a distribution of counts. Its tails and quantiles are sums, which are left to the runtime.</summary>
internal static class CountDeriver
{
    public static DistributionDerivation Derive(Family family)
    {
        DeclarationCheck check = new(family);
        if (check.Fault(out bool isSettled) is { } fault)
            return new(family) { Faults = [new(FaultKind.NotADistribution, fault)] };
        if (family.Declaration.Statistics is [var statistic, ..])
        {
            const string Reason = "The statistic of a Pmf is found from its formula. Remove this one.";
            return new(family) { Faults = [new(FaultKind.WrongStatistic, Reason, statistic.Parameter)] };
        }

        Expr log = family.Stabiliser.Log(family.Formula.Rewrite(part => ClearOfZero(family, part)));
        return new(family)
        {
            Density = new(log, family),
            Mean = Mean(family, log) is { } mean ? new(mean, family) : null,
            NeedsCheck = !isSettled,
            HasHiddenLimits = check.FailsSomewhere(),
        };
    }

    /// <summary>The derivative of k^b would read 0 · ln 0 at k = 0. For a whole k, it is min(k, 1) · max(k, 1)^b.</summary>
    private static Expr ClearOfZero(Family family, Expr part) =>
        part is Power(var root, var exponent) && exponent is not Constant && !exponent.Contains(family.X)
            && root.Substitute(family.X, 0) == Expr.Zero
            ? Expr.Apply(Function.Min, family.X, 1) * Expr.Pow(root.Substitute(family.X, Expr.Apply(Function.Max, family.X, 1)), exponent)
            : part;

    /// <summary>A score has the mean 0. So where one is a · k + b, the mean of k is −b / a.</summary>
    private static Expr? Mean(Family family, Expr log)
    {
        IEnumerable<Expr> means =
            from i in Enumerable.Range(0, family.Parameters.Count)
            where !family.IsBound(i) && !family.IsCovariate(i)
            let score = Differentiator.Differentiate(log.Simplify(family.Known), family.Parameters[i])
            let slope = Differentiator.Differentiate(score, family.X).Factor()
            where slope != Expr.Zero && !slope.Contains(family.X)
                && score.Parts().All(part => part is not Call || !part.Contains(family.X))
            select family.Stabiliser.Stabilise((-score.Substitute(family.X, 0) / slope).Factor());
        return means.FirstOrDefault();
    }
}
