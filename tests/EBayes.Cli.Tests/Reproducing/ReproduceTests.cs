using System.Text.Json;
using EBayes.Cli.Output;
using EBayes.Cli.Reproducing;
using EBayes.Files;
using EBayes.Files.Output;
using EBayes.Files.Studies.Results;
using EBayes.Files.Studies.Settings;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Cli.Tests.Reproducing;

public class ReproduceTests
{
    [Theory]
    [InlineData("0.5334", "agrees")]
    [InlineData("0.8000", "differs")]
    public void Changing_a_published_value_changes_its_verdict(string printed, string verdict)
    {
        Paper real = Paper.Named("ziedan-orabi-2022");
        Paper changed = real with { Read = file => real.Read(file).Replace("0.5334", printed, StringComparison.Ordinal) };
        JudgedCell cell = new Reproduction(changed, Catalogue.BuiltIn, new Effort(null, 1), Terminal.Silent).Tables().Single().Cells[0];
        Assert.Equal((printed, verdict), (cell.Published.Text, cell.Verdict.Word));
    }

    [Theory]
    [InlineData("1.0150", "agrees")]
    [InlineData("1.0152", "close")]
    [InlineData("1.02", "agrees")]
    [InlineData("1.015e0", "agrees")]
    [InlineData("1.1001", "differs")]
    public void A_verdict_allows_three_combined_errors_and_half_the_last_digit(string printed, string verdict) =>
        Assert.Equal(verdict, Verdict.On(new PublishedCell([], printed), new Finding([], new Measure(1, 0.003), 0.004000001, null)).Word);

    [Fact]
    public void Every_published_cell_of_every_paper_gets_a_verdict()
    {
        Run run = Run.Tool("reproduce", "--replications", "16", "--format", "json");
        JsonElement[] tables = [.. run.Json.Items("tables")];
        Assert.Equal(Paper.Words, tables.Select(table => table.Text("paper")).Distinct());
        Assert.All(tables.SelectMany(table => table.Items("cells")),
            cell => Assert.True(cell.Number("ours") is not null || cell.Has("reason")));

        // Sharma and Kumar's rows are single samples: one statistic gives back all but three of their 108 E-Bayes cells.
        JsonElement[] estimates = [.. tables.Single(table => table.Text("table") == "Tables 1 and 2: estimates").Items("cells")];
        Assert.Equal(105, estimates.Count(cell => Math.Abs(cell.Number("ours") - cell.Number("published") ?? 1) < 2e-5));
    }

    [Fact]
    public void Most_of_Ziedan_and_Orabis_table_is_within_a_tenth_of_the_exact_risk()
    {
        Paper paper = Paper.Named("ziedan-orabi-2022");
        StudyResult exact = ResultWriter.Exact(new Study(new StudyFile("study.toml", paper.Read("study.toml")), Catalogue.BuiltIn), 1);
        double[] errors =
        [
            .. from row in exact.Rows
               let words = PublishedCell.Split($"{row.Plan} {row.Estimator.Label} mse")
               where !row.Estimator.Label.Contains("topp-leone", StringComparison.Ordinal)
               select PublishedCell.ReadTable(paper.Read("table-1.tsv")).Single(cell => cell.Words.SequenceEqual(words)).Value
                   / row.Mse!.Value.Value - 1,
        ];
        Assert.Equal((81, 73), (errors.Length, errors.Count(error => Math.Abs(error) <= 0.1)));
    }

    [Fact]
    public void An_exported_study_is_an_ordinary_study_file()
    {
        using ScratchFolder folder = new();
        Assert.Equal(0, Run.Tool("reproduce", "ziedan-orabi-2022", "--export", folder.Root).ExitCode);
        Run run = Run.Tool("simulate", Directory.GetFiles(folder.Root).Single(), "--replications", "10", "--format", "json");
        Assert.Equal(135, run.Json.Items("results").Count());
    }

    [Fact]
    public void An_export_to_no_folder_is_bad_input() => Assert.Equal(2, Run.Tool("reproduce", "--export", "").ExitCode);

    [Fact]
    public void A_misspelt_paper_gets_the_nearest_name()
    {
        Run run = Run.Tool("reproduce", "sharma-kumar-2020");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("sharma-kumar-2021", run.Error, StringComparison.Ordinal);
    }
}
