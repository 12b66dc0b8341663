using System.Text.Json;
using static EBayes.Cli.Tests.Studies.Examples;

namespace EBayes.Cli.Tests.Studies;

/// <summary>Folders that the first release left unfinished. If a test here fails, fix the reader and not the files.</summary>
public sealed class UnfinishedFormat1Tests : IDisposable
{
    private static readonly string Fixtures = Path.Combine(AppContext.BaseDirectory, "Studies", "Format1", "unfinished");
    private static readonly string Study = Path.Combine(Fixtures, "study.toml");
    private static readonly Lazy<string> Fresh = new(() => Run.Tool("simulate", Study, "--format", "json").Done());

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("stopped", "simulate")]
    [InlineData("sharded", "merge")]
    [InlineData("unmerged", "merge")]
    public void The_work_is_done_again_and_every_file_is_kept(string name, string command)
    {
        Run run = Run.Tool(command, Copy(name), "--format", "json");

        // The MSE of ML from r = 12 failures is rate² (r + 2)/((r − 1)(r − 2)).
        JsonElement.Parse(run.Done()).GetProperty("results")[0].Estimates("mse", 4 * 14.0 / 110);
        Assert.Contains("version 1.0.0,", run.Error);
        Assert.Contains("done again", run.Error);
        Assert.Equal(name == "unmerged", run.Error.Contains("All its shards had finished"));
        AssertFinishedAndKept(name);
    }

    [Fact]
    public void Shards_may_begin_the_work_again_at_once_and_in_another_number()
    {
        string folder = Copy("sharded");
        Parallel.ForEach([1, 2, 3], number => Run.Tool("simulate", Study, "--out", folder, "--shard", $"{number}/4").Done());
        Assert.Contains("4 shards, not 3", Run.Tool("simulate", folder, "--shard", "3/3").Refusal());

        Run.Tool("simulate", folder, "--shard", "4/4").Done();
        AssertFinishedAndKept("sharded");
    }

    [Fact]
    public void A_result_that_has_lost_its_seal_is_not_replaced()
    {
        string folder = Copy("unmerged");
        string results = scratch.Write("unmerged/results.json", "{ \"edited\": true }");

        Assert.Equal(Fresh.Value, Run.Tool("merge", folder, "--format", "json").Done());
        Assert.Equal("{ \"edited\": true }", File.ReadAllText(results));
    }

    [Fact]
    public void A_finished_folder_gives_its_stored_result_without_its_shards()
    {
        string folder = Copy("../results");
        File.Delete(Path.Combine(folder, "shard-2-of-2.json"));

        Assert.Equal(File.ReadAllText(Path.Combine(folder, "results.json")), Run.Tool("simulate", folder, "--format", "json").Done());
        Assert.Empty(Directory.GetDirectories(folder));
    }

    [PosixFact]
    public void Submit_queues_the_work_again_and_keeps_what_was_merged()
    {
        var slurm = new MockSlurm(scratch);
        string folder = Copy("sharded");
        string merged = scratch.Write("sharded/merged.json", "earlier");
        Assert.Contains("done again", Run.Tool("submit", folder, "--dry-run").Error);
        Assert.Empty(Directory.GetDirectories(folder));

        slurm.Submit(folder, "--shards", "9").Refusal();
        Run run = slurm.Submit(folder, "--format", "json");

        Assert.Contains("3 shards", run.Done());
        Assert.Contains("done again", run.Error);
        Assert.Equal("earlier", File.ReadAllText(merged));
        Assert.Equal(Fresh.Value, File.ReadAllText(Path.Combine(Directory.GetDirectories(folder).Single(), "merged.json")));
        AssertFinishedAndKept("sharded");
    }

    private string Copy(string name)
    {
        string folder = Directory.CreateDirectory(scratch.PathOf(Path.GetFileName(name))).FullName;
        foreach (string file in Directory.GetFiles(Path.Combine(Fixtures, name)))
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        return folder;
    }

    private void AssertFinishedAndKept(string name)
    {
        Assert.Equal(Fresh.Value, File.ReadAllText(scratch.PathOf($"{name}/results.json")));
        Assert.Equal(new Run(0, Fresh.Value, ""), Run.Tool("merge", scratch.PathOf(name), "--format", "json"));
        foreach (string file in Directory.GetFiles(Path.Combine(Fixtures, name)))
            Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(scratch.PathOf($"{name}/{Path.GetFileName(file)}")));
    }
}
