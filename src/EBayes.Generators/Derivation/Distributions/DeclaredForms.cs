using EBayes.Distributions;
using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>Checks the statistics that a distribution declares, and adds those that the compiler did not find.</summary>
internal static class DeclaredForms
{
    /// <summary>The powers of θ that may multiply a declared g: a rate's, a scale's, and those of their squares, roots and cubes.</summary>
    private static readonly double[] Powers = [1, -1, 2, -2, 0.5, -0.5, 3, -3];

    public static DistributionDerivation Add(DistributionDerivation derivation, DeclaredStatistic statistic, DeclarationCheck check)
    {
        Family family = derivation.Family;
        int parameter = family.Parameters.IndexOf(new(statistic.Parameter));
        Expr term = family.Stabiliser.Stabilise(statistic.Term);
        Form? found = derivation.Forms.FirstOrDefault(form => form.Parameter == parameter);
        if (found?.Term == term)
            return derivation;
        if (!family.MayHaveForm(parameter))
        {
            string role = family.IsBound(parameter) ? $"bounds {family.X.Name}"
                : family.IsCovariate(parameter) ? "is a covariate"
                : "is confined by [Between]";
            return Refuse(derivation, statistic, $"{statistic.Parameter} {role}, so it has no statistic. Remove this one.");
        }

        if (!term.Contains(family.X))
            return Refuse(derivation, statistic, $"The statistic does not depend on {family.X.Name}. {Advice(statistic)}");

        bool isSurvival = term.IsElementary() ? check.Rises(term) : !family.Known.IsNegative(Differentiator.Differentiate(term, family.X));
        if (!term.IsElementary() || !derivation.Density.Value.IsElementary())
        {
            Form trusted = found is null ? FormFinder.FromTerm(family, parameter, isSurvival, 1, term) : found with { Term = term };
            IEnumerable<Form> others = derivation.Forms.Where(form => !ReferenceEquals(form, found));
            return derivation with { Forms = [.. others, trusted], NeedsCheck = true };
        }

        if (found is not null && check.Difference(found.Term, term) is null)
            return derivation;

        Form[] candidates = [.. Powers.Select(power => FormFinder.FromTerm(family, parameter, isSurvival, power, term))];
        if (candidates.FirstOrDefault(form => check.Difference(derivation.Density.Value, LogDensity(form)) is null) is { } right)
            return found is null ? derivation with { Forms = [.. derivation.Forms, right] } : derivation;

        (string where, double actual, double claimed) = check.Difference(derivation.Density.Value, LogDensity(candidates[0]))!.Value;
        return Refuse(derivation, statistic, $"This statistic makes the density {DistributionCheck.Show(Math.Exp(claimed))}{where}, "
            + $"but the distribution's is {DistributionCheck.Show(Math.Exp(actual))}. {Advice(statistic)}");
    }

    private static Expr LogDensity(Form form) => form.LogMultiplier + form.LogTermDerivative - Expr.Exp(form.LogMultiplier) * form.Term;

    private static string Advice(DeclaredStatistic statistic) =>
        $"Write the g(x) for which S or F is exp(−{statistic.Parameter} · g(x)), or remove the statistic.";

    private static DistributionDerivation Refuse(DistributionDerivation derivation, DeclaredStatistic statistic, string message) =>
        derivation with { Faults = [.. derivation.Faults, new(FaultKind.WrongStatistic, message, statistic.Parameter)] };
}
