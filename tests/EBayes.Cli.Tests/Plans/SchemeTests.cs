using System.Text.Json;
using EBayes.Cli.Tests.Reading;
using EBayes.Cli.Tests.Studies;
using EBayes.Fitting;

namespace EBayes.Cli.Tests.Plans;

/// <summary>Files of records, first failures and ranked sets.</summary>
public class SchemeTests
{
    private const string Upper = "time\n1\n4\n8\n10\n25\n";
    private const string Ranked = "time,rank\n0.3,1\n0.9,2\n1.4,3\n";

    /// <summary>L = S(last)^k · Π h gives the shape m / Σ ln(last / x), and scale^shape = k · last^shape / m.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Upper_records_of_a_Weibull_have_closed_estimates(int k)
    {
        JsonElement[] rows = Fit(Upper, $"--dist weibull --records upper:{k}");
        double shape = 5 / Math.Log(Math.Pow(25, 4) / (4 * 8 * 10));
        Assert.Equal(shape, rows.Of("shape").Get("value"), 1e-7);
        Assert.Equal(25 * Math.Pow(k / 5.0, 1 / shape), rows.Of("scale").Get("value"), 1e-6);

        LifeFit fit = Catalogue.BuiltIn["weibull"].Fit(Sample.UpperRecords([1, 4, 8, 10, 25], k));
        Assert.Equal(shape, fit["shape"].Value, 1e-7);
    }

    /// <summary>With F = exp(−theta / x²), the posterior is Gamma(a + m, b + k / last²).</summary>
    [Fact]
    public void Lower_records_keep_a_conjugate_posterior()
    {
        JsonElement row = Fit("time\n3\n2\n0.5\n", "--dist inverse-rayleigh --records lower:2 --prior theta=gamma:2,1")
            .Of("theta", null, "bayes");
        Assert.Equal(5.0 / 9, row.Get("value"), 1e-12);
        Assert.Equal("closed form", row.Word("computation"));
        Assert.Equal(3.0 / 8, Catalogue.BuiltIn["inverse-rayleigh"].Fit(Sample.LowerRecords([3, 2, 0.5], k: 2))["theta"].Value, 1e-12);
    }

    [Fact]
    public void Upper_records_keep_the_closed_form_of_a_reliability()
    {
        JsonElement row = Fit(Upper, "--dist exponential --records upper --prior rate=gamma:2,5 --target reliability:6")
            .Of("reliability:6", null, "bayes");
        Assert.Equal(Math.Pow(30.0 / 36, 7), row.Get("value"), 1e-12);
        Assert.Equal("closed form", row.Word("computation"));
    }

    /// <summary>A resample's rate is the estimate times 5 / Gamma(5, 1), whose percentiles are 1.6235 and 10.2416.</summary>
    [Fact]
    public void Each_group_is_a_sequence_of_its_own_and_the_bootstrap_repeats_it()
    {
        const string Two = "time,site\n1,a\n30,b\n4,a\n8,a\n40,b\n10,a\n25,a\n";
        JsonElement[] rows = Fit(Two, "--dist exponential --records upper:2 --by site --interval bootstrap");
        Assert.Equal(2 / 80.0, rows.Of("rate[b]").Get("value"), 1e-12);
        Assert.Equal(0.1 * 5 / 10.2416, rows.Of("rate[a]").Get("lower"), 0.004);
        Assert.Equal(0.1 * 5 / 1.6235, rows.Of("rate[a]").Get("upper"), 0.04);
    }

    [Fact]
    public void A_first_failure_stands_for_its_whole_group()
    {
        LifeSample sample = Read.Text("time,removed\n2,1\n5,0\n7,2\n", Read.Plain with { FirstFailure = 3 });
        Assert.Equal(("2 5 7 2+x5 5+x2 7+x8", "progressive:5,2,8"), (sample.Spelt(), sample.Data.Plan?.Word));
        Assert.Equal("2 5 2+x2 5+x8", Read.Text("time\n2\n5\n", Read.Plain with { FirstFailure = 3, Units = 4 }).Spelt());
    }

    [Fact]
    public void A_ranked_unit_stands_for_its_whole_set()
    {
        Assert.Equal("0.3 0.9 1.4 0.3+x2 0.9+ <0.9 <1.4x2", Read.Text(Ranked, Read.Plain with { RankedSet = 3 }).Spelt());
        Assert.Equal("bootstrap", Fit(Ranked, "--dist exponential --ranked-set 3 --interval bootstrap")[0].Word("interval"));
    }

    [Theory]
    [InlineData("time\n1\n4\n3\n9\n", "--records upper", "line 4: 3 is not above")]
    [InlineData("time\n9\n4\n4\n", "--records lower", "line 4: 4 is not below")]
    [InlineData("time\n1\n4+\n", "--records upper", "line 3: this row is censored")]
    [InlineData("time,count\n1,1\n4,2\n", "--records upper", "line 3: the count is 2")]
    [InlineData("time,entry\n2,1\n4,3\n", "--records upper", "does not go with entries")]
    [InlineData(Upper, "--records upper:3 --target failures:5", "records have none")]
    [InlineData(Upper, "--records higher", "kind of record")]
    [InlineData(Upper, "--records upper:0", "whole number")]
    [InlineData(Upper, "--records upper --first-failure 2", "only one of")]
    [InlineData(Upper, "--ranked-set 3", "'rank' is none of its columns")]
    [InlineData(Ranked, "--ranked-set 2", "line 4: the rank is 3")]
    [InlineData(Ranked, "--rank rank", "needs --ranked-set")]
    [InlineData("time\n<1\n4\n", "--first-failure 2", "line 2: this failure has no exact time")]
    public void A_file_that_does_not_suit_its_flag_is_refused(string data, string flags, string reason) =>
        Assert.Contains(reason, Run.WithInput(data, ["fit", "-", "--dist", "exponential", .. flags.Split(' ')]).Refusal());

    private static JsonElement[] Fit(string data, string flags) =>
    [
        .. JsonElement.Parse(Run.WithInput(data, ["fit", "-", "--format", "json", .. flags.Split(' ')]).Done())
            .GetProperty("estimates").EnumerateArray(),
    ];
}
