using EBayes.Cli.Output;
using EBayes.Files;
using static System.FormattableString;

namespace EBayes.Cli.Slurm;

/// <summary>The job array of a study's shards, and the merge that follows it.</summary>
/// <param name="Folder">The result folder's full path.</param>
/// <param name="Shards">How many shards there are.</param>
/// <param name="Threads">The threads of each; null for as many as Slurm gives it cores.</param>
/// <param name="Format">The format of the merged result.</param>
internal sealed record Jobs(string Folder, int Shards, int? Threads, ReportFormat Format)
{
    private const string OnCluster = "${cluster:+\"--clusters=$cluster\"}";
    private const string GrantedCores = "\"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"";

    /// <summary>The user's own options for both jobs. They come after the defaults, and so override them.</summary>
    public IReadOnlyList<string> UserOptions
    {
        get;
        init => field = value.FirstOrDefault(IsReserved) is { } option
            ? throw new EBayesException(
                $"submit sets the array and the script itself, so {option} cannot go to sbatch. "
                + "Use --shards, as in --shards 16%4 for 16 jobs of which at most 4 run at once.")
            : value is [[not '-', ..] stray, ..] ? throw new EBayesException($"'{stray}' is no option of sbatch. Write them after --.")
            : value;
    } = [];

    /// <summary>The most shards that may run at once; null for no limit.</summary>
    public int? Throttle { get; init; }

    /// <summary>The folder that the sums go to: another than <see cref="Folder"/> if they replace those of another build.</summary>
    public required string SumsFolder { get; init; }

    /// <summary>Where the merge writes. What another build merged is not replaced.</summary>
    public string MergedPath =>
        Path.Combine(new FileInfo(Path.Combine(Folder, MergedName)) is { Exists: true, Length: > 0 } ? SumsFolder : Folder, MergedName);

    private string MergedName => Format switch
    {
        ReportFormat.Json => "merged.json",
        ReportFormat.Csv => "merged.csv",
        ReportFormat.Markdown => "merged.md",
        ReportFormat.Latex => "merged.tex",
        _ => "merged.txt",
    };

    private string ArrayOption => Invariant($"--array=1-{Shards}{(Throttle is null ? "" : "%")}{Throttle}");

    /// <summary>The shards. They read the folder's copy of the study, unless given other arguments that name it.</summary>
    /// <remarks>The user's options come last, so that one that lacks its value is refused, and takes none of ours for it.</remarks>
    public Job Array(IReadOnlyList<string>? study = null) => new(
        ["--job-name=ebayes", Log("shard-%a.log"), "--open-mode=append", ArrayOption, "--parsable", .. UserOptions],
        Shell.Join([.. Shell.ThisTool, "simulate", .. study ?? [Folder]])
            + Invariant($" --shard \"$SLURM_ARRAY_TASK_ID/{Shards}\" --threads {Threads as object ?? GrantedCores}"));

    /// <summary>The merge. It runs however the array ends, so that a failed shard is named and no job is left waiting for ever.</summary>
    public Job Merge(QueuedJob array) => new(
        ["--job-name=ebayes-merge", Log("merge.log"), "--parsable", .. UserOptions, .. After(array)],
        $"{Shell.Join([.. Shell.ThisTool, "merge", Folder, "--format", Format.ToString().ToLowerInvariant()])} >{Shell.Quote(MergedPath)}");

    /// <summary>A shell script that submits both jobs. With arguments that name the study's files, it makes the folder too.</summary>
    public string Script(IReadOnlyList<string>? study)
    {
        // The merge's last option names the array, which only the shell will know.
        (Job array, Job merge) = (Array(study), Merge(new QueuedJob("\"${array%%;*}\"", Cluster: null)));
        return $"""
            #!/bin/sh
            set -e
            mkdir -p {Shell.Quote(Folder)}
            submit_shards() {"{"}
            sbatch {Shell.Join(array.Options)} <<'JOB'
            {array.Script}JOB
            {"}"}
            array=$(submit_shards)
            cluster=$(echo "$array" | cut -s -d ';' -f 2)
            sbatch {Shell.Join(merge.Options.SkipLast(1))} {merge.Options[^1]} {OnCluster} <<'JOB'
            {merge.Script}JOB

            """.ReplaceLineEndings("\n");
    }

    private static string[] After(QueuedJob array) =>
        [$"--dependency=afterany:{array.Id}", .. array.Cluster is null ? [] : (string[])[$"--clusters={array.Cluster}"]];

    /// <summary>sbatch takes the start of a long option for the whole.</summary>
    private static bool IsReserved(string option) =>
        option.Split('=')[0] is "--ar" or "--arr" or "--arra" or "--array" or "--wr" or "--wra" or "--wrap"
        || option.StartsWith("-a", StringComparison.Ordinal);

    /// <summary>Slurm expands % in a log's name, and stops doing so altogether if there is a backslash.</summary>
    private string Log(string name) => Folder.Contains('\\') && !OperatingSystem.IsWindows()
        ? throw new EBayesException($"Slurm cannot write logs in {Folder}, which has a backslash in its path. Use another folder.")
        : $"--output={Path.Combine(Folder.Replace("%", "%%"), name)}";
}
