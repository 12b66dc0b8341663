using System.Text.Json;
using EBayes.Cli.Tests.Studies;

namespace EBayes.Cli.Tests.Plans;

public class PlanStudyTests
{
    private const string Rate = "distribution = 'exponential'; truth = { rate = 2 }";
    private const string Weibull = "distribution = 'weibull'; truth = { shape = 2, scale = 1 }";
    private const string Lower = "distribution = 'inverse-weibull'; truth = { shape = 2, scale = 1 }";
    private const string Lognormal = "distribution = 'lognormal'; truth = { mu = 0, sigma = 0.5 }";
    private const string Lines = "distribution = 'exponential'; by = 'g'; truth = { 'rate[a]' = 2, 'rate[b]' = 1 }";
    private const string Shapes = Weibull + "; by = 'g'";
    private const string Chain = Weibull + "; methods = ['mcmc']; draws = 100; priors = { shape = 'gamma:4,2', scale = 'gamma:3,3' }";
    private const string Causes = "distribution = 'exponential'; causes = ['a', 'b']; truth = { 'rate[a]' = 2.5, 'rate[b]' = 0.5 }";
    private const int Light = 5;

    private const string Mine = """
        /// <summary>Halves what is left at each failure.</summary>
        public sealed class HalvingPlan(int n, int r) : CustomPlan(n, [n, r])
        {
            protected override void Run(LifeTest test)
            {
                for (int i = 1; i <= r; i++)
                {
                    test.RunUntil(failures: i);
                    test.Withdraw(test.Running / 2);
                }
            }
        }

        public sealed class SeldomLookPlan(int n) : CustomPlan(n, [n])
        {
            protected override void Run(LifeTest test)
            {
                if (test.RunToFailure() is > 0.25 and < 0.26)
                    test.Inspect(0.9);
                test.RunUntil(time: 1.2);
            }
        }
        """;

    /// <summary>Whatever the route, a plan whose steps depend on chance has the same samples as under <c>--plain</c>.</summary>
    [Theory]
    [InlineData(Rate, "adaptive:0.2,2,0,1,0,0,3", "table of the statistic")]
    [InlineData(Rate, "random:12,1.5", "table of the statistic")]
    [InlineData(Rate + "; intervals = ['wald']", "ranked-set:3,3", "Newton")]
    [InlineData(Weibull, "generalised-progressive-hybrid:4,0.7,2,0,0,1,0,0,3", "straight line")]
    [InlineData(Weibull, "unified-hybrid:20,4,9,0.6,0.8", "straight line")]
    [InlineData(Weibull, "random:25,0.5", "straight line")]
    [InlineData(Weibull + "; intervals = ['wald']", "records:9,2", "straight line")]
    [InlineData(Lower, "lower-records:9", "straight line")]
    [InlineData(Rate + "; priors = { rate = 'gamma:2,1' }", "inspections:6,0.3,0.8", "single fits")]
    [InlineData(Lognormal, "doubly:20,4,15", "Newton")]
    [InlineData(Lognormal, "records:8,4", "Newton")]
    [InlineData(Chain, "records:7", "chains")]
    public void A_shortcut_agrees_with_plain_fits(string model, string plan, string route)
    {
        string study = Study(model, plan, 100);
        Assert.Contains(route, Run.WithInput(study, "explain", "-").Done().ReplaceLineEndings(" ").Replace("    ", " "));
        AssertSame(study.Rows("--plain"), study.Rows(), model.Contains("mcmc") ? 1e-4 : 1e-7);
    }

    /// <summary>With T ~ Gamma(r, 2), r / T has the bias 2 / (r − 1) and the MSE 4 (r + 2) / ((r − 1)(r − 2)).</summary>
    [Theory]
    [InlineData("records:8", true)]
    [InlineData("records:8,3", true)]
    [InlineData("first-failure:4,1,0,0,2,0,0,0,3", true)]
    [InlineData("adaptive:0.1,1,0,0,2,0,0,0,3", false)]
    [InlineData("binomial-removals:20,8,0.3", false)]
    public void A_plan_with_eight_failures_has_the_risk_of_a_gamma_statistic(string plan, bool isExact)
    {
        string study = Study(Rate, plan, 20_000);
        study.Rows()[0].Estimates("bias", 2.0 / 7);
        study.Rows()[0].Estimates("mse", 40.0 / 42);
        if (isExact)
            Assert.Equal(40.0 / 42, study.Rows("--exact")[0].Get("mse"), 1e-8);
    }

    [Fact]
    public void A_plan_in_a_model_file_gets_a_word_and_the_shortcuts_that_its_steps_allow()
    {
        using var folder = new ScratchFolder();
        string file = folder.Write("Mine.cs", Mine), models = $"; models = ['{file}']";
        Assert.Contains("Halves what is left", Run.Tool("list", "plans", "--model", file).Done());
        Assert.Equal(4 * 7.0 / 12, Study(Rate + models, "halving:60,5", 1).Rows("--exact")[0].Get("mse"), 1e-8);
        Assert.Contains("line 4", Study(Rate + models, "halving:9,5", 1).Simulate().Refusal());
        Assert.Equal(2, Study(Lines + models, "halving:60,5@g=a + halving:30,4@g=b", 50).Rows().Length);

        // No trial run inspects, so the few samples that do must be found in their lanes.
        string seldom = Study(Weibull + models, "seldom-look:15", 300);
        Assert.Contains("in lanes", Run.WithInput(seldom, "explain", "-").Done());
        AssertSame(seldom.Rows("--plain"), seldom.Rows(), 1e-7);
    }

    /// <summary>The first moment that does not exist is the r-th for a rate, and the one before for a shape from r times.</summary>
    [Theory]
    [InlineData(Rate, "records:2", 2)]
    [InlineData(Rate, "adaptive:0.3,2,1", 2)]
    [InlineData(Rate, "binomial-removals:9,1,0.5", 1)]
    [InlineData(Rate, "binomial-removals:12,6,0.5", Light)]
    [InlineData(Rate, "doubly:9,2,2", 2)]
    [InlineData(Rate, "doubly:9,6,6", Light)]
    [InlineData(Rate, "random:2,1", 2)]
    [InlineData(Rate, "random:12,1", Light)]
    [InlineData(Rate, "ranked-set:2,1", 3)]
    [InlineData(Weibull, "records:3", 2)]
    [InlineData(Weibull, "records:9", Light)]
    [InlineData(Weibull, "doubly:15,9,10", 1)]
    [InlineData(Weibull, "doubly:15,8,10", 2)]
    [InlineData(Weibull, "ranked-set:3,1", 2)]
    [InlineData(Weibull, "ranked-set:3,3", Light)]
    [InlineData(Weibull, "random:6,1", 1)]
    [InlineData(Weibull, "random:60,0.3", Light)]
    [InlineData(Weibull, "progressive-hybrid:0.8,1,0,0,0,0,2", 1)]
    [InlineData(Weibull, "generalised-hybrid1:12,3,8,0.6", 2)]
    [InlineData(Weibull, "hybrid2:12,3,0.6", 2)]
    [InlineData(Rate, "lower-records:5", 1)]
    [InlineData(Weibull, "generalised-hybrid1:12,7,9,0.6", Light)]
    [InlineData(Weibull, "generalised-hybrid2:10,7,0.3,0.7", 1)]
    [InlineData(Weibull, "generalised-hybrid2:30,9,0.6,2", Light)]
    [InlineData(Lines, "joint:type2:20,2 of 10@g=a + 10@g=b", 2)]
    [InlineData(Lines, "joint:type2:20,12 of 10@g=a + 10@g=b", Light)]
    [InlineData(Shapes, "joint:type2:20,8 of 10@g=a + 10@g=b", 1)]
    [InlineData(Shapes, "joint:type2:60,50 of 30@g=a + 30@g=b", Light)]
    public void An_estimate_lacks_just_the_moments_that_theory_denies_it(string model, string plan, int order)
    {
        JsonElement row = Study(model, plan, 40).Rows()[0];
        bool Has(string field) => row.GetProperty(field).ValueKind == JsonValueKind.Number;
        Assert.Equal((order > 1, order > 2, order > 4), (Has("bias"), Has("mse"), Has("mseMcse")));
    }

    /// <summary>If all 14 units fail, the samples are independent and complete, and the bias of a rate is rate / (n − 1).</summary>
    [Fact]
    public void A_joint_test_that_waits_for_every_unit_is_two_complete_ones()
    {
        JsonElement[] rows = Study(Lines, "joint:type2:14,14 of 6@g=a + 8@g=b", 4000).Rows();
        rows.Of("rate[a]").Estimates("bias", 2.0 / 5);
        rows.Of("rate[b]").Estimates("bias", 1.0 / 7);
    }

    /// <summary>A cause's rate is its failures over T ~ Gamma(r, 3), so its bias is rate / (r − 1).</summary>
    [Fact]
    public void Causes_run_under_a_plan_that_depends_on_chance() =>
        Study(Causes, "adaptive:0.1,3,0,2,0,0,0,1,4", 4000).Rows().Of("rate[a]").Estimates("bias", 2.5 / 7);

    [Theory]
    [InlineData("generalised-hybrid1:10,7,4,1", "k cannot exceed r")]
    [InlineData("generalised-hybrid1:10,4,12,1", "10 units cannot give 12 failures")]
    [InlineData("generalised-hybrid2:10,4,2,1", "t1 cannot be after t2")]
    [InlineData("unified-hybrid:10,0,4,1,2", "at least one failure")]
    [InlineData("progressive-hybrid:-1,2,2", "only times above 0")]
    [InlineData("progressive-hybrid:1", "must be written progressive-hybrid:t,removals...")]
    [InlineData("generalised-progressive-hybrid:3,1,2,2", "k must be from 1")]
    [InlineData("adaptive:1,2,0.5", "whole number")]
    [InlineData("first-failure:0,2,2", "at least one unit")]
    [InlineData("first-failure:2e9,2,2", "at most 2,147,483,647 units")]
    [InlineData("binomial-removals:10,4,1.5", "p must be from 0 to 1")]
    [InlineData("binomial-removals:10,11,0.5", "m cannot exceed n")]
    [InlineData("doubly:10,5,4", "r must be from 1 to s")]
    [InlineData("random:10,0", "above 0")]
    [InlineData("inspections:10,2,1", "that rise")]
    [InlineData("records:0,3", "at least one failure")]
    [InlineData("records:4,0", "at least one unit")]
    [InlineData("records:2e9", "at most 10,000,000 failures")]
    [InlineData("ranked-set:2e9,2e9", "at most 2,147,483,647 units")]
    [InlineData("joint:type2:20,5 of 10@g=a + 9@g=b", "add up to 19")]
    [InlineData("joint:records:5 of 2@g=a + 3@g=b", "cannot be a joint test")]
    [InlineData("joint:type2:20,5", "each sample's size")]
    public void An_impossible_plan_is_refused_at_its_line(string plan, string reason)
    {
        string refusal = Study(Rate, plan, 10).Simulate().Refusal().ReplaceLineEndings(" ");
        Assert.Contains("line 3", refusal);
        Assert.Contains(reason, refusal);
    }

    [Fact]
    public void Records_leave_no_unit_whose_failure_could_be_predicted() =>
        Assert.Contains("records have none", Study(Rate + "; targets = ['next:1']", "records:5,3", 10).Simulate().Refusal());

    [Theory]
    [InlineData("unified-hybrid:20,2,4,0.2,0.35", @"c = \max(X_{(2)}, \min(X_{(4)}, 0.35), 0.2)")]
    [InlineData("first-failure:3,2,0,1", "The R are 8, 2, 5.")]
    [InlineData("doubly:9,3,6", @"\prod_{\text{found failed}} F(c)")]
    public void Explain_derives_the_end_of_a_test_and_its_likelihood(string plan, string text) =>
        Assert.Contains(text, Run.Tool("explain", "--dist", "exponential", "--plan", plan, "--format", "latex").Done());

    private static string Study(string model, string plan, int replications) =>
        $"{model.Replace("; ", "\n")}\nplans = ['{plan}']\nreplications = {replications}\n";

    private static void AssertSame(JsonElement[] expected, JsonElement[] rows, double relative)
    {
        string[] fields = ["mean", "mse", "used", "warned", "width"];
        foreach ((JsonElement one, JsonElement other) in expected.Zip(rows))
        {
            foreach (string field in fields.Where(field => one.TryGetProperty(field, out _)))
                Assert.Equal(one.Get(field), other.Get(field), relative * Math.Abs(one.Get(field)));
        }
    }
}
