using System.Text;
using EBayes.Files.Studies.Folders;
using static EBayes.Cli.Tests.Studies.Examples;

namespace EBayes.Cli.Tests.Studies;

public sealed class ResultFolderTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Folder => scratch.PathOf("results");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("seed = 4", "its seed is not the same")]
    [InlineData("truth = { rate = 2.5 }", "its truth is not the same")]
    [InlineData("replications = 30000", "it has 20,000 replications")]
    public void A_folder_from_a_different_study_is_refused_and_left_alone(string change, string says)
    {
        Exponential.Json("--out", Folder);
        string[] before = Contents();
        Assert.Contains(says, Exponential.With(change).Simulate("--out", Folder).Refusal());
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void A_comment_does_not_make_a_different_study() =>
        Assert.Equal(Exponential.Json("--out", Folder), $"# Table 2\n{Exponential}".Json("--out", Folder));

    [Theory]
    [InlineData("results.json")]
    [InlineData("manifest.json")]
    public void A_folder_of_other_files_is_refused_and_left_alone(string name)
    {
        Directory.CreateDirectory(Folder);
        scratch.Write($"results/{name}", "{}");
        Exponential.Simulate("--out", Folder).Refusal();
        Assert.Equal([$"{name} {{}}"], Contents());
    }

    [Fact]
    public void Merge_names_each_missing_damaged_and_foreign_shard()
    {
        RunShards(Exponential, Folder, 5, 1, 3, 4, 5);
        RunShards(Exponential.With("seed = 9"), scratch.PathOf("other"), 5, 4);
        Damage("shard-3-of-5.json");
        File.Copy(scratch.PathOf("other/shard-4-of-5.json"), PathOf("shard-4-of-5.json"), overwrite: true);
        File.Copy(PathOf("shard-1-of-5.json"), PathOf("shard-5-of-5.json"), overwrite: true);
        File.Copy(PathOf("shard-1-of-5.json"), PathOf("shard-1-of-2.json"));

        string message = Run.Tool("merge", Folder).Refusal();
        string[] faults = ["2/5 is missing", "3/5 is damaged", "4/5 is foreign", "5/5 is foreign", "shard-1-of-2.json is foreign"];
        Assert.All(faults, fault => Assert.Contains(fault, message));
        Assert.DoesNotContain("1/5", message);
        Assert.Contains("foreign", Exponential.Simulate("--out", Folder, "--shard", "4/5").Refusal());
    }

    [Fact]
    public void Damaged_work_is_done_again()
    {
        RunShards(Exponential, Folder, 2, 1, 2);
        Damage("shard-2-of-2.json");
        File.WriteAllText(PathOf("results.json"), File.ReadAllText(PathOf("results.json")).Replace("20000", "20001"));
        Assert.Contains("damaged", Run.Tool("merge", Folder).Refusal());

        Run run = Run.Tool("simulate", Folder, "--format", "json");
        Assert.Contains("done again", run.Error);
        Assert.Equal(Exponential.Json(), run.Done());
    }

    [Fact]
    public void A_write_that_fails_loses_nothing()
    {
        RunShards(Exponential, Folder, 2, 1);
        Directory.CreateDirectory(PathOf("shard-2-of-2.json"));
        Assert.Contains("the same command resumes", Exponential.Simulate("--out", Folder, "--shard", "2/2").Refusal());

        Directory.Delete(PathOf("shard-2-of-2.json"));
        RunShards(Exponential, Folder, 2, 2);
        Assert.Equal(Exponential.Json(), File.ReadAllText(PathOf("results.json")));
    }

    [Fact]
    public void Shards_that_start_at_once_share_a_new_folder()
    {
        Parallel.ForEach([1, 2, 3, 4, 4, 1], number => RunShards(Exponential, Folder, 4, number));
        Assert.Equal(Exponential.Json(), Run.Tool("merge", Folder, "--format", "json").Done());
    }

    [Fact]
    public void The_number_of_shards_cannot_change()
    {
        RunShards(Exponential, Folder, 3, 1);
        Assert.Contains("3 shards, not 4", Exponential.Simulate("--out", Folder, "--shard", "2/4").Refusal());
    }

    [Fact]
    public void A_precision_is_refused_with_shards_before_a_folder_is_made()
    {
        Assert.Contains("line 6, precision", Exponential.With("precision = 0.01").Simulate("--out", Folder, "--shard", "1/2").Refusal());
        Assert.False(Directory.Exists(Folder));
    }

    [Fact]
    public void A_folder_needs_neither_the_study_file_nor_its_models()
    {
        const string Model = """
            using EBayes;
            [Distribution]
            public partial class Memoryless
            {
                public static double Survival([Positive] double x, [Positive] double rate) => System.Math.Exp(-rate * x);
            }
            """;
        Directory.CreateDirectory(scratch.PathOf("paper/models"));
        scratch.Write("paper/models/Memoryless.cs", Model);
        string study = scratch.Write(
            "paper/study.toml", Exponential.With("distribution = \"memoryless\"").With("models = [\"models/Memoryless.cs\"]"));
        string expected = Run.Tool("simulate", study, "--format", "json").Done();
        Run.Tool("simulate", study, "--out", Folder, "--shard", "1/2").Done();

        scratch.Write("paper/models/Memoryless.cs", Model.Replace("-rate", "-2 * rate"));
        Assert.Contains("models are not the same", Run.Tool("simulate", study, "--out", Folder, "--shard", "2/2").Refusal());

        Directory.Delete(scratch.PathOf("paper"), recursive: true);
        Run.Tool("simulate", Folder, "--shard", "2/2").Done();
        File.Delete(PathOf("results.json"));
        Assert.Equal(expected, Run.Tool("merge", Folder, "--format", "json").Done());
    }

    [Fact]
    public void Sums_of_other_formulas_are_not_added_to()
    {
        RunShards(Exponential, scratch.PathOf("current"), 2, 1);
        Manifest current = ResultFolder.Open(scratch.PathOf("current")).Manifest;
        ResultFolder.Claim(Folder, current with { Provenance = current.Provenance with { Declarations = "other" } });

        Assert.Contains("done again", Exponential.Simulate("--out", Folder, "--shard", "2/2").Error);
        Assert.False(File.Exists(PathOf("shard-2-of-2.json")));
    }

    [Theory]
    [InlineData("merged.txt")]
    [InlineData("Desktop.ini")]
    [InlineData("Thumbs.db")]
    [InlineData("slurm-17.out")]
    public void What_a_job_or_a_file_manager_left_does_not_block_a_folder(string name)
    {
        Directory.CreateDirectory(Folder);
        scratch.Write($"results/{name}", "left");

        Assert.Equal(Exponential.Json(), Exponential.Json("--out", Folder));
        Assert.Equal("left", File.ReadAllText(PathOf(name)));
    }

    [Fact]
    public void A_folder_whose_line_ends_were_converted_is_sound()
    {
        void Convert()
        {
            foreach (string path in Directory.GetFiles(Folder))
                File.WriteAllText(path, File.ReadAllText(path).ReplaceLineEndings("\r\n"), Encoding.UTF8);
        }

        RunShards(Exponential, Folder, 2, 1);
        Convert();
        Assert.Equal(new Run(0, Exponential.Json(), ""), Run.Tool("simulate", Folder, "--format", "json"));
        Convert();
        Assert.Equal(Exponential.Json(), ResultFolder.Open(Folder).ReadResult()?.Json);
    }

    [Fact]
    public void A_run_that_cannot_be_saved_still_gives_its_result()
    {
        RunShards(Exponential, Folder, 2, 1);
        Directory.CreateDirectory(PathOf("shard-2-of-2.json"));
        Run run = Run.Tool("simulate", Folder, "--format", "json");

        Assert.Equal(Exponential.Json(), run.Done());
        Assert.Contains("cannot write", run.Error);
    }

    [PosixFact]
    public void A_run_outlives_a_failed_checkpoint_and_saves_when_its_terminal_closes()
    {
        string study = scratch.Write("study.toml", Exponential.With("replications = 1e14"));
        string checkpoint = PathOf("checkpoint-1-of-1.json");
        RunShards(Exponential, scratch.PathOf("short"), 1, 1);
        ResultFolder.Claim(Folder, ResultFolder.Open(scratch.PathOf("short")).Manifest with { Replications = 100_000_000_000_000 });
        Directory.CreateDirectory(checkpoint);

        using var process = new ToolProcess(ToolProcess.Tool("simulate", study, "--out", Folder, "--threads", "1"));
        process.Await("The run goes on");
        Directory.Delete(checkpoint);
        process.Await("being written again");
        File.Delete(checkpoint);

        process.Signal("HUP");
        Run run = process.End();
        Assert.Equal(130, run.ExitCode);
        Assert.Contains("the same command resumes", run.Error);
        Assert.True(File.Exists(checkpoint));
    }

    private static void RunShards(string study, string folder, int count, params int[] numbers)
    {
        foreach (int number in numbers)
            study.Json("--out", folder, "--shard", $"{number}/{count}");
    }

    private string PathOf(string name) => Path.Combine(Folder, name);

    private string[] Contents() =>
        [.. Directory.GetFiles(Folder).Order().Select(path => $"{Path.GetFileName(path)} {File.ReadAllText(path)}")];

    /// <summary>Changes one character, and leaves the file valid JSON.</summary>
    private void Damage(string name) =>
        File.WriteAllText(PathOf(name), File.ReadAllText(PathOf(name)).Replace("\"conditions\"", "\"conditionz\""));
}
