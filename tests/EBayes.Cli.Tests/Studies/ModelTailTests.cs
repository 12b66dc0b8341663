using System.Text.Json;

namespace EBayes.Cli.Tests.Studies;

/// <summary>Which figures are infinite under arms, groups and causes. The order is that of the first moment that does not exist.</summary>
public class ModelTailTests
{
    private const string Groups = "distribution = 'exponential'; by = 'g'; truth = { rate = 2 }";
    private const string Causes = "distribution = 'exponential'; causes = ['a', 'b']; truth = { 'rate[a]' = 3, 'rate[b]' = 1 }";
    private const string Rates = "distribution = 'exponential'; regress = 'rate ~ x'; truth = { 'rate.*' = 0.5 }; at = 'x=2'";
    private const string Line = "distribution = 'weibull'; regress = 'scale ~ x'; truth = { shape = 2, 'scale.*' = 0.5 }";
    private const string Modes = "distribution = 'weibull'; causes = ['a', 'b']; truth = { shape = 2, 'scale[a]' = 1, 'scale[b]' = 2 }";
    private const string Stressed = Line + "; causes = ['a', 'b']";
    private const int Light = 5;

    [Theory]
    // A rate from r failures has the order r.
    [InlineData(Groups, "type2:9,1@g=a + type2:9,6@g=b", "rate[a]", 1)]
    [InlineData(Groups, "type2:9,6@g=a + type2:9,2@g=b", "rate[b]", 2)]
    [InlineData(Groups, "type2:9,6@g=a + type2:9,2@g=b", "rate[a]", Light)]
    [InlineData(Groups, "type2:9,1@g=a + type2:5,1@g=a + type2:9,6@g=b", "rate[a]", 2)]
    [InlineData(Causes, "type2:9,1", "rate[b]", 1)]
    [InlineData(Causes, "type2:9,2", "rate[b]", 2)]
    [InlineData(Causes, "type2:9,3", "rate[a]", 4)]
    [InlineData(Causes, "type2:9,6", "rate[a]", Light)]
    // At x = 2 the rate is the second arm's squared, over the first one's.
    [InlineData(Rates, "complete:20@x=0 + complete:4@x=1", "rate", 2)]
    [InlineData(Rates, "complete:20@x=0 + complete:12@x=1", "rate", Light)]
    // A shape from n failures about a line has the order n - 2.
    [InlineData(Line, "complete:2@x=0 + complete:2@x=1", "shape", 2)]
    [InlineData(Line, "complete:1@x=0 + complete:1@x=1 + complete:1@x=3", "shape", 1)]
    [InlineData(Line, "complete:2@x=0 + complete:1@x=1 + complete:1@x=3", "shape", 2)]
    [InlineData(Line, "complete:2@x=0 + complete:2@x=1 + complete:2@x=2 + complete:2@x=3", "shape", Light)]
    // A cause may have only the last two failures, and they may nearly tie.
    [InlineData(Modes, "complete:20", "shape[b]", 1)]
    [InlineData(Modes, "type1:30,1", "shape[b]", 1)]
    [InlineData(Modes, "complete:150", "shape[b]", Light)]
    [InlineData(Stressed, "complete:8@x=0 + complete:8@x=1", "shape[b]", 1)]
    [InlineData(Stressed, "complete:50@x=0 + complete:50@x=1", "shape[b]", Light)]
    // Its line needs a failure in each arm, and both must come just before the limit.
    [InlineData(Stressed, "type1:12,1@x=0 + type1:12,1@x=1", "shape[b]", 2)]
    public void An_estimate_lacks_just_the_moments_that_theory_denies_it(string model, string plan, string target, int order)
    {
        JsonElement row = Assert.Single(Study(model, plan).Rows(), row => row.Word("target") == target);
        bool Has(string field) => row.GetProperty(field).ValueKind == JsonValueKind.Number;
        Assert.Equal((order > 1, order > 2, order > 4), (Has("bias"), Has("mse"), Has("mseMcse")));
    }

    [Theory]
    [InlineData("methods = ['mcmc']; draws = 200; priors = { rate = 'gamma:2,1' }", 2, "leaves out the methods that run chains")]
    [InlineData("intervals = ['bootstrap']", 2, "leaves out bootstrap intervals")]
    [InlineData("seed = 1", 9, "but not each alone")]
    public void A_study_says_where_it_did_not_look(string lines, int arms, string warning)
    {
        string plan = string.Join('+', Enumerable.Range(0, arms).Select(arm => $"complete:6@g={arm}"));
        Assert.Contains(warning, Study($"{Groups}; {lines}", plan).Json("--replications", "2"));
    }

    [Fact]
    public void Closed_forms_of_many_groups_are_examined_in_full() => Assert.DoesNotContain(
        "The search", Study($"{Groups}; priors = {{ rate = 'gamma:2,1' }}", "complete:6@g=a + complete:6@g=b + complete:6@g=c").Json());

    private static string Study(string model, string plan) => $"{model.Replace("; ", "\n")}\nplans = ['{plan}']\nreplications = 40\n";
}
