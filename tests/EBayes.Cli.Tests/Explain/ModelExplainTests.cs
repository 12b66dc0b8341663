using EBayes.Files;
using EBayes.Fitting;

namespace EBayes.Cli.Tests.Explain;

public class ModelExplainTests
{
    private const string OneSample = "ln L = Σ ln f(x) + Σ ln S(x)";
    private const string ClosedForm = "rate = r / T";

    [Theory]
    [InlineData("--regress scale~arrhenius(celsius)", "arrhenius(celsius) = 11604.518 / (273.15 + celsius)")]
    [InlineData("--regress scale~a*b --at a=1,b=x --known scale.a:b[y]=0", "η = β0 + β1 · a + β2 · b + β3 · a:b")]
    [InlineData("--regress shape~lot --reference lot=B --prior shape.*=uniform:-2,-1", "shape = exp(η)")]
    [InlineData("--cause mode", "ℓ = ln Σ h_k(x) + ln S(x)")]
    [InlineData("--by lot --target exceeds:a,b", "P = ∫ S_A(t) · f_B(t) dt")]
    [InlineData("--by lot --shared shape", "fitted together")]
    [InlineData("--entry age", "ln L = Σ (ℓ − ln S(e))")]
    [InlineData("--cutoff c --weight w", "ln L = Σ w · (ℓ − ln F(c))")]
    [InlineData("--entry age --cutoff c --cause mode", "ties the causes together")]
    public void A_model_has_its_own_likelihood(string flags, string expected)
    {
        string text = Explain($"--dist weibull {flags}");

        Assert.Contains(expected, text);
        Assert.DoesNotContain(OneSample, text);
    }

    [Theory]
    [InlineData("--by lot", true)]
    [InlineData("--cause mode --entry age --weight w", true)]
    [InlineData("--cutoff c", false)]
    [InlineData("--by lot --shared rate", false)]
    [InlineData("--regress rate~x", false)]
    public void A_closed_form_is_claimed_only_where_the_model_keeps_it(string flags, bool isKept)
    {
        string text = Explain($"--dist exponential {flags}");

        Assert.Equal((isKept, isKept), (text.Contains(ClosedForm), text.Contains("Gamma(r + a, T + b)")));
    }

    [Theory]
    [InlineData("--regress scale~lg(x)", "Did you mean log?")]
    [InlineData("--shared shape", "groups or causes")]
    [InlineData("--regress scale~x --prior scale=gamma:1,1", "scale.intercept")]
    [InlineData("--at x=1", "the same distribution")]
    public void A_wrong_model_is_refused_without_data(string flags, string advice) =>
        Assert.Contains(advice, Run.Tool(["explain", "--dist", "weibull", .. flags.Split(' ')]).Error);

    [Fact]
    public void A_program_reads_a_file_for_its_model_and_explains_it()
    {
        (Distribution constant, FitOptions model) =
            (Catalogue.BuiltIn["exponential"], new FitOptions().WithGroups("lot").WithCauses("mode"));
        using var file = new MemoryStream("time,status,lot,mode\n1,1,7,a\n3,1,7,b\n4,0,7,\n2,1,9,a\n3,1,9,b\n"u8.ToArray());
        LifeFit fit = constant.Fit(LifeFile.ReadStream(file, "lots.csv", new ReadingOptions().For(constant, model)), model);

        Assert.Equal(1.0 / 8, fit["rate[7,b]"].Value, 1e-14);
        Assert.Contains("Each cause has its own", Report.Explain(constant, model).ToString().ReplaceLineEndings(" ").Replace("    ", " "));
    }

    private static string Explain(string flags)
    {
        Run run = Run.Tool(["explain", "--format", "csv", .. flags.Split(' ')]);
        Assert.Equal("", run.Error);
        return run.Output;
    }
}
