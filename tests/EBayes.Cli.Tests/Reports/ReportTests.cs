using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using EBayes.Cli.Tests.Samples;
using EBayes.Cli.Tests.Studies;

namespace EBayes.Cli.Tests.Reports;

public sealed partial class ReportTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Report => folder.PathOf("report.html");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_fit_has_every_chart_that_its_methods_allow()
    {
        XElement page = Fit(
            Lives.Grinders, "exponential --prior rate=gamma:2,100 --hyperprior uniform/uniform:200 --method e-bayes --method mcmc");

        Assert.Equal(
            "Probability plot, Survival, Hazard, B-lives, Prior and posterior of rate, rate under squared loss, Trace of rate",
            string.Join(", ", Charts(page)));
        Assert.Contains("Derivation for exponential", page.Value);
        Assert.StartsWith("ebayes fit - --dist exponential --prior rate=gamma:2,100", page.Descendants("pre").Last().Value);
    }

    // The B10 life is survreg's.
    [Fact]
    public void A_regression_is_drawn_out_to_the_use_condition()
    {
        XElement page = Fit(Lives.Motorettes, "lognormal --regress mu~arrhenius(celsius) --at celsius=130");

        Assert.Equal(
            "Probability plot, Life against celsius, Coefficients of mu, Cox–Snell residuals, Residuals against the fitted median life, "
            + "Residuals against celsius",
            string.Join(", ", Charts(page)));
        Assert.Contains(Rows(page), row => row is ["B10 life", "celsius=130", "mle", "21938", "11781", "40852", ..]);
        Assert.Contains("far outside the data", page.Value);
    }

    [Fact]
    public void Levels_stay_text_in_legends_and_on_axes()
    {
        const string Level = "<script>a&b</script>";
        XElement page = Fit($"time,mode\n3,{Level}\n5,wear\n8,{Level}\n9,wear\n12,running\n", "exponential --cause mode");

        Assert.Contains(page.Descendants("li"), item => item.Value.Contains(Level));
        Assert.DoesNotContain(page.Descendants(), element => element.Name.LocalName == "script");
    }

    // With exact returns the rate is 10 in 296 months, and each of the 190 survivors fails in month k with chance q^(k − 1) (1 − q).
    [Fact]
    public void A_warranty_chart_gets_a_forecast_for_each_month()
    {
        XElement page = Fit("month,shipped,2025-02,2025-03\n2025-01,100,4,2\n2025-02,100,,4\n", "exponential --returns exact");
        double stays = Math.Exp(-10.0 / 296);
        string[] may = Rows(page).Single(row => row[0] == "2025-05");

        Assert.Equal(190 * stays * (1 - stays), double.Parse(may[1], CultureInfo.InvariantCulture), 1e-3);
        Assert.Equal(190 * (1 - stays * stays), double.Parse(may[4], CultureInfo.InvariantCulture), 1e-2);
    }

    [Fact]
    public void A_Bayesian_B_life_is_the_posterior_median_with_its_credible_interval()
    {
        // With no failure in 1000 hours the rate is exponential with mean 1/1100, and the B10 life -ln(0.9) / rate has no mean.
        XElement page = Fit("time,status\n400,0\n600,0\n", "exponential --prior rate=gamma:1,100");
        string[] cells = Rows(page).Single(row => row is ["B10 life", "bayes", ..]);

        foreach ((string cell, double above) in cells[2..5].Zip([0.5, 0.025, 0.975]))
            Assert.Equal(1, double.Parse(cell, CultureInfo.InvariantCulture) / (1100 * Math.Log(0.9) / Math.Log(above)), 1e-4);
    }

    [Fact]
    public void The_fit_is_straight_on_its_own_probability_paper()
    {
        XElement plot = Fit(Lives.Grinders, "gamma").Descendants("figure").First().Elements().Single(each => each.Name.LocalName == "svg");
        double[][] line =
        [
            .. from point in plot.Descendants().Where(each => each.Name.LocalName == "polyline").Attributes("points")
                   .MaxBy(points => points.Value.Length)!.Value.Split(' ')
               select Array.ConvertAll(point.Split(','), text => double.Parse(text, CultureInfo.InvariantCulture)),
        ];

        double slope = (line[^1][1] - line[0][1]) / (line[^1][0] - line[0][0]);
        Assert.InRange(line.Length, 50, 200);
        Assert.All(line, point => Assert.Equal(line[0][1] + slope * (point[0] - line[0][0]), point[1], tolerance: 0.3));
    }

    [Fact]
    public void A_users_text_stays_text_and_the_page_needs_no_other_file()
    {
        const string Column = "hours</p><script>alert(1)</script>&<img src=x>";
        XElement page = Fit(Lives.Grinders.Replace("time", Column), "weibull", "--time", Column);

        Assert.Contains(Column, page.Value);
        Assert.DoesNotContain(page.Descendants(), element => element.Name.LocalName is "script" or "img" or "link");
        Assert.DoesNotContain(page.Descendants().Attributes(), attribute => attribute.Name.LocalName is "src" or "href");
        Assert.Distinct(page.Descendants().Attributes("id").Select(id => id.Value));
    }

    [Theory]
    [InlineData("time,status\n5,0\n9,0\n", "no failures")]
    [InlineData("time\n5\n5\n5\n", "same time")]
    [InlineData("lower,upper\n,5\n,9\n", "had failed before")]
    public void A_fit_with_no_estimate_shows_the_data_and_the_reason(string file, string reason)
    {
        Assert.Equal(3, Run.WithInput(file, "fit", "-", "--dist", "weibull", "--report", Report).ExitCode);

        Assert.Contains("Survival", Charts(Read()));
        Assert.Contains(reason, Read().Descendants("p").First(each => (string?)each.Attribute("class") == "warning").Value);
    }

    [Fact]
    public void With_no_failures_the_page_leads_with_the_bound()
    {
        string[] flags = ["--dist", "exponential", "--interval", "profile", "--report", Report];
        Run.WithInput("time\n400+\n600+\n", ["fit", "-", .. flags]).Done();

        // The likelihood exp(−1000 · rate) falls by 3.8415 / 2 at 0.0019207, where the B10 life is −ln(0.9) / rate.
        Assert.Matches("(?s)at least 54.85.*at most 0.001921.*B50 life", Read().Value);
    }

    [Fact]
    public void A_probability_plot_owns_up_to_the_failures_at_time_0() =>
        Assert.Contains("time 0 count", Fit("time\n0\n0\n14\n23\n31\n77\n", "exponential").Value);

    [Fact]
    public void The_page_of_a_large_file_is_small()
    {
        Assert.Contains("Hazard", Charts(Fit(Lives.Csv(Lives.Weibull(50_000, shape: 1.5, seed: 5)), "weibull")));
        Assert.InRange(new FileInfo(Report).Length, 1, 200_000);
    }

    [Fact]
    public void A_comparison_of_intervals_is_drawn_over_Turnbulls_estimate()
    {
        const string Inspections = "lower,upper,count\n0,2,3\n2,4,9\n3,6,5\n6,,4\n";
        Assert.Equal(0, Run.WithInput(Inspections, "compare", "-", "--dist", "weibull", "--dist", "pareto", "--report", Report).ExitCode);

        Assert.Equal(["Probability plot", "Survival", "Hazard", "B10 life by distribution"], Charts(Read()));
        Assert.Contains("Turnbull estimate", Read().Descendants("li").Select(item => item.Value));
        Assert.Contains(Rows(Read()), row => row is ["pareto", _]);
    }

    [Fact]
    public void A_study_and_its_merged_shards_give_the_same_page()
    {
        string study = folder.Write(
            "study.toml", Examples.Exponential.With("intervals = [\"wald\"]").With("plans = [\"complete:8\", \"complete:20\"]"));
        Assert.Equal(0, Run.Tool("simulate", study, "--report", Report).ExitCode);
        XElement whole = Read();
        foreach (string shard in (string[])["1/2", "2/2"])
            Run.Tool("simulate", study, "--out", folder.PathOf("out"), "--shard", shard);
        Assert.Equal(0, Run.Tool("merge", folder.PathOf("out"), "--report", Report).ExitCode);

        Assert.Equal(["Mean squared error", "Bias", "Coverage", "Width of the intervals"], Charts(whole));
        Assert.Contains("sample size", whole.Value);
        Assert.Equal(whole.Element("main")!.ToString(), Read().Element("main")!.ToString());
        Assert.StartsWith("ebayes merge", Read().Descendants("pre").Last().Value);
    }

    [Theory]
    [InlineData("data.html", "is an input")]
    [InlineData("notes.txt", "no .html file")]
    [InlineData("missing/report.html", "folder does not exist")]
    public void A_wrong_place_is_refused_before_the_work(string name, string message)
    {
        string[] kept = [folder.Write("data.html", Lives.Grinders), folder.Write("notes.txt", Lives.Grinders)];
        Run run = Run.Tool("fit", kept[0], "--dist", "weibull", "--report", folder.PathOf(name));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
        Assert.All(kept, path => Assert.Equal(Lives.Grinders, File.ReadAllText(path)));
    }

    private static IEnumerable<string> Charts(XElement page) => page.Descendants("figure").Select(figure => figure.Element("h3")!.Value);

    private static IEnumerable<string[]> Rows(XElement page) =>
        page.Descendants("tr").Select(row => row.Elements().Select(cell => cell.Value).ToArray());

    [GeneratedRegex("<body>.*</body>", RegexOptions.Singleline)]
    private static partial Regex Body();

    private XElement Fit(string file, string words, params string[] more)
    {
        Run run = Run.WithInput(file, ["fit", "-", "--dist", .. words.Split(' '), .. more, "--report", Report]);
        Assert.True(run.ExitCode == 0, run.Error);
        return Read();
    }

    /// <summary>The body is well-formed XML, so a tag that is left open or a text that is not escaped fails here.</summary>
    private XElement Read() => XElement.Parse(Body().Match(File.ReadAllText(Report)).Value);
}
