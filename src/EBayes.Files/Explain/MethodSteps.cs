using EBayes.Generators.Frontend;
using EBayes.Requests;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Explain;

/// <summary>The methods and targets whose formulas are the same for every distribution.</summary>
internal static class MethodSteps
{
    private const string Section = "Other methods";

    public static IEnumerable<ExplainedStep> Of(Subject subject) =>
        subject.Request.Methods.Select(Of).Concat(subject.Request.Targets.Select(target => Of(subject, target)))
            .OfType<ExplainedStep>();

    private static ExplainedStep? Of(Method method) => method switch
    {
        Method.Lindley => new(Section, "Lindley's approximation",
            "Each expectation E[u] in the rule is expanded at the maximum likelihood estimate. Subscripts on u, on the log-likelihood L "
            + "and on the log prior ρ are derivatives, and s is the inverse of the observed information. It needs a rule in expectations.",
            new Formula(
                "E[u] ≈ u + Σ (u_ij + 2 · u_i · ρ_j) · s_ij / 2 + Σ L_ijk · s_ij · s_kl · u_l / 2",
                @"\mathrm{E}[u] \approx u + \frac12 \sum_{i,j} (u_{ij} + 2 u_i \rho_j)\,s_{ij}"
                + @" + \frac12 \sum_{i,j,k,l} L_{ijk}\,s_{ij}\,s_{kl}\,u_l")),
        Method.TierneyKadane => new(Section, "Tierney and Kadane's approximation",
            "Each expectation E[u] in the rule is a ratio of two Laplace approximations. M is the maximum of the log posterior and H minus "
            + "its Hessian there; M* and H* are the same with ln u added. It needs a rule in expectations, and u > 0.",
            new Formula("E[u] ≈ sqrt(det H / det H*) · exp(M* − M)",
                @"\mathrm{E}[u] \approx \sqrt{\frac{\det H}{\det H^*}}\,\exp(M^* - M)")),
        Method.Mcmc => new(Section, "Metropolis within Gibbs",
            "A chain moves one unknown at a time by normal proposals. It starts at the maximum likelihood estimate, with its variance, "
            + "or at the posterior mode, on the unconstrained scale, where that estimate is missing or implausible under the posterior. "
            + "The first tenth of its sweeps is dropped, and the rule is applied to the rest."),
        Method.Nuts => new(Section, "The No-U-Turn sampler",
            "Several chains move all the unknowns at once on the unconstrained scale, along Hamiltonian paths that follow the gradient of "
            + "the log posterior until they turn back. The metric starts as the inverse Hessian at the posterior mode. It and the step "
            + "are tuned in a warm-up, and the rule is applied to the draws that follow."),
        _ => null,
    };

    private static ExplainedStep? Of(Subject subject, Target target)
    {
        if (target is not LifeTarget life)
            return null;

        string reason = $"The target is {life.Meaning}, as a function of the unknowns. Maximum likelihood puts their estimates into it. "
            + "A Bayes rule takes it as θ, and gives no estimate if an expectation that it needs is infinite.";
        FormLink link = PosteriorSteps.IsGammaInPower(subject) ? subject.LinkOf(target) : FormLink.Other;
        string posterior = $" Where m is Gamma(A, B), with A = r + a{(subject.IsConjugate ? "" : " / k")} and B = T + b,";
        if (life is DeclaredTarget declared)
            return Of(declared, reason, link, posterior);

        return link switch
        {
            FormLink.Proportional => new("Other targets", target.Word,
                $"{reason}{posterior} it is m · g′(t), and so Gamma(A, B / g′(t)). Each rule for a gamma posterior holds with that rate."),
            FormLink.Decay => new("Other targets", target.Word,
                $"{reason}{posterior} its powers have closed forms, which exist when B + p · g(t) > 0. Exponentials need quadrature.",
                new Formula("E[S(t)^p] = (B / (B + p · g(t)))^A", @"\mathrm{E}[S(t)^p] = \left(\frac{B}{B + p\,g(t)}\right)^A")),
            FormLink.Saturation => new("Other targets", target.Word,
                $"{reason}{posterior} its mean has a closed form. Other expectations need quadrature.",
                new Formula("E[S(t)] = 1 − (B / (B + g(t)))^A", @"\mathrm{E}[S(t)] = 1 - \left(\frac{B}{B + g(t)}\right)^A")),
            _ => new("Other targets", target.Word, reason),
        };
    }

    private static ExplainedStep Of(DeclaredTarget target, string reason, FormLink link, string posterior)
    {
        string constants = target.Constants.Length == 0 ? "" : $" Here {Subject.Values(target.Model, target.Constants)}.";
        var formula = Formula.Of("ψ", @"\psi", FormulaFormat.Read(target.Model.Formula).Body);
        return link switch
        {
            FormLink.Proportional => new("Other targets", target.Word,
                $"{reason}{constants}{posterior} it is κ · m for a constant κ, and so Gamma(A, B / κ).", formula),
            FormLink.Decay =>
                new("Other targets", target.Word, $"{reason}{constants}{posterior} it is exp(−κ · m) for a constant κ.", formula,
                new Formula("E[ψ^p] = (B / (B + p · κ))^A", @"\mathrm{E}[\psi^p] = \left(\frac{B}{B + p\,\kappa}\right)^A")),
            FormLink.Saturation =>
                new("Other targets", target.Word, $"{reason}{constants}{posterior} it is 1 − exp(−κ · m) for a constant κ.", formula,
                new Formula("E[ψ] = 1 − (B / (B + κ))^A", @"\mathrm{E}[\psi] = 1 - \left(\frac{B}{B + \kappa}\right)^A")),
            _ => new("Other targets", target.Word, reason + constants, formula),
        };
    }
}
