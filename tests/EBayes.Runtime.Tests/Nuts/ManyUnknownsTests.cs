using EBayes.Definitions;
using EBayes.Fitting;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Posteriors.Finiteness;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Runtime.Tests.Posteriors;
using EBayes.Words;

namespace EBayes.Runtime.Tests.Nuts;

/// <summary>Which expectations exist, in regressions on a factor. Each level has ten units, and one level may have no failures.</summary>
public class ManyUnknownsTests
{
    private static readonly Prior Flat = FlatLinePrior.With(), Cauchy = CauchyPrior.With(0, 2.5), Shape = GammaPrior.With(2, 1);

    /// <summary>A Weibull's upper quantiles and mean grow as e^(c / shape), and a lognormal's mean as e^(σ² / 2).</summary>
    [Theory]
    [InlineData("weibull", 19, "+--+")]
    [InlineData("lognormal", 19, "++-+")]
    [InlineData("weibull", 199, "+--+")]
    public void Under_normal_priors_every_coefficient_has_a_mean_and_so_has_a_target_unless_the_shape_forbids(
        string distribution, int levels, string targets)
    {
        (string verdicts, Existence existence) = Judge(distribution, levels, barren: 1, NormalPrior.With(0, 100), GammaPrior.With(2, 2));
        Assert.Equal(new string('+', levels + 2) + targets, verdicts);
        Assert.Contains($"each of the {levels + 1} unknowns", existence.Extent);
    }

    /// <summary>If that is the reference level, the flat direction raises the intercept and lowers the other coefficients.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_level_without_failures_makes_the_posterior_of_flat_priors_improper(int barren) =>
        Assert.Equal("improper", Judge("weibull", 4, barren, Flat, Shape).Verdicts);

    /// <summary>For a shape k below 1 / r, the likelihood falls only as scale^(−r · k). That tail lies off every axis.</summary>
    [Fact]
    public void Under_flat_priors_the_coefficients_have_means_but_the_scale_has_none() =>
        Assert.Equal("+++++" + "-" + "---+", Judge("weibull", 4, barren: -1, Flat, Shape).Verdicts);

    [Fact]
    public void A_Cauchy_prior_leaves_without_a_mean_only_the_coefficient_that_the_data_do_not_bound() =>
        Assert.Equal("+++-+", Judge("weibull", 4, barren: 2, Cauchy, Shape).Verdicts[..5]);

    /// <summary>With every time at its level's median, the marginal density of σ grows as σ^(−35) toward 0.</summary>
    [Fact]
    public void A_perfect_fit_is_improper_even_under_proper_priors() =>
        Assert.Equal("improper", Judge("lognormal", 4, barren: -1, NormalPrior.With(0, 10), Shape, spread: 0).Verdicts);

    [Fact]
    public void A_search_that_its_allowance_cuts_short_says_so()
    {
        (string verdicts, Existence existence) = Judge("weibull", 60, barren: -1, Flat, Shape);
        Assert.Equal(new string('+', 61), verdicts[..61]);
        Assert.Contains("cut short", existence.Extent);
    }

    /// <summary>e^(c · scale) is a double exponential in a coefficient, and outgrows even a normal prior.</summary>
    [Fact]
    public void A_loss_that_grows_faster_than_a_normal_prior_falls_is_caught() =>
        Assert.Equal("++++-", Judge("weibull", 3, barren: -1, NormalPrior.With(0, 3), Shape, "linex:-0.5").Verdicts[..5]);

    /// <summary>+ for each unknown, the regressed parameter and four targets, if its Bayes estimate exists.</summary>
    private static (string Verdicts, Existence Existence) Judge(
        string distribution, int levels, int barren, Prior coefficients, Prior shape, string loss = "squared", double spread = 0.5)
    {
        int[] units = [.. Enumerable.Range(0, 10 * levels)];
        double Time(int unit) => (10 + unit / 10 % 7) * Math.Pow(-Math.Log((unit % 10 + 0.5) / 10), spread);
        LifeSample sample = LifeSample
            .OfRows(units.Select(unit => unit / 10 == barren ? Observation.RunningAt(Time(unit)) : Observation.FailedAt(Time(unit))))
            .WithFactor("lot", units.Select(unit => $"L{unit / 10:000}"));
        static Word[] Words(params string[] texts) => [.. texts.Select(text => new Word(text, ""))];
        RequestWords words = new(new(distribution, ""))
        {
            Model = new() { Regressions = Words($"{(distribution == "weibull" ? "scale" : "mu")} ~ lot"), At = Words("lot=L000") },
            Targets = Words("quantile:0.1", "quantile:0.9", "mean", "reliability:5"),
            Losses = Words(loss),
        };
        Request request = RequestBuilder.Build(words, Catalogue.BuiltIn, sample.Data);
        request = request with { Priors = [.. request.Unknowns.Select(i => request.Model.IsCoefficient(i) ? coefficients : shape)] };

        (Likelihood likelihood, MaximumLikelihoodFit fit) = (request.LikelihoodOf(sample.Data), new(request));
        Existence existence = new(request);
        existence.Load(likelihood, fit);
        string verdicts = string.Concat(request.Targets.Select((_, target) => existence.Obstacle(target, 0) is null ? '+' : '-'));
        return (existence.Improper is null ? verdicts : "improper", existence);
    }
}
