using System.Text.Json;
using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Cli.Tests.Explain;

public class ExplainTests
{
    private static readonly string[] InverseLomax =
        ["--dist", "inverse-lomax", "--known", "beta=2", "--loss", "linex:1.5", "--loss", "minimum-expected",
            "--hyperprior", "uniform/decreasing:1.5"];

    [Fact]
    public void A_conjugate_model_gets_its_statistic_its_closed_forms_and_their_conditions()
    {
        JsonElement[] steps = Steps(InverseLomax);

        Assert.Equal(["m = alpha", "g(x) = ln(1 + beta / x)"], Formulas(steps, "Sufficient statistic for alpha"));
        Assert.Equal(["alpha = r / T"], Formulas(steps, "Maximum likelihood"));
        Assert.Equal(["d(a, b) = (a + r) · ln(1 + c / (T + b)) / c", "d(a, b) = (a + r − 2) / (T + b)"], Formulas(steps, "Bayes estimate"));
        Assert.Contains("T + b + c > 0", Reasons(steps, "Bayes estimate"), StringComparison.Ordinal);
        Assert.Contains("a + r − 2 > 0", Reasons(steps, "Bayes estimate"), StringComparison.Ordinal);
        Assert.Equal("d = ∫ [a + r − 2] π(a) da · ∫ [1 / (T + b)] π(b) db", Formulas(steps, "E-Bayes estimate")[1]);
    }

    [Theory]
    [InlineData("squared", "uniform/uniform:2", "I = ln(1 + w / (T + l)) / w")]
    [InlineData("squared", "uniform/decreasing:2")]
    [InlineData("linex:1", "uniform/uniform:2")]
    public void The_integral_over_b_has_a_closed_form_only_where_that_is_stable(string loss, string hyperprior, params string[] shown) =>
        Assert.Equal(shown, Formulas(Steps("--dist", "exponential", "--loss", loss, "--hyperprior", hyperprior), "The integral over b"));

    [Fact]
    public void A_statistic_from_the_cdf_is_said_to_fail_under_right_censoring()
    {
        Assert.Contains("not sufficient", Reasons(Steps(InverseLomax), "Right censoring"), StringComparison.Ordinal);
        Assert.Contains("As published", Reasons(Steps([.. InverseLomax, "--likelihood", "as-published"]), "Right censoring"),
            StringComparison.Ordinal);
        Assert.Empty(Reasons(Steps("--dist", "exponential"), "Right censoring"));
    }

    [Theory]
    [InlineData("--dist", "weibull")]
    [InlineData("--dist", "exponential", "--prior", "rate=lognormal:0,1")]
    public void Without_conjugacy_it_names_quadrature_and_gives_no_closed_form(params string[] args)
    {
        JsonElement[] steps = Steps(args);

        Assert.Contains("quadrature", Reasons(steps, "Posterior"), StringComparison.Ordinal);
        Assert.Empty(Formulas(steps, "Bayes estimate"));
        Assert.Equal(["d = E[θ]"], Formulas(steps, "Bayes rule"));
    }

    [Fact]
    public void Maximum_likelihood_alone_has_no_posterior() =>
        Assert.Empty(Reasons(Steps("--dist", "weibull", "--method", "mle"), "Posterior"));

    [Fact]
    public void Every_built_in_distribution_gives_a_document_in_ascii_with_balanced_brackets() =>
        Assert.All(Catalogue.BuiltIn.All(DeclarationKind.Distribution), entry =>
        {
            string document = Run.Tool("explain", "--dist", entry.Word, "--format", "latex").Output;
            Assert.EndsWith("\\end{document}\n", document, StringComparison.Ordinal);
            Assert.Equal(document.Count('{'), document.Count('}'));
            Assert.Equal(document.Split(@"\left").Length, document.Split(@"\right").Length);
            Assert.DoesNotContain("(U+", document, StringComparison.Ordinal);
        });

    [Theory]
    [InlineData("table", "d(a, b) = (a + r − 2) / (T + b)")]
    [InlineData("csv", "\"d(a, b) = (a + r − 2) / (T + b)\"")]
    [InlineData("markdown", "$$\nd(a, b) = \\frac{a + r - 2}{T + b}\n$$")]
    [InlineData("latex", "\\formula{d(a, b) = \\frac{a + r - 2}{T + b}}")]
    public void Each_format_shows_the_estimator_and_on_request_its_code(string format, string estimator)
    {
        string output = Run.Tool(["explain", .. InverseLomax, "--format", format, "--code"]).Output;

        Assert.Contains(estimator, output, StringComparison.Ordinal);
        Assert.Matches(@"GammaRule\(.* \(shape - 2\) / rate;", output);
    }

    [Theory]
    [InlineData("--dist exponential --loss linex:1 --hyperprior uniform/decreasing:2", "TryReplicate", "GammaRule(", "ThirdOrder")]
    [InlineData("--dist gamma --known shape=2 --prior rate=gamma:1,1", "TryReplicate", "DensityFormTerm(", "Quantile(")]
    [InlineData("--dist weibull --method lindley", "Moment", "LogSurvivalThirdOrder(", "GammaRule")]
    [InlineData("--dist weibull --method tierney-kadane", "Moment", "LogSurvivalToSecondOrder(", "ThirdOrder")]
    [InlineData("--dist weibull --method mcmc --loss absolute --target quantile:0.1", "QuantileLevel", "LogQuantile(", "Rule(")]
    [InlineData("--dist lognormal --method mle", "LogDensityValue", "LogCdfValue(", "Moment")]
    public void The_code_begins_with_the_estimator_and_holds_only_what_it_uses(string flags, string first, string used, string unused)
    {
        string code = Run.Tool(["explain", .. flags.Split(' '), "--code", "--format", "json"]).Json.GetProperty("code").GetString()!;

        Assert.Contains($" {first}(", code.Split('\n').First(line => line is ['p', ..] && line.Contains('(')), StringComparison.Ordinal);
        Assert.Contains(used, code, StringComparison.Ordinal);
        Assert.DoesNotContain(unused, code, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("mcmc", "sampled by a chain")]
    [InlineData("lindley", "expanded at the maximum")]
    [InlineData("tierney-kadane", "normal about its mode")]
    public void A_method_that_is_not_exact_claims_neither_quadrature_nor_a_closed_form(string method, string said)
    {
        JsonElement[] steps = Steps("--dist", "exponential", "--prior", "rate=gamma:1,1", "--method", method);

        Assert.Contains(said, Reasons(steps, "Posterior"), StringComparison.Ordinal);
        Assert.DoesNotContain("quadrature", Reasons(steps, "Posterior"), StringComparison.Ordinal);
        Assert.Empty(Formulas(steps, "Bayes estimate"));
    }

    [Fact]
    public void A_study_file_gets_the_route_of_each_method_under_each_plan()
    {
        const string Study = """
            distribution = "exponential"
            truth = { rate = [1, 2] }
            plans = ["type2:20,12", "complete:9", "left-type2:20,12"]
            priors = { rate = "gamma:1,1" }
            methods = ["mle", "bayes", "mcmc"]
            """;
        IEnumerable<string> routes =
            from step in Run.WithInput(Study, "explain", "-", "--format", "json").Json.GetProperty("steps").EnumerateArray()
            where step.GetProperty("title").GetString()!.Contains(':')
            select $"{step.GetProperty("section")}; {step.GetProperty("title")}";

        Assert.Equal(
            [
                "Routes under type2:20,12 and complete:9; mle and bayes: table of the statistic",
                "Routes under type2:20,12 and complete:9; mcmc: chains in lanes",
                "Routes under left-type2:20,12; mle: maximum likelihood in lanes",
                "Routes under left-type2:20,12; bayes: single fits",
                "Routes under left-type2:20,12; mcmc: chains in lanes",
                "Plans; type2:20,12",
                "Plans; complete:9",
                "Plans; left-type2:20,12",
            ],
            routes);
        Assert.Contains("--dist does not go with it", Run.WithInput(Study, "explain", "-", "--dist", "weibull").Error);
    }

    [Theory]
    [InlineData("--loss", "linex:0", "is no loss")]
    [InlineData("--prior", "rate=uniform:5,2", "lower bound")]
    [InlineData("--likelihood", "as-published", "no such form")]
    public void A_wrong_request_is_refused(string flag, string word, string message)
    {
        Run run = Run.Tool("explain", "--dist", "exponential", flag, word);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    private static JsonElement[] Steps(params string[] args) =>
        [.. Run.Tool(["explain", .. args, "--format", "json"]).Json.GetProperty("steps").EnumerateArray()];

    private static IEnumerable<JsonElement> Titled(JsonElement[] steps, string title) =>
        steps.Where(step => step.GetProperty("title").GetString() == title);

    private static string Reasons(JsonElement[] steps, string title) =>
        string.Concat(Titled(steps, title).Select(step => step.GetProperty("reason").GetString()));

    private static string[] Formulas(JsonElement[] steps, string title) =>
    [
        .. Titled(steps, title).SelectMany(step => step.GetProperty("formulas").EnumerateArray())
            .Select(formula => formula.GetProperty("text").GetString()!),
    ];
}
