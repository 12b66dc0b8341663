using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Files.Explain;

/// <summary>The distribution of each prediction given the parameters, and what each method makes of it.</summary>
internal static class PredictionSteps
{
    private const string Section = "Prediction";

    public static IEnumerable<ExplainedStep> Of(Subject subject)
    {
        IReadOnlyList<Target> targets = subject.Request.Targets;
        if (targets.Any(target => target is OrderTarget { IsOfRunningUnits: false }))
        {
            yield return new(
                Section, "A failure among new units", "Y is the k-th least of m lives. It is at most y if k or more units have failed.",
                new Formula(
                    "P(Y ≤ y | θ) = Σ_{j ≥ k} C(m, j) · F(y)^j · S(y)^(m − j)",
                    @"\mathrm{P}(Y \le y \mid \theta) = \sum_{j=k}^{m} \binom{m}{j}\,F(y)^j\,S(y)^{m-j}"));
        }

        if (targets.Any(target => target is OrderTarget { IsOfRunningUnits: true }))
        {
            yield return new(Section, "A further failure", "Y is the k-th least life of the n units that are still running at the age x.",
                new Formula("q = S(y) / S(x)", @"q = \frac{S(y)}{S(x)}"),
                new Formula(
                    "P(Y ≤ y | θ) = Σ_{j ≥ k} C(n, j) · (1 − q)^j · q^(n − j)",
                    @"\mathrm{P}(Y \le y \mid \theta) = \sum_{j=k}^{n} \binom{n}{j}\,(1 - q)^j\,q^{n-j}"));
        }

        if (targets.OfType<FailuresTarget>().Any())
        {
            yield return new(Section, "Failures to come",
                "Each unit still running at x fails within h more with its own chance, independently of the others. Y is their count.",
                new Formula(
                    "E[Y | θ] = Σ (1 − S(x + h) / S(x))",
                    @"\mathrm{E}[Y \mid \theta] = \sum_{\text{running}} \left(1 - \frac{S(x + h)}{S(x)}\right)"));
        }

        if (subject.Request.Predicts && subject.Uses(Method.Mle))
        {
            yield return new(Section, "Calibrated bootstrap",
                "Maximum likelihood gives the mean of Y at the estimate. For the interval, each resample gets a future from the "
                + "fitted model, which is scored under that resample's own estimate. The interval holds the values whose scores under "
                + "the real estimate lie between the percentiles of those scores, so it allows for the error of the estimate.");
        }

        if (subject.Request.Predicts && subject.IsBayesian)
        {
            yield return new(Section, "The predictive distribution",
                "A Bayes rule takes Y in place of θ, so each of its expectations is a posterior mean. The interval is that of the same "
                + "distribution. A chain draws one Y for each θ, and E-Bayes averages the predictor over the hyperprior.",
                new Formula(
                    "E[u(Y) | data] = ∫ E[u(Y) | θ] · π(θ | data) dθ",
                    @"\mathrm{E}[u(Y) \mid \text{data}] = "
                    + @"\int \mathrm{E}[u(Y) \mid \theta]\,\pi(\theta \mid \text{data})\,\mathrm{d}\theta"));
        }
    }
}
