using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Losses;
using EBayes.Generators.Derivation.Sets;
using EBayes.Generators.Frontend;
using EBayes.Requests;
using EBayes.Words;

namespace EBayes.Files.Explain;

/// <summary>From one loss to its Bayes and E-Bayes estimators.</summary>
internal static class LossSteps
{
    public static IEnumerable<ExplainedStep> Of(Subject subject, Loss loss)
    {
        string section = $"Estimators under the loss {loss.Word}";
        LossDerivation derivation = LossDeriver.Derive(FormulaFormat.Read(loss.Model.Formula));
        string remarks = (loss.Constants.Length > 0 ? $" Here {Subject.Values(loss.Model, loss.Constants)}." : "")
            + (loss.Model.NeedsPositive(loss.Constants) ? " It is a loss only for θ > 0." : "");
        yield return ExplainedStep.Of(section, derivation.Steps[0] with { Reason = derivation.Steps[0].Reason + remarks });
        yield return ExplainedStep.Of(section, derivation.Steps[1]);

        if (loss.IsBalanced)
        {
            yield return Balanced(section, loss);
            yield break;
        }

        Conjugate? closed = PosteriorSteps.IsGamma(subject) && derivation.Gamma is { } gamma ? new(derivation.Loss, gamma) : null;
        if (closed is not null)
        {
            string conditions = (closed.Rule with { Conditions = [.. closed.Rule.Conditions.Select(closed.InData)] }).Existence;
            yield return new(section, "Bayes estimate",
                $"For the Gamma({closed.Shape}, {closed.Rate}) posterior the rule has a closed form. It exists when {conditions}.",
                Formula.Of("d(a, b)", "d(a, b)", closed.InData(closed.Rule.Estimate)));
        }

        if (!subject.Uses(Method.EBayes) || closed?.Rule is not { ShapeFactor: { } ofShape, RateFactor: { } ofRate })
            yield break;
        yield return EBayes(section, closed.InData(ofShape), closed.InData(ofRate), derivation.Loss.Symbol("a"));

        (Variable lower, Variable width) = (derivation.Loss.Symbol("l"), derivation.Loss.Symbol("w"));
        if (subject.Request.Hyperpriors.Any(hyperprior => hyperprior.Terms is [{ IsGamma: true } term] && IsConstant(term.Second))
            && ClosedAverage.Of(ofRate, closed.Rule.Rate, derivation.Loss.Symbol("T") + lower, width) is { } average)
        {
            yield return new(section, "The integral over b",
                $"Where the density of b is constant on ({lower}, {lower} + {width}), the second integral has a stable closed form. "
                + "An estimator set's kernel uses it, and the tool's quadrature agrees with it to 11 digits.",
                Formula.Of("I", "I", average));
        }
    }

    private static bool IsConstant(HyperDensity density) =>
        density.Model is not null && ClosedAverage.IsConstant(FormulaFormat.Read(density.Model.Formula), density.Constants);

    private static ExplainedStep Balanced(string section, Loss loss) => new(section, "The balanced loss",
        $"Here w = {Figure.Exact(loss.Balance)}, and d0 is the sample's maximum likelihood estimate of the target. The expected loss is "
        + "that of L under the posterior mixed with a point mass at d0, so the rule above holds with each expectation, or the quantile, "
        + "taken under that mixture. There is no estimate where d0 does not exist.",
        new Formula("L_w(d, θ) = w · L(d, d0) + (1 − w) · L(d, θ)", @"L_w(d, \theta) = w\,L(d, d_0) + (1 - w)\,L(d, \theta)"),
        new Formula("E_w[u(θ)] = w · u(d0) + (1 − w) · E[u(θ)]", @"\mathrm{E}_w[u(\theta)] = w\,u(d_0) + (1 - w)\,\mathrm{E}[u(\theta)]"));

    private static ExplainedStep EBayes(string section, Expr ofShape, Expr ofRate, Variable a) => new(section, "E-Bayes estimate",
        "Since d(a, b) is a function of a times a function of b, its average is a product of two single integrals."
        + (Polynomials.Coefficients(ofShape, a, 1) is null ? "" : " The first needs only the mean of a."),
        new Formula(
            $"d = ∫ [{ofShape}] π(a) da · ∫ [{ofRate}] π(b) db",
            $@"d = \int \left[{LatexPrinter.Print(ofShape)}\right] \pi(a)\,\mathrm{{d}}a \; "
            + $@"\int \left[{LatexPrinter.Print(ofRate)}\right] \pi(b)\,\mathrm{{d}}b"));

    /// <summary>A gamma rule, with the posterior's shape and rate in terms of the data and the prior.</summary>
    private sealed record Conjugate(LossFormula Loss, GammaRule Rule)
    {
        public Expr Shape => Loss.Symbol("r") + Loss.Symbol("a");

        public Expr Rate => Loss.Symbol("T") + Loss.Symbol("b");

        public Expr InData(Expr expr) => expr.Substitute(new Dictionary<Expr, Expr> { [Rule.Shape] = Shape, [Rule.Rate] = Rate });
    }
}
