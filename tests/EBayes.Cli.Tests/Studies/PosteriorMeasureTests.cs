using System.Text.Json;

namespace EBayes.Cli.Tests.Studies;

/// <summary>Under the prior 1 / rate, with r failures, the posterior is Gamma(r, T), and T is Gamma(r, 2).</summary>
public class PosteriorMeasureTests
{
    private const string Study = """
        distribution = "exponential"
        truth = { rate = 2 }
        plans = ["type2:20,12"]
        priors = { rate = "gamma:0,0" }
        replications = 3000
        measures = ["e-mse", "posterior-risk"]

        """;

    [Theory]
    [InlineData("--exact", 1e-8)]
    [InlineData("--plain", 0.02)]
    public void The_means_of_the_posterior_figures_have_their_closed_forms(string flag, double within)
    {
        JsonElement[] rows = Study.With("losses = ['linex:1']").With("methods = ['mle', 'bayes']").Rows(flag);
        JsonElement squared = Study.Rows(flag).Of("rate", method: "bayes"), linex = rows.Of("rate", method: "bayes");

        Assert.Equal(12 * 4 / 110.0, squared.Get("posteriorMse"), within);
        Assert.Equal(12 * 4 / 110.0, squared.Get("posteriorRisk"), within);
        Assert.Equal(24 / 11.0 - linex.Get("mean"), linex.Get("posteriorRisk"), 2 * within);
        Assert.Equal(JsonValueKind.Null, rows.Of("rate").GetProperty("posteriorMse").ValueKind);
    }

    [Fact]
    public void A_chain_has_them_too() => Study.With("methods = ['mcmc']").With("draws = 1000").Rows("--replications", "150")
        .Of("rate", method: "mcmc").Estimates("posteriorMse", 12 * 4 / 110.0);

    [Fact]
    public void A_mean_that_is_infinite_is_left_out()
    {
        JsonElement row = Study.With("plans = ['type2:20,2']").With("measures = ['e-mse']").Rows().Of("rate", method: "bayes");
        Assert.Equal(JsonValueKind.Null, row.GetProperty("posteriorMse").ValueKind);
        Assert.Contains("the mean posterior MSE is infinite", row.Word("warning"));
    }

    // The estimate under entropy loss is 11 / T, one part in T below the anchor.
    [Fact]
    public void The_risk_under_a_balanced_loss_counts_the_distance_from_the_ML_estimate()
    {
        JsonElement row = Study.With("losses = ['entropy', 'balanced:0.25,squared']").With("measures = ['risk']").Rows("--exact")
            .First(each => each.Word("loss") == "entropy");
        Assert.Equal(0.25 * 4 / 110 + 0.75 * 0.4, row.GetProperty("risks")[1].Get("risk"), 1e-9);
    }

    [Theory]
    [InlineData("methods = ['mle']", "measures = ['e-mse']", "need a method with a posterior")]
    [InlineData("methods = ['bayes']", "measures = ['risk']", "Add mle")]
    public void A_measure_that_the_methods_cannot_give_is_refused(string methods, string measures, string reason) =>
        Assert.Contains(reason, Study.With("losses = ['balanced:0.5,squared']").With(methods).With(measures).Simulate().Refusal());
}
