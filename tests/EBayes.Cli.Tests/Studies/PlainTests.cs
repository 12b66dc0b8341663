using System.Text.Json;

namespace EBayes.Cli.Tests.Studies;

public class PlainTests
{
    [Theory]
    [InlineData("""
        distribution = "inverted-topp-leone"
        truth = { beta = 2 }
        plans = ["progressive:2,0,0,1,0,0,0,3", "hybrid2:12,6,0.8", "left-type2:10,8"]
        priors = { beta = "gamma:2,1" }
        losses = ["linex:1"]
        """)]
    [InlineData("""
        distribution = "weibull"
        truth = { shape = 1.5, scale = 2 }
        plans = ["type2:30,20"]
        methods = ["mle"]
        intervals = ["wald"]
        """)]
    public void Without_shortcuts_a_study_gives_the_same_figures_within_their_errors(string study)
    {
        string[] flags = ["simulate", "-", "--replications", "1500", "--format", "json"];
        (JsonElement fast, JsonElement plain) = (Run.WithInput(study, flags).Json, Run.WithInput(study, [.. flags, "--plain"]).Json);

        Assert.True(plain.GetProperty("plain").GetBoolean());
        Assert.All(fast.GetProperty("results").EnumerateArray().Zip(plain.GetProperty("results").EnumerateArray()), pair =>
        {
            foreach (string measure in (string[])["bias", "mse"])
            {
                double error = double.Hypot(Number(pair.First, measure + "Mcse"), Number(pair.Second, measure + "Mcse"));
                Assert.Equal(Number(pair.First, measure), Number(pair.Second, measure), 4 * error);
            }
        });
    }

    [Fact]
    public void An_exact_risk_cannot_be_plain() =>
        Assert.Contains("--plain does not go with it", Run.WithInput("", "simulate", "-", "--exact", "--plain").Error);

    private static double Number(JsonElement row, string field) => row.GetProperty(field).GetDouble();
}
