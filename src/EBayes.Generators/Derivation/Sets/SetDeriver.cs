using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Derivation.Losses;
using EBayes.Generators.Frontend.Sets;

namespace EBayes.Generators.Derivation.Sets;

/// <summary>Decides whether an estimator set has a closed form, and says why.</summary>
internal static class SetDeriver
{
    public static SetDerivation Derive(SetDeclaration set)
    {
        EquatableArray<SetRule> rules = [.. set.Losses.Select(loss => new SetRule(loss, LossDeriver.Derive(loss.Loss.Declaration)))];
        if (set.Model is not null)
            return new(null, false, rules, false, []);

        DistributionDerivation? distribution = set.Unknowns.Count == 1 ? DistributionDeriver.Derive(set.Distribution.Declaration) : null;
        Form? form = distribution?.Forms.FirstOrDefault(form => form.Parameter == set.Unknowns[0]);
        DensityForm? density = distribution?.DensityForms.FirstOrDefault(form => form.Parameter == set.Unknowns[0]);
        bool isConjugate = (form?.Power ?? density?.Power) == 1 && set.Parameters[set.Unknowns[0]].Domain == Domain.Positive;
        string? obstacle = Obstacle(set, isConjugate, rules);
        string route = obstacle is null
            ? "There the estimates come from one closed-form kernel. Other censoring, other priors and samples on which some estimate "
                + "may not exist go through the general analysis."
            : $"The estimates come from the general analysis, and not from one closed-form kernel, because {obstacle}.";
        string? structure = form is not null ? Describe(set, form, isConjugate)
            : density is not null ? Describe(density, distribution!.Family)
            : null;
        return new(form, isConjugate, rules, obstacle is null, structure is null ? [route] : [structure, route]);
    }

    private static string? Obstacle(SetDeclaration set, bool isConjugate, EquatableArray<SetRule> rules)
    {
        if (set.Unknowns.Count > 1)
            return "there are several unknowns";
        if (!isConjugate)
            return "no gamma prior is conjugate to the likelihood";
        if (set.Targets.Count > 1)
            return $"the set estimates {set.Targets[1].Word}";
        if (set.Methods.Except([Method.Mle, Method.Bayes, Method.EBayes]).ToArray() is [var method, ..])
            return $"the set has the method {method}";
        if (set.Losses.FirstOrDefault(loss => loss.Balance > 0) is { } balanced)
            return $"the loss {balanced.Word} is balanced";
        if (set.HyperTerms.FirstOrDefault(term => term is not { Prior: null, Shape.Density: not null, Rate.Density: not null }) is { } term)
            return $"the hyperprior {term.Word} names its prior or fixes a constant";
        if (set.Options is not { Confidence: null, Credible: null, Details: false })
            return "the set asks for intervals or details";
        return rules.FirstOrDefault(rule => rule.Threshold is null) is { } rule
            ? $"the rule of {rule.Loss.Word} is not a formula in the posterior's shape times one in its rate"
            : null;
    }

    private static string Describe(DensityForm form, Family family)
    {
        Step step = DistributionSteps.Of(form, family);
        return $"{step.Reason} Here {string.Join(", ", step.Equations.Select(equation => $"{equation.Left} = {equation.Right}"))}.";
    }

    private static string Describe(SetDeclaration set, Form form, bool isConjugate)
    {
        (string tail, string censoring) = form.IsSurvival ? ("S", "right") : ("F", set.Options.AsPublished ? "any one-sided" : "left");
        string m = isConjugate ? set.Parameters[form.Parameter].Name : "m";
        string multiplier = isConjugate ? "" : $"ln m = {form.LogMultiplier} and ";
        return $"ln {tail} = −{m} · g({set.Distribution.Declaration.Arguments[0].Name}) with {multiplier}g = {form.Term}. "
            + $"With r failures, and T the sum of g over all units, the likelihood of complete data or under {censoring} censoring is "
            + $"{(set.Options.AsPublished ? "taken, as published, to be " : "")}{m}^r · exp(−{m} · T)."
            + (isConjugate ? " A Gamma(a, b) prior then gives the posterior Gamma(r + a, T + b)." : "");
    }
}
