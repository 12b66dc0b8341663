using System.Globalization;
using System.Text;
using EBayes.Files;
using EBayes.Fitting;

namespace EBayes.Cli.Tests.Library;

public sealed class FilesTests : IDisposable
{
    private const string Data = "time\n12.5\n24.4\n58.2\n68+\n95.5\n120+\n";

    private const string Study = """
        distribution = "exponential"
        truth = { rate = 2.5 }
        plans = ["type2:20,12"]
        priors = { rate = "gamma:1,0.5" }
        measures = ["risk", "coverage"]
        replications = 20000
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(ReportFormat.Table)]
    [InlineData(ReportFormat.Json)]
    [InlineData(ReportFormat.Csv)]
    [InlineData(ReportFormat.Markdown)]
    [InlineData(ReportFormat.Latex)]
    public void A_program_writes_what_the_tool_does_even_under_a_decimal_comma(ReportFormat format)
    {
        (string data, string study) = (folder.Write("data.csv", Data), folder.Write("study.toml", Study));
        string Tool(params string[] args) => Run.Tool([.. args, "--format", format.ToString()]).Output;
        string[] expected =
        [
            Tool("fit", data, "--dist", "weibull", "--target", "quantile:0.1"),
            Tool("compare", data, "--dist", "weibull", "--dist", "exponential"),
            Tool("simulate", study),
            Tool("explain", study),
            Tool("explain", "--dist", "weibull"),
            Tool("export", data, "--dist", "weibull", "--target", "quantile:0.1"),
        ];

        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator) = (",", ".");
        (CultureInfo before, CultureInfo.CurrentCulture) = (CultureInfo.CurrentCulture, culture);
        try
        {
            (LifeSample sample, Distribution weibull) = (LifeFile.Read(data), Catalogue.BuiltIn["weibull"]);
            LifeFit fit = weibull.Fit(sample, new FitOptions().WithTarget(Characteristic.Quantile, 0.1));
            Report[] reports =
            [
                Report.Of(fit), Report.Of(ModelComparison.Of(sample, [weibull, Catalogue.BuiltIn["exponential"]])),
                Report.Of(SimulationStudy.Read(study).Run()), Report.ExplainStudy(SimulationStudy.Read(study)), Report.Explain(weibull),
            ];
            string[] written = [.. reports.Select(report => report.Write(format)), RScript.Of(fit)];
            Assert.All(expected.Zip(written), pair => Assert.Equal(pair.First, pair.Second));
            Assert.Same(culture, CultureInfo.CurrentCulture);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_report_is_saved_by_its_extension_and_never_over_its_data()
    {
        string data = folder.Write("data.csv", Data);
        var report = Report.Of(Catalogue.BuiltIn["exponential"].Fit(LifeFile.Read(data)));
        report.Save(folder.PathOf("fit.html"));

        Assert.Contains("<svg", File.ReadAllText(folder.PathOf("fit.html")));
        Assert.Contains("is an input", Assert.Throws<EBayesException>(() => report.Save(data)).Message);
        Assert.Contains("does not tell the format", Assert.Throws<EBayesException>(() => report.Save(folder.PathOf("fit.pdf"))).Message);
        Assert.Equal(Data, File.ReadAllText(data));
    }

    [Fact]
    public void The_readers_advice_names_options_and_its_stream_stays_open()
    {
        using var stream = new MemoryStream("time\tn\n1,234\t2\n"u8.ToArray());
        string refusal = Assert.Throws<EBayesException>(() => LifeFile.ReadStream(stream, "log")).Message;
        stream.Position = 0;
        LifeSample sample = LifeFile.ReadStream(stream, "log", new() { DecimalMark = ',', Count = "n", Units = 5 });

        Assert.Contains("DecimalMark = ','", refusal);
        Assert.Equal([Observation.FailedAt(1.234, 2), Observation.RunningAt(1.234, 3)], sample.Observations);
        Assert.Contains(sample.Reading, line => line.StartsWith("ReadingOptions.Units = 5:", StringComparison.Ordinal));
        Assert.Throws<OperationCanceledException>(() =>
            LifeFile.ReadStream(new MemoryStream(Encoding.UTF8.GetBytes(Data)), "log", cancellation: new(canceled: true)));
    }

    // The MSE of ML is rate² (r + 2) / ((r − 1)(r − 2)).
    [Fact]
    public void A_study_gives_typed_rows_by_simulation_or_exactly()
    {
        var study = SimulationStudy.Parse(Study);
        (ResultRow simulated, ResultRow exact) = (study.Run().Rows[0], study.ExactRisk().Rows[0]);

        Assert.Equal((Method.Mle, "rate", 2.5, 20_000), (simulated.Method, simulated.Target, simulated.Truth, simulated.Used));
        Assert.Equal(6.25 * 14 / 110, exact.Mse!.Value.Value, 1e-9);
        Assert.Equal(6.25 * 14 / 110, simulated.Risk("squared")!.Value.Value, 4 * simulated.Mse!.Value.Mcse);
        Assert.Equal(exact["coverage"]!.Value.Value, simulated["coverage"]!.Value.Value, 0.01);
        Assert.Contains("Did you mean coverage?", Assert.Throws<EBayesException>(() => simulated["coverge"]).Message);
    }

    [Fact]
    public void Shards_from_a_program_merge_to_the_whole_study_in_either_hand()
    {
        (var study, string results) = (SimulationStudy.Parse(Study), folder.PathOf("results"));
        study.RunShard(2, 2, new() { Folder = results });
        Assert.Throws<OperationCanceledException>(() => SimulationStudy.Open(results).Run(cancellation: new(canceled: true)));
        string whole = Report.Of(study.Run()).Write(ReportFormat.Json);

        Assert.Equal(whole, Report.Of(SimulationStudy.Open(results).Run()).Write(ReportFormat.Json));
        Assert.Equal(whole, Run.Tool("merge", results, "--format", "json").Output);
        string refusal = Assert.Throws<EBayesException>(() => study.Run(new() { Folder = results, IsPlain = true })).Message;
        Assert.Contains("it is run with shortcuts", refusal);
        Assert.DoesNotMatch("--|ebayes simulate", refusal.Replace(results, ""));
    }

    [Fact]
    public void A_model_file_adds_its_declarations()
    {
        Catalogue catalogue = ModelFile.Load(folder.Write("Mine.cs", """
            [Distribution] public partial class Weibull
            {
                public static double Survival([Positive] double x, [Positive] double k) => Math.Pow(1 + x, -k);
            }
            """));

        Assert.Equal(0.25, catalogue["weibull"].With(2).Survival(1), 1e-15);
        Assert.Equal(["your distribution weibull hides the built-in one."], catalogue.Warnings);
    }
}
