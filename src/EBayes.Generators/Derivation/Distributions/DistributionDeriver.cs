using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Families;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Families;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>Checks a distribution's one declared formula, and derives the rest from it.</summary>
internal static class DistributionDeriver
{
    public static DistributionDerivation Derive(Declaration declaration)
    {
        DistributionDerivation derivation = declaration.Bases.Count > 0 ? ComposedDeriver.Derive(declaration)
            : declaration.Role == Role.Pmf ? CountDeriver.Derive(new(declaration))
            : Derive(MovingEnds.WithNeverFailing(new(declaration)));
        Family family = derivation.Family;
        if (derivation.Faults.Count > 0)
            return derivation;

        IEnumerable<DensityForm?> found = Enumerable.Range(0, family.Parameters.Count)
            .Except(derivation.Forms.Select(form => form.Parameter))
            .Select(parameter => DensityForm.Find(family, derivation.Density.Value, parameter));
        derivation = derivation with { DensityForms = [.. found.OfType<DensityForm>()], Breaks = [.. declaration.Breaks()] };
        derivation = derivation with { Steps = [.. DistributionSteps.Of(derivation)], MayCancel = [.. MayCancel(derivation)] };
        return declaration.Bases.Count > 0 ? derivation : MovingEnds.Confine(derivation);
    }

    private static string[] MayCancel(DistributionDerivation derivation)
    {
        Family family = derivation.Family;
        string[] density = Doubt(derivation.Density, "Density");
        if (family.IsCount)
            return density;
        if (derivation.Tails is not { } tails)
            return [density is [] ? "Hazard" : "All"];

        string[] inTails = [.. Doubt(tails.Survival, "Survival"), .. Doubt(tails.Cdf, "Cdf")];
        RoundingAnalysis inverse = new(family.Known, family.CumulativeHazard);
        bool keepsQuantile = derivation.Quantile is { } quantile
            ? inverse.KeepsRelative(quantile) || inverse.KeepsAbsolute(derivation.LogQuantile ?? quantile)
            : inTails is [];
        return [.. density, .. inTails, .. Doubt(tails.Hazard, "Hazard"), .. keepsQuantile ? [] : new[] { "Quantile" }];

        string[] Doubt(LogTerm log, string name) => family.Rounding.KeepsAbsolute(log.Value) ? [] : [name];
    }

    /// <param name="family">The distribution.</param>
    /// <param name="logs">Its log terms, where they are known in a better form than its formula would give.</param>
    public static DistributionDerivation Derive(Family family, Func<StableLogs>? logs = null)
    {
        DeclarationCheck check = new(family);
        Declaration declaration = family.Declaration;
        if (check.Fault(out bool isSettled) is { } fault)
            return new(family) { Faults = [new(FaultKind.NotADistribution, fault)] };

        DistributionDerivation derivation =
            declaration.Role != Role.Pdf
                ? TailDeriver.Derive(family, check, family.Formula, declaration.Role == Role.Survival, logs?.Invoke())
            : isSettled && Antiderivative.Find(family, check) is var (tail, isSurvival)
                ? TailDeriver.Derive(family, check, family.Singularities.Remove(tail), isSurvival)
            : new(family) { Density = new(family.Stabiliser.Log(family.Formula), family) };
        derivation = derivation with { NeedsCheck = !isSettled, HasHiddenLimits = check.FailsSomewhere() };
        foreach (DeclaredStatistic statistic in declaration.Statistics)
            derivation = DeclaredForms.Add(derivation, statistic, check);

        // A statistic that has been checked gives a density its tails in closed form.
        if (derivation is not { Tails: null, NeedsCheck: false, Faults: [], Forms: [var form, ..] })
            return derivation;
        Expr closed = Expr.Exp(-Expr.Pow(family.Parameters[form.Parameter], form.Power) * form.Term);
        return TailDeriver.Derive(family, check, closed, form.IsSurvival) with
        {
            Forms = derivation.Forms,
            HasHiddenLimits = derivation.HasHiddenLimits,
        };
    }
}
