namespace EBayes.Cli.Tests.Explain;

/// <summary>What needs no R. The step .ci/steps/export runs the scripts.</summary>
public class ExportTests
{
    private const string Data = "1.25\n2.5\n7\n";

    [Fact]
    public void A_script_holds_the_data_and_the_closed_form_but_no_estimate()
    {
        string script = Run.WithInput(Data, "export", "-", "--dist", "exponential", "--prior", "rate=gamma:2,3").Output;

        Assert.Contains("time = c(1.25, 2.5, 7)", script);
        Assert.Contains("gamma.rule.1(stat.r + 2, stat.T + 3)", script);
        Assert.All("dpqr", kind => Assert.Contains($"\n{kind}exponential <- function(", script));

        // The estimates are 3 / 10.75 and 5 / 13.75.
        Assert.DoesNotMatch(@"0\.279|0\.363|10\.75|integrate\(", script);
    }

    [Theory]
    [InlineData("the method mcmc", "--dist exponential --prior rate=gamma:1,1 --method mcmc")]
    [InlineData("the method hierarchical", "--dist exponential --hyperprior uniform/uniform:1 --method hierarchical")]
    [InlineData("bayes only for one unknown", "--dist weibull --prior shape=gamma:1,1 --prior scale=gamma:1,1")]
    [InlineData("the loss absolute for hazard:2",
        "--dist weibull --known scale=3 --prior shape=gamma:1,1 --loss absolute --target hazard:2")]
    [InlineData("bayes only for one sample", "--dist exponential --regress rate~1 --prior rate.intercept=normal:0,1")]
    public void What_a_script_cannot_express_is_refused_by_name(string named, string flags)
    {
        Run run = Run.WithInput(Data, ["export", "-", .. flags.Split(' ')]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(named, run.Error);
    }

    // The rates are 2 / 4 and 1 / 8, so the coefficients are ln 0.5 and −ln 4.
    [Fact]
    public void A_regression_s_script_holds_its_design_and_conditions_but_no_estimate()
    {
        string script = Run.WithInput(
            "time,lot\n1,a\n3,a\n8,b\n", "export", "-", "--dist", "exponential", "--regress", "rate ~ lot", "--at", "lot=b").Output;

        Assert.Contains("\"lot[b]\" = (rows$lot == 2)", script);
        Assert.Contains("lives.at(lot = 2)[[1]]$rate, at = \"lot=b\")", script);
        Assert.DoesNotMatch(@"0\.693|1\.386|0\.125", script);
    }

    [Fact]
    public void An_estimate_that_does_not_exist_is_missing_with_its_reason() => Assert.Matches(
        "# Undefined: no maximum .*\n(# .*\n)*report\\(\"rate\", \"mle\", NA, NA, NA\\)",
        Run.WithInput("time,status\n5,censored\n", "export", "-", "--dist", "exponential").Output);
}
