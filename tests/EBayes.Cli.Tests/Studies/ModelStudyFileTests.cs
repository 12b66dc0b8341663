using System.Text.Json;
using EBayes.Files;
using EBayes.Files.Hosting;
using EBayes.Studies;
using EBayes.Studies.Measuring;
using static EBayes.Cli.Tests.Studies.Examples;

namespace EBayes.Cli.Tests.Studies;

public class ModelStudyFileTests
{
    private const string Lots = """
        distribution = "exponential"
        regress = ["rate ~ log(volts) + lot"]
        truth = { "rate.*" = 0.5 }
        plans = ["complete:8@volts=1,lot=a + complete:8@volts=2,lot=a + type1:8,1e+3@volts=2,lot=b"]
        replications = 20

        """;

    private const string Groups = """
        distribution = "exponential"
        by = "lot"
        truth = { rate = [1, 2], "rate[c+]" = 4 }
        plans = ["complete:8@lot=a + complete:8@lot=b", "complete:8@lot=b + complete:8@lot=c+ + complete:4@lot=b"]
        replications = 20
        targets = ["mean"]
        priors = { rate = "gamma:2,1" }
        pairs = "all"

        """;

    [Theory]
    [InlineData("plans = ['complete:8@volts=1,lot=a + complete:8@volts=2,lot=b']", "line 4, plans", "cannot tell it from")]
    [InlineData("plans = ['complete:8@volts=1,lot=a + complete:8@volts=2']", "line 4, plans", "arm 2 lacks lot")]
    [InlineData("plans = ['complete:8']", "line 4, plans", "complete:8@volts=VALUE,lot=VALUE")]
    [InlineData("plans = ['complete:8@volt=1,lot=a']", "line 4, plans", "uses only volts and lot")]
    [InlineData("plans = ['complete:8@volts=1,volts=2']", "line 4, plans", "sets volts twice")]
    [InlineData("plans = ['complete:8@volts']", "line 4, plans", "COLUMN=VALUE")]
    [InlineData("plans = ['complete:8@volts=1,lot=a + 8@volts=2,lot=a']", "line 4, plans", "each with its own plan")]
    [InlineData("plans = ['complete:8@volts=1,lot=a + type2:8,9@volts=2,lot=b']", "line 4, plans", "impossible")]
    [InlineData("plans = ['complete:8@volts=1,lot=a + complete:8@volts=2O,lot=b']", "line 4, plans", "'2O' in one arm")]
    [InlineData("plans = ['complete:8@volts=1,lot=a + complete:8@volts=0,lot=b']", "line 4, plans", "arm 2: volts is 0")]
    [InlineData("truth = { rate.intercept = 1, rate.lot = 1 }", "line 3, truth", "needs \"rate.log(volts)\"")]
    [InlineData("truth = { rate = 1 }", "line 3, truth.rate", "name a coefficient")]
    [InlineData("truth = { 'rate.*' = 1, 'rate.lot[z]' = 1 }", "line 3, truth.rate.lot[z]", "rate.lot[b]")]
    [InlineData("truth = { 'rate.*' = 1, 'rate.lot' = 1, rate.lot = 2 }", "line 3, truth.rate.lot", "has a value already")]
    [InlineData("truth = { 'rate.*' = 1000 }", "line 3, truth", "in arm 1")]
    [InlineData("at = ['volts=1,lot=z']", "line 6, at", "'z' is no level of lot")]
    [InlineData("at = ['volts=1']", "line 6, at", "lacks lot")]
    [InlineData("targets = ['mean']", "line 6, targets", "at = [\"volts=VALUE,lot=VALUE\"]")]
    [InlineData("targets = ['future:3,2']", "line 6, targets", "k must be at most m")]
    [InlineData("baseline = ['lot=z']", "line 6, baseline", "'z' is no level of lot")]
    [InlineData("shared = ['rate']", "line 6, shared", "between groups or causes")]
    [InlineData("causes = []", "line 6, causes", "empty")]
    [InlineData("regress = []", "line 4, plans", "no arms")]
    public void An_error_names_its_line_its_key_and_its_cause(string line, string place, string cause)
    {
        string message = Lots.With(line).Simulate().Refusal();
        Assert.Contains(place, message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Every_spelling_of_the_same_arms_and_names_draws_the_same_samples()
    {
        string other = Lots.With("truth = { rate.intercept = 0.5, rate.'log( volts )' = 0.5, 'rate.lot[b]' = 0.5 }")
            .With("plans = ['complete:8 @ lot = a , volts = 1.0+complete:8@volts=+2,lot=a+type1:8,1000@volts=0.2e+1,lot=b']");
        Assert.Equal(Lots.Rows().Select(row => row.Get("mean")), other.Rows().Select(row => row.Get("mean")));
    }

    [Fact]
    public void All_plans_must_measure_a_factor_from_the_same_level()
    {
        string study = Lots.With("regress = ['rate ~ lot']")
            .With("plans = ['complete:8@lot=a + complete:8@lot=b', 'complete:8@lot=b + complete:8@lot=c']");
        Assert.Contains("measured from b here, but from a", study.Simulate().Refusal());
        Assert.Equal(
            ["rate.intercept", "rate.lot[a]", "rate.intercept", "rate.lot[c]"],
            study.With("baseline = ['lot=b']").Rows().Select(row => row.Word("target")));
    }

    [Fact]
    public void A_name_serves_the_plans_that_have_its_level_and_the_narrowest_holds() => Assert.Equal(
        [("lot=a", 1.0), ("lot=b", 1), ("lot=b", 1), ("lot=c+", 0.25), ("lot=a", 0.5), ("lot=b", 0.5), ("lot=b", 0.5), ("lot=c+", 0.25)],
        SimulationStudy.Parse(Groups).Run().Rows.Where(row => row is { Target: "mean", Method: Method.Mle })
            .Select(row => (row.At!, Math.Round(row.Truth!.Value, 9))));

    [Fact]
    public void Estimators_are_paired_only_at_the_same_place()
    {
        ResultRow[] rows = [.. SimulationStudy.Parse(Groups).Run().Rows.Where(row => row.Target == "mean").Take(4)];
        Assert.Equal(rows[1].Mse!.Value.Value - rows[0].Mse!.Value.Value, rows[1].MseLess(rows[0])!.Value.Value, 1e-12);
        Assert.Null(rows[3].MseLess(rows[0]));
    }

    [Theory]
    [InlineData("csv", "plan,units,target,at,method")]
    [InlineData("table", "lot=a ")]
    [InlineData("markdown", "Bias for mean at lot=a")]
    [InlineData("latex", "P1 is complete:8@lot=a + complete:8@lot=b.")]
    public void Each_format_says_where_a_target_is_taken(string format, string expected) =>
        Assert.Contains(expected, Groups.Simulate("--format", format).Done());

    [Fact]
    public void A_report_has_charts_for_each_place() => Assert.Contains(
        "Estimates of mean at lot=b where rate = 2", Report.Of(SimulationStudy.Parse(Groups).Run()).Write(ReportFormat.Html));

    [Fact]
    public void Asking_for_coverage_adds_no_rows()
    {
        string study = Lots.With("at = ['volts=1,lot=a', 'volts=3,lot=a']");
        JsonElement[] rows = study.With("measures = ['coverage']").Rows();
        Assert.Equal(study.Rows().Select(row => row.Word("target")), rows.Select(row => row.Word("target")));
        Assert.All(rows, row => Assert.InRange(row.Get("coverage"), 0.7, 1));
    }

    [Theory]
    [InlineData(Lots)]
    [InlineData(Groups)]
    [InlineData(Arms)]
    public void A_warm_block_allocates_nothing(string study)
    {
        Simulation simulation = SimulationStudy.Parse(study.With("measures = ['coverage']")).Load(null, new ProgramHost()).Simulations[0];
        (Replicator replicator, Tally tally) = (simulation.CreateReplicator(), simulation.NewTally());
        replicator.Run(0, 20, tally);
        long before = GC.GetAllocatedBytesForCurrentThread();
        replicator.Run(0, 20, tally);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
