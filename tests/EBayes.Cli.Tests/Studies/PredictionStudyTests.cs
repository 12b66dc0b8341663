using System.Text.Json;

namespace EBayes.Cli.Tests.Studies;

/// <summary>Studies in which the truth of a prediction is drawn with each sample.</summary>
public class PredictionStudyTests
{
    private const string Study = """
        distribution = "exponential"
        truth = { rate = 0.5 }
        plans = ["type2:20,12"]
        targets = ["future:1,4", "next:1", "failures:1"]
        replications = 2000

        """;

    /// <summary>
    /// The first of n fails after an exponential time with the mean 2 / n, and the estimate of that mean has 12 degrees of freedom.
    /// </summary>
    [Fact]
    public void The_error_is_that_of_the_future_and_of_the_estimate_together()
    {
        JsonElement[] rows = Study.Rows();

        Assert.False(rows.Of("next:1").TryGetProperty("truth", out JsonElement truth) && truth.ValueKind == JsonValueKind.Number);
        rows.Of("future:1,4").Estimates("mse", 0.25 * (1 + 1.0 / 12));
        rows.Of("next:1").Estimates("bias", 0);
        rows.Of("next:1").Estimates("mse", 0.0625 * (1 + 1.0 / 12));
    }

    [Theory]
    [InlineData("'future:2,4'", 3000)]
    [InlineData("'next:2', 'failures:0.5'", 300)]
    public void A_Bayes_interval_has_its_level_when_the_truth_comes_from_the_prior(string targets, int replications)
    {
        JsonElement[] rows =
            Study.With("truth = { rate = 'gamma:6,10' }").With("priors = { rate = 'gamma:6,10' }").With("methods = ['bayes']")
            .With($"targets = [{targets}]").With($"replications = {replications}").With("intervals = ['equal-tail']").With(
                "level = 0.7").Rows();

        Assert.All(rows, row => row.Estimates("bias", 0));
        rows[1].Estimates("coverage", 0.7);
    }

    /// <summary>The first of four has the tail y^−1.6, and so a mean but no variance, although every prediction of it is bounded.</summary>
    [Fact]
    public void A_future_without_a_variance_has_no_finite_mean_squared_error()
    {
        JsonElement[] rows = Study.With("distribution = 'lomax'").With("known = { scale = 1 }").With("truth = { shape = 0.4 }")
            .With("priors = { shape = 'uniform:0.3,1' }").With("methods = ['bayes']").With("targets = ['future:1,4']")
            .With("replications = 16").Rows();

        Assert.Contains("the MSE is infinite", rows.Of("future:1,4", method: "bayes").Word("undefined"));
    }

    /// <summary>Where the truth comes from the prior, the mean posterior risk is the MSE.</summary>
    [Fact]
    public void The_posterior_risk_is_that_of_the_predictive_distribution()
    {
        JsonElement row = Study.With("truth = { rate = 'gamma:9,10' }").With("priors = { rate = 'gamma:9,10' }").With("methods = ['bayes']")
            .With("targets = ['future:2,4']").With("measures = ['mse', 'posterior-risk']").Rows().Of("future:2,4", method: "bayes");

        row.Estimates("mse", row.Get("posteriorRisk"));
    }

    [Fact]
    public void A_prediction_has_no_exact_risk() =>
        Assert.Contains("no exact risk", Study.With("targets = ['future:1,4']").Simulate("--exact").Refusal());
}
