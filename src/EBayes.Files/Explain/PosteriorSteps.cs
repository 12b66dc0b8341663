using EBayes.Compiled;
using EBayes.Generators.Derivation;
using EBayes.Generators.Derivation.Priors;
using EBayes.Generators.Frontend;

namespace EBayes.Files.Explain;

/// <summary>From the priors and hyperpriors to the posterior.</summary>
internal static class PosteriorSteps
{
    private const string Section = "Prior and posterior";

    public static IEnumerable<ExplainedStep> Of(Subject subject)
    {
        foreach ((string name, Prior prior) in subject.Priors)
        {
            Step[] steps = [.. PriorDeriver.Derive(FormulaFormat.Read(prior.Model.Formula)).Steps];
            string which = $"It is {Described(prior.Model, prior.Constants.ToArray())}. ";
            yield return ExplainedStep.Of(Section,
                steps[0] with { Title = $"Prior for {name}", Reason = which + steps[0].Reason });
            foreach (Step step in steps[1..])
                yield return ExplainedStep.Of(Section, step);
        }

        foreach (ExplainedStep step in subject.Request.Hyperpriors.SelectMany(each => HyperpriorSteps.Of(Section, subject, each)))
            yield return step;
        yield return Posterior(subject);
        if (subject.Uses(Method.EBayes))
            yield return HyperpriorSteps.EBayes(Section, subject);
        if (subject.Uses(Method.Hierarchical))
            yield return HyperpriorSteps.Hierarchical(Section, subject);
        if (subject.Uses(Method.EmpiricalBayes))
            yield return HyperpriorSteps.Empirical(Section, subject);
    }

    /// <summary>Whether any of the requested estimates of the unknown has a gamma posterior, where r and T are sufficient.</summary>
    public static bool IsGamma(Subject subject) => subject.IsConjugate
        && (((subject.Uses(Method.EBayes) || subject.Uses(Method.EmpiricalBayes))
                && (subject.Request.Hyperpriors.Count == 0 || HyperpriorSteps.HasGamma(subject)))
            || (subject.Uses(Method.Bayes) && PriorPower(subject) == 1));

    /// <summary>Whether any has a gamma posterior of m, which may be another power of the unknown than the first.</summary>
    public static bool IsGammaInPower(Subject subject) => IsGamma(subject)
        || (subject.Uses(Method.Bayes) && subject.Power is { } power && subject.Request.Priors[subject.Unknowns[0]] is not null
            && PriorPower(subject) == power);

    public static string Described(DeclaredModel model, double[] constants) =>
        constants.Length == 0 ? model.Word : $"{model.Word} with {Subject.Values(model, constants)}";

    private static ExplainedStep Posterior(Subject subject)
    {
        const string Improper = " An improper posterior gives no estimate.";
        var general = new Formula("p(θ | data) ∝ L(θ) · π(θ)", @"p(\theta \mid \text{data}) \propto L(\theta)\,\pi(\theta)");
        if (!subject.IsExact)
        {
            return new(Section, "Posterior",
                $"Here θ stands for the unknowns and π for their prior. {Treatment(subject)} It is only probed, far from its mode, to "
                + $"find whether the expectations exist.{Improper}", general);
        }

        string numerical = subject.Outline is { } model && (model.Structure.Lives > 1 || model.Structure.Terms.Any())
            ? "integrated by quadrature if the model, or each part that is solved apart, has at most two unknowns, and is otherwise "
            + "sampled by the No-U-Turn sampler"
            : subject.Unknowns.Length <= 2 ? "integrated by quadrature, centred and scaled at its mode"
            : "sampled by the No-U-Turn sampler, since quadrature takes at most two unknowns";
        string also = Treatment(subject) is [_, ..] treatment ? $" {treatment}" : "";
        if (subject.IsBeta)
        {
            return new(Section, "Posterior",
                $"Let θ be {subject.Name(subject.Unknowns[0])}. For complete data and a Beta(a, b) prior, the posterior is "
                + $"Beta(r + a, T + b). For other data, or a prior of another form, it is {numerical}.{also}{Improper}",
                new Formula(
                    "p(θ | data) ∝ θ^(r + a − 1) · (1 − θ)^(T + b − 1)",
                    @"p(\theta \mid \text{data}) \propto \theta^{r + a - 1} (1 - \theta)^{T + b - 1}"));
        }

        if (subject.Power is not { } power)
        {
            return new(Section, "Posterior",
                $"With θ for the unknowns and π for their prior, it has no closed form. It is {numerical}.{also}{Improper}", general);
        }

        string theta = subject.Name(subject.Unknowns[0]) + (subject.Outline?.Structure.Lives > 1 ? " at one level" : "");
        string other = $" For other data, or a prior of another form, it is {numerical}.{also}{Improper}";
        if (IsGamma(subject))
        {
            return new(Section, "Posterior",
                $"Let θ be {theta}, with a Gamma(a, b) prior. For {subject.SufficientData}, the posterior is Gamma(r + a, T + b).{other}",
                new Formula(
                    "p(θ | data) ∝ θ^(r + a − 1) · exp(−(T + b) · θ)",
                    @"p(\theta \mid \text{data}) \propto \theta^{r + a - 1} \exp\bigl(-(T + b)\,\theta\bigr)"));
        }

        return new(Section, "Posterior",
            $"Let θ be {theta}, with prior π. For {subject.SufficientData}, the posterior depends on r and T alone. "
            + (IsGammaInPower(subject)
                ? $"The prior is a gamma in m = θ^k, so that of m is Gamma(r + a / k, T + b).{other}"
                : $"It is {numerical}.{also}{Improper}"),
            new Formula("p(θ | data) ∝ m^r · exp(−m · T) · π(θ)", @"p(\theta \mid \text{data}) \propto m^{r} \exp(-m\,T)\,\pi(\theta)"));
    }

    /// <summary>What the methods that are not exact do with the posterior.</summary>
    private static string Treatment(Subject subject) => string.Join(' ', subject.Request.Methods.Select(method => method switch
    {
        Method.Mcmc => "For mcmc it is sampled by a chain.",
        Method.Nuts => "For nuts it is sampled by several chains.",
        Method.Lindley => "For lindley it is expanded at the maximum likelihood estimate.",
        Method.TierneyKadane => "For tierney-kadane it is taken to be normal about its mode.",
        _ => null,
    }).OfType<string>());

    /// <summary>The power of the one unknown on which its prior is a gamma, or NaN. With no prior, a gamma is supposed.</summary>
    /// <remarks>With no rate, a prior is a gamma in every power.</remarks>
    private static double PriorPower(Subject subject) => subject.Request.Priors[subject.Unknowns[0]] is not { } prior ? 1
        : !prior.Model.IsGamma(prior.Constants, out _, out double rate, out double power) ? double.NaN
        : rate == 0 ? subject.Power ?? power
        : power;
}
