using EBayes.Files.Studies.Settings;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Words;

namespace EBayes.Cli.Tests.Words;

public class WordTests
{
    private static readonly Catalogue Catalogue = Catalogue.BuiltIn;

    [Theory]
    [InlineData("Inverted_Topp_Leone")]
    [InlineData("invertedtoppleone")]
    public void Names_match_whatever_their_case_hyphens_and_underscores(string name) =>
        Assert.Equal("inverted-topp-leone", Catalogue.ReadDistribution(name).Word);

    [Theory]
    [InlineData("wiebull", "weibull")]
    [InlineData("invertd-topp-leone", "inverted-topp-leone")]
    [InlineData("gumbel", "gumbel-type1 or gumbel-type2")]
    public void An_unknown_name_gets_the_nearest_known_ones(string name, string nearest) =>
        Assert.Contains($"Did you mean {nearest}?", Assert.Throws<EBayesException>(() => Catalogue.ReadDistribution(name)).Message);

    [Theory]
    [InlineData("uniform", 0, 0, 1)]
    [InlineData("decreasing:0.5", 0, 0, 0.5)]
    [InlineData("beta:2,3", 2, 0, 1)]
    [InlineData("beta:2,3,4", 2, 0, 4)]
    [InlineData("topp-leone:2, 1, 5", 1, 1, 5)]
    public void Numbers_after_a_densitys_own_constants_stretch_it(string word, int constants, double lower, double upper)
    {
        HyperDensity density = Catalogue.ReadHyperDensity(word);
        Assert.Equal((constants, lower, upper), (density.Constants.Length, density.Lower, density.Upper));
    }

    [Theory]
    [InlineData("complete:20", "complete:20")]
    [InlineData("Type2:20, 12", "type2:20,12")]
    [InlineData("type1:1e2,0.5", "type1:100,0.5")]
    [InlineData("left_type2:20,12", "left-type2:20,12")]
    [InlineData("progressive:0,3,1", "progressive:0,3,1")]
    [InlineData("hybrid1:20,12,2.5", "hybrid1:20,12,2.5")]
    [InlineData("hybrid2:20,12,2.5", "hybrid2:20,12,2.5")]
    public void Each_plan_is_read(string text, string word) => Assert.Equal(word, Catalogue.ReadPlan(text).Word);

    [Theory]
    [InlineData("type2:20", "type2:n,r")]
    [InlineData("type2:20.5,3", "whole number")]
    [InlineData("type2:5,9", "impossible")]
    [InlineData("typ2:5,3", "Did you mean type2?")]
    public void A_bad_plan_is_refused_with_the_reason(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<EBayesException>(() => Catalogue.ReadPlan(text)).Message);

    [Fact]
    public void The_default_methods_follow_from_the_priors_and_hyperpriors()
    {
        var words = new RequestWords(Typed("exponential")[0]);
        Assert.Equal([Method.Mle], Build(words).Methods);
        Assert.Equal("squared", Assert.Single(Build(words).Losses).Word);
        Assert.Equal([Method.Mle, Method.EBayes], Build(words with { Hyperpriors = Typed("uniform/uniform") }).Methods);
        Assert.Equal(
            [Method.Mle, Method.Bayes, Method.EBayes],
            Build(words with { Priors = Typed("rate=gamma:1,1"), Hyperpriors = Typed("uniform/uniform") }).Methods);
    }

    [Fact]
    public void One_interval_is_for_mle_and_one_for_the_other_methods()
    {
        var words = new RequestWords(Typed("exponential")[0]);
        Assert.Null(Build(words).ConfidenceInterval);
        Request request = Build(words with { Intervals = Typed("hpd") });
        Assert.Equal((Interval.LogWald, Interval.Hpd), (request.ConfidenceInterval, request.CredibleInterval));
        Assert.Throws<EBayesException>(() => Build(words with { Intervals = Typed("wald", "profile") }));
    }

    [Fact]
    public void A_mangled_word_is_read_or_refused_but_never_crashes()
    {
        string[] seeds =
        [
            "linex:1.5", "scale=gamma:0.5,2", "shape=beta:2,2/decreasing:0.5", "quantile:0.1", "hybrid1:20,12,2.5", "shape=2",
            "progressive:1,0,2", "hpd", "0.9", "balanced:0.3,linex:1", "shape=beta~1/uniform:1,4+scale=uniform~0/uniform:2",
        ];
        string[] pieces =
            [":", ",", "/", "=", "+", "~", "-", " ", "0", "1e308", "1e999", "NaN", "2147483648", ".", "é", "\0", "\uD800", "e-320"];
        var words = new RequestWords(Typed("weibull")[0]);
        Func<Word[], object>[] readers =
        [
            word => Build(words with { Losses = word }),
            word => Build(words with { Priors = word }),
            word => Build(words with { Hyperpriors = word }),
            word => Build(words with { Targets = word }),
            word => Catalogue.ReadPlan(word[0].Text),
            word => Build(words with { Known = word }),
            word => Catalogue.ReadPlan(word[0].Text),
            word => Build(words with { Intervals = word }),
            word => Build(words with { Level = word[0] }),
            word => Build(words with { Draws = word[0] }),
            word => Build(new RequestWords(word[0])),
            word => Build(words with { Methods = word }),
        ];
        var random = new Random(1);
        int accepted = 0;
        for (int i = 0; i < 5000; i++)
        {
            int kind = random.Next(seeds.Length);
            string text = seeds[kind];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1);
                text = random.Next(3) == 0
                    ? text.Remove(at, Math.Min(random.Next(5), text.Length - at))
                    : text.Insert(at, pieces[random.Next(pieces.Length)]);
            }

            Exception? exception = Record.Exception(() => readers[i % 4 == 0 ? random.Next(readers.Length) : kind](Typed(text)));
            Assert.True(exception is null or EBayesException, $"{text}\n{exception}");
            accepted += exception is null ? 1 : 0;
        }

        Assert.InRange(accepted, 100, 4900);
    }

    private static Word[] Typed(params string[] texts) => Array.ConvertAll(texts, text => new Word(text, "--flag"));

    private static Request Build(RequestWords words) => RequestBuilder.Build(words, Catalogue);
}
