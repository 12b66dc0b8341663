using System.Text.Json;
using static EBayes.Cli.Tests.Studies.Examples;

namespace EBayes.Cli.Tests.Studies;

/// <summary>Files that the first release wrote. If a test here fails, fix the reader and not the files.</summary>
public class Format1Tests
{
    /// <summary>The MSE of ML from 12 failures, at β = 1: (r + 2)/((r − 1)(r − 2)).</summary>
    private const double Mse = 14.0 / 110;

    private static readonly string Study = Path.Combine(AppContext.BaseDirectory, "Studies", "Format1", "study.toml");
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Studies", "Format1", "results");

    [Fact]
    public void A_study_file_of_format_1_runs() =>
        JsonElement.Parse(Run.Tool("simulate", Study, "--format", "json").Done()).GetProperty("results")[0].Estimates("mse", Mse);

    [Fact]
    public void A_result_folder_of_format_1_gives_the_bytes_that_it_stored()
    {
        string stored = File.ReadAllText(Path.Combine(Folder, "results.json"));
        JsonElement.Parse(stored).GetProperty("results")[0].Estimates("mse", Mse);
        Assert.Equal(stored, Run.Tool("merge", Folder, "--format", "json").Done());
        Assert.Equal(stored, Run.Tool("simulate", Study, "--out", Folder, "--format", "json").Done());
    }

    [Theory]
    [InlineData("table")]
    [InlineData("csv")]
    [InlineData("markdown")]
    [InlineData("latex")]
    public void A_result_folder_of_format_1_opens_in_every_format(string format) =>
        Assert.Contains("uniform/decreasing:0.5", Run.Tool("merge", Folder, "--format", format).Done());
}
