using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Models;

namespace EBayes.Files.Explain;

/// <summary>From the declared distribution to its likelihood and the maximum of that.</summary>
internal static class LikelihoodSteps
{
    private const string Section = "Likelihood";

    public static IEnumerable<ExplainedStep> Of(Subject subject)
    {
        DistributionDerivation distribution = subject.Distribution;
        Step StepOf(Form form) => DistributionSteps.Of(form, distribution.Family);
        Step Of(DensityForm form) => DistributionSteps.Of(form, distribution.Family);

        foreach (Step step in distribution.Steps.Except([.. distribution.Forms.Select(StepOf), .. distribution.DensityForms.Select(Of)]))
            yield return ExplainedStep.Of("Distribution", step);
        foreach (ExplainedStep step in subject.Outline is { } outline ? [.. ModelSteps.Of(outline), .. UnitSteps.Of(outline)]
            : new[] { Likelihood(subject) })
            yield return step;
        foreach (Form form in subject.Forms)
            yield return ExplainedStep.Of(Section, StepOf(form));
        if (subject is { Outline: { } model, Sufficient: { } sufficient })
            yield return UnitSteps.Statistic(model, sufficient.IsSurvival);
        if (subject.FromDensity is { } density)
            yield return ExplainedStep.Of(Section, Of(density));
        if (subject.Forms.Length > 0 && !subject.Forms.Any(form => form.IsSurvival))
            yield return RightCensoring(subject.Request.Model.IsAsPublished);
        if (subject.Uses(Method.Mle))
            yield return Maximum(subject);
        foreach (int bound in subject.Unknowns.Where(subject.Request.Model.Distribution.Support.IsBoundedBy))
        {
            yield return new(Section, $"The bound {subject.Name(bound)}",
                "It ends the support, so the likelihood is 0 once it passes an observation. The likelihood may be greatest at that edge, "
                + "where there is no Wald error. If it has no bound there, the estimate is the best interior maximum, if there is one.");
        }
    }

    private static ExplainedStep Likelihood(Subject subject)
    {
        string known = Subject.Values(subject.Request.Model.Distribution, subject.Request.Known);
        return new(Section, "Log-likelihood",
            $"It is a function of {string.Join(" and ", subject.Unknowns.Select(subject.Name))}"
            + $"{(known.Length > 0 ? $", with {known}" : "")}. "
            + "The sums run over the failures, the units still running, those found already failed, and those that failed between l and u.",
            new Formula(
                "ln L = Σ ln f(x) + Σ ln S(x) + Σ ln F(x) + Σ ln(F(u) − F(l))",
                @"\ln L = \sum_{\text{failed}} \ln f(x) + \sum_{\text{running}} \ln S(x) + \sum_{\text{found failed}} \ln F(x)"
                + @" + \sum_{\text{intervals}} \ln\bigl(F(u) - F(l)\bigr)"));
    }

    private static ExplainedStep RightCensoring(bool asPublished) => new(Section, "Right censoring", asPublished
        ? "As published, a unit still running adds ln F where ln S belongs, so that r and T seem sufficient. That is not the likelihood "
            + "of the data, and its estimates do not tend to the truth as the sample grows."
        : "A unit still running adds ln S = ln(1 − exp(−m · g(x))), which is not linear in m. So under right censoring r and T are not "
            + "sufficient, no gamma prior is conjugate, and the exact likelihood is maximised and integrated numerically.");

    private static ExplainedStep Maximum(Subject subject)
    {
        const string Errors = " Standard errors come from the observed information.";
        if (subject.IsBeta)
        {
            return new(Section, "Maximum likelihood",
                $"For complete data, the maximum is at {subject.Name(subject.Unknowns[0])} = r / (r + T), and exists when r > 0 and T > 0. "
                + $"For other data Newton's method finds it.{Errors}");
        }

        if (subject.Power is not { } power)
        {
            return new(Section, "Maximum likelihood",
                "A safeguarded Newton's method finds the maximum numerically, from the generated derivatives."
                + (subject.Outline?.Structure.Terms.Any() == true
                    ? " It works in nearly orthogonal columns of each design, and reports the coefficients as named."
                    : "")
                + (subject.Forms is [var first, ..]
                    ? $" Given the others, {subject.Name(first.Parameter)} has the closed form m = r / T."
                    : "")
                + Errors);
        }

        Family family = subject.Distribution.Family;
        (Variable r, Variable total, Variable theta) = (family.Fresh("r"), family.Fresh("T"), family.Parameters[subject.Unknowns[0]]);
        Expr estimate = subject.Sufficient?.Solution.Substitute(Form.LogM, Expr.Log(r / total)).Simplify(family.Known)
            ?? Expr.Pow(r / total, 1 / power);
        return new(Section, "Maximum likelihood",
            $"For {subject.SufficientData}, the maximum is at m = r / T, and exists when r > 0. "
            + $"For other data Newton's method finds it.{Errors}",
            Formula.Of(theta.Name, $@"\widehat{{{LatexPrinter.Print(theta)}}}", estimate));
    }
}
