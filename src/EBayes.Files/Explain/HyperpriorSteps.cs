using EBayes.Compiled;
using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Priors;
using EBayes.Generators.Frontend;
using EBayes.Priors;
using EBayes.Requests;
using EBayes.Words;

namespace EBayes.Files.Explain;

/// <summary>A hyperprior's terms, and what each method does with them.</summary>
internal static class HyperpriorSteps
{
    private const string Joint = "With several unknowns, a and b stand for the constants of all their priors.";

    public static IEnumerable<ExplainedStep> Of(string section, Subject subject, Hyperprior hyperprior) =>
        from term in hyperprior.Terms.DistinctBy(term => (term.Parameter, Describe(term)))
        let levels = subject.Outline?.Structure is { } structure
            && (structure.Copies(term.Parameter) > 1 || !structure.Sources[term.Parameter].IsPlain)
        select new ExplainedStep(
            section,
            $"Hyperprior {hyperprior.Word}{(hyperprior.Terms.Length > 1 ? $", on {subject.Name(term.Parameter)}" : "")}",
            $"The prior for {(levels ? "each named value of " : "")}{subject.Name(term.Parameter)} is {Describe(term)}"
            + (hyperprior.Terms.Length > 1 || levels ? " Each unknown has constants of its own, and all are independent." : ""),
            [.. Prior(term.Prior), .. Density("a", term.First), .. Density("b", term.Second)]);

    public static ExplainedStep EBayes(string section, Subject subject) => new(section, "E-Bayes",
        $"The E-Bayes estimate is the Bayes estimate d(a, b) under the {Family(subject)} prior, averaged over the hyperprior. It is "
        + "undefined if d(a, b) is undefined on a part of the range that has mass. The average is taken numerically, by Gauss "
        + "rules that are made for each density and checked against each other: most of its closed forms cancel for a large T."
        + (IsJoint(subject) ? $" {Joint} A sparse grid of those rules covers four of them, and Latin hypercubes any more." : ""),
        new Formula("d = ∫∫ d(a, b) · π(a) · π(b) da db", @"d = \iint d(a, b)\,\pi(a)\,\pi(b)\,\mathrm{d}a\,\mathrm{d}b"));

    public static ExplainedStep Hierarchical(string section, Subject subject) => new(section, "Hierarchical Bayes",
        $"The rule is applied under one prior: the {Family(subject)} prior p, normalised and averaged over the hyperprior."
        + (IsJoint(subject) ? " Each unknown of the hyperprior has such a prior." : ""),
        new Formula(
            "π(θ) = ∫∫ p(θ | a, b) · π(a) · π(b) da db",
            @"\pi(\theta) = \iint p(\theta \mid a, b)\,\pi(a)\,\pi(b)\,\mathrm{d}a\,\mathrm{d}b"));

    public static ExplainedStep Empirical(string section, Subject subject) => new(section, "Empirical Bayes",
        $"The rule is applied under the {Family(subject)} prior p whose constants give the greatest marginal likelihood m. The hyperprior "
        + "supplies only their ranges. One sample favours an ever narrower prior, so the maximum usually lies on an end of a range."
        + (IsJoint(subject) ? $" {Joint}" : ""),
        [
            new Formula("m(a, b) = ∫ L(θ) · p(θ | a, b) dθ", @"m(a, b) = \int L(\theta)\,p(\theta \mid a, b)\,\mathrm{d}\theta"),
            .. PosteriorSteps.IsGamma(subject) && HasGamma(subject)
                ? new Formula[]
                {
                    new("m(a, b) ∝ Γ(r + a) / Γ(a) · b^a / (T + b)^(r + a)",
                        @"m(a, b) \propto \frac{\Gamma(r + a)}{\Gamma(a)}\,\frac{b^{a}}{(T + b)^{r + a}}"),
                }
                : [],
        ]);

    /// <summary>Whether some hyperprior is on the shape and the rate of a gamma prior.</summary>
    public static bool HasGamma(Subject subject) => Terms(subject).Any(term => term.IsGamma);

    private static IEnumerable<HyperTerm> Terms(Subject subject) => subject.Request.Hyperpriors.SelectMany(hyperprior => hyperprior.Terms);

    private static bool IsJoint(Subject subject) => subject.Request.Hyperpriors.Any(hyperprior => hyperprior.Terms.Length > 1);

    private static string Family(Subject subject) =>
        Names.Either([.. Terms(subject).Select(Family).Distinct().DefaultIfEmpty("Gamma(a, b)")]);

    private static string Family(HyperTerm term) => term.Prior is GammaFamily ? "Gamma(a, b)" : $"{term.Prior.Word}:a,b";

    private static string Describe(HyperTerm term) =>
        $"{Family(term)}, whose {term.Prior.Parameters[0].Name} is a and whose {term.Prior.Parameters[1].Name} is b, independently. "
        + $"{Stretched("a", term.First)} {Stretched("b", term.Second)}"
        + (term.First.IsFixed && term.Second.IsFixed ? "" : " A density is declared on (0, 1), stretched to its range and normalised.");

    private static string Stretched(string name, HyperDensity density) => density.Model is null
        ? $"The constant {name} is fixed at {Figure.Exact(density.Lower)}."
        : $"The density of {name} is {PosteriorSteps.Described(density.Model, density.Constants)} "
            + $"on ({Figure.Exact(density.Lower)}, {Figure.Exact(density.Upper)}).";

    private static IEnumerable<Formula> Prior(PriorModel prior) => prior is GammaFamily ? []
        : PriorDeriver.Derive(FormulaFormat.Read(prior.Formula)).Steps[0].Equations
            .Select(each => Formula.Of("ln p", @"\ln p", each.Right));

    private static IEnumerable<Formula> Density(string subscript, HyperDensity density)
    {
        if (density.Model is null)
            yield break;
        Declaration declaration = FormulaFormat.Read(density.Model.Formula);
        var u = new Variable(declaration.Arguments[0].Name);
        yield return Formula.Of($"h_{subscript}({u})", $"h_{subscript}({LatexPrinter.Print(u)})", declaration.Body.ToCanonical());
    }
}
