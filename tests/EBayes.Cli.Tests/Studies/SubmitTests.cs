using static EBayes.Cli.Tests.Studies.Examples;

namespace EBayes.Cli.Tests.Studies;

public sealed class SubmitTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_dry_run_prints_an_array_and_a_dependent_merge_and_writes_nothing()
    {
        string script = Submit(Exponential, "results", "--", "--partition", "long", "--comment=table 2").Done();
        string[] calls = [.. script.Split('\n').Where(line => line.StartsWith("sbatch", StringComparison.Ordinal))];
        Assert.Equal(2, calls.Length);
        Assert.All(calls, call => Assert.Contains("--partition long '--comment=table 2'", call));
        Assert.Contains("--array=1-3", calls[0]);
        Assert.Contains("--dependency=afterany:", calls[1]);
        Assert.Contains("--shard \"$SLURM_ARRAY_TASK_ID/3\"", script);
        Assert.False(Directory.Exists(scratch.PathOf("results")));
    }

    [Fact]
    public void A_folders_name_is_expanded_by_neither_the_shell_nor_Slurm()
    {
        string script = Submit(Exponential, "Ann's $HOME 5%").Done();
        Assert.Contains(@"Ann'\''s $HOME 5%' --shard", script);
        Assert.Contains(@"Ann'\''s $HOME 5%%", script);
    }

    [Theory]
    [InlineData("--array=1-9")]
    [InlineData("-a1-9")]
    [InlineData("--arr=1-9")]
    [InlineData("--wrap=true")]
    public void An_option_that_would_replace_the_array_is_refused(string option) =>
        Assert.Contains(option, Submit(Exponential, "results", "--", option).Refusal());

    [Fact]
    public void A_bad_study_is_refused_before_anything_is_queued() =>
        Assert.Contains("precision", Submit(Exponential.With("precision = 0.01"), "results").Refusal());

    [PosixFact]
    public void A_refused_array_leaves_the_folder_free_for_another_number_of_shards()
    {
        var slurm = new MockSlurm(scratch);
        string[] study = [scratch.Write("study.toml", Exponential), "--out", scratch.PathOf("results"), "--format", "json"];

        Assert.Contains("Invalid job array", slurm.Submit([.. study, "--shards", "2000"]).Refusal());
        slurm.Submit([.. study, "--shards", "2"]).Done();
        Assert.Equal(Exponential.Json(), File.ReadAllText(scratch.PathOf("results/merged.json")));
    }

    [PosixFact]
    public void The_array_is_throttled_and_the_merge_follows_it_to_its_cluster()
    {
        var slurm = new MockSlurm(scratch);
        string[] study = [scratch.Write("study.toml", Exponential), "--shards", "2%1", "--out"];
        string script = Run.Tool(["submit", .. study, scratch.PathOf("first"), "--dry-run", "--", "--clusters=east,west"]).Done();

        slurm.Execute("sh", "-c", script).Done();
        Assert.Contains("Job 41 on cluster west", slurm.Submit([.. study, scratch.PathOf("second"), "--", "--clusters=east,west"]).Done());
        Assert.Equal(4, slurm.Calls.Length);
        foreach (string[] calls in slurm.Calls.Chunk(2))
        {
            Assert.Contains(" --array=1-2%1 ", calls[0]);
            Assert.EndsWith(" --dependency=afterany:41 --clusters=west", calls[1]);
        }
    }

    [Fact]
    public void An_option_of_sbatch_that_lacks_its_value_can_take_none_of_ours() =>
        Assert.Matches("--array=1-3 .*--comment <<", Submit(Exponential, "results", "--", "--comment").Done());

    private Run Submit(string study, string folder, params string[] more) =>
        Run.Tool(["submit", scratch.Write("study.toml", study), "--shards", "3", "--out", scratch.PathOf(folder), "--dry-run", .. more]);
}
