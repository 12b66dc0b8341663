using EBayes.Words;

namespace EBayes.Files.Explain;

/// <summary>The targets and tests that compare groups, causes and conditions.</summary>
internal static class ComparisonSteps
{
    private const string Section = "Other targets";

    public static IEnumerable<ExplainedStep> Of(Subject subject)
    {
        if (subject.Outline is not { } model || (model.Structure.Lives == 1 && !model.Structure.Covariates.Any()))
            yield break;

        yield return new(Section, "Where a target is taken",
            "A target is that of a unit with given covariates and group, whose parameters follow from the model's."
            + (model.HasCauses ? " At a cause it is for that life acting alone, and otherwise for the whole unit." : ""));
        bool Has(string name) => model.Comparisons.Any(word => Names.Match(word.Split(':')[0], name));
        if (Has(PlacedTargets.Share))
        {
            yield return new(Section, PlacedTargets.Share, "It is the share of units that cause k would end, if all ran until they failed.",
                new Formula("P = ∫ h_k(t) · S(t) dt", @"P = \int h_k(t)\,S(t)\,\mathrm{d}t"));
        }

        if (Has("exceeds"))
        {
            yield return new(Section, "exceeds", "It is the chance that a unit of group A outlasts an independent one of group B.",
                new Formula("P = ∫ S_A(t) · f_B(t) dt", @"P = \int S_A(t)\,f_B(t)\,\mathrm{d}t"));
        }

        if (Has(PlacedTargets.Acceleration))
            yield return new(Section, PlacedTargets.Acceleration,
                "It is the median life at the first condition, divided by that at another.");
        if (subject.Uses(Method.Mle) && (model.Structure.Lives > 1 || model.Structure.Terms.Any()))
        {
            yield return new("Tests", "Likelihood ratios",
                "The model is fitted with and without a hypothesis: that a term has no effect, or that all levels share a parameter. A "
                + "term is tested beside all others but the interactions that contain it. The statistic is referred to chi-squared, with a "
                + "degree of freedom for each unknown that the hypothesis removes.",
                new Formula("D = 2 · (ln L_without − ln L_with)", @"D = 2\,(\ln L_{\text{without}} - \ln L_{\text{with}})"));
        }
    }
}
