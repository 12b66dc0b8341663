using EBayes.Cli.Output;
using static System.FormattableString;

namespace EBayes.Cli.Studies.Slurm;

/// <summary>The job array of a study's shards, and the merge that follows it.</summary>
/// <param name="Folder">The result folder's full path.</param>
/// <param name="Shards">How many shards there are.</param>
/// <param name="Threads">The threads of each; null for as many as Slurm gives it cores.</param>
/// <param name="Format">The format of the merged result.</param>
internal sealed record Jobs(string Folder, int Shards, int? Threads, Format Format)
{
    private const string GrantedCores = "\"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"";

    /// <summary>The user's own options for both jobs. They come after the defaults, and so override them.</summary>
    public IReadOnlyList<string> UserOptions
    {
        get;
        init => field = value.FirstOrDefault(IsReserved) is { } option
            ? throw new EBayesException($"submit sets the array and the script itself, so {option} cannot go to sbatch. Use --shards.")
            : value is [[not '-', ..] stray, ..] ? throw new EBayesException($"'{stray}' is no option of sbatch. Write them after --.")
            : value;
    } = [];

    public string MergedPath => Path.Combine(Folder, Format switch
    {
        Format.Json => "merged.json",
        Format.Csv => "merged.csv",
        Format.Markdown => "merged.md",
        Format.Latex => "merged.tex",
        _ => "merged.txt",
    });

    /// <summary>The shards. They read the folder's copy of the study, unless given other arguments that name it.</summary>
    public Job Array(IReadOnlyList<string>? study = null) => new(
        ["--job-name=ebayes", Log("shard-%a.log"), "--open-mode=append", .. UserOptions, Invariant($"--array=1-{Shards}"), "--parsable"],
        Shell.Join([.. Shell.ThisTool, "simulate", .. study ?? [Folder]])
            + Invariant($" --shard \"$SLURM_ARRAY_TASK_ID/{Shards}\" --threads {Threads as object ?? GrantedCores}"));

    /// <summary>The merge. It runs however the array ends, so that a failed shard is named and no job is left waiting for ever.</summary>
    public Job Merge(string array) => new(
        ["--job-name=ebayes-merge", Log("merge.log"), .. UserOptions, Dependency(array), "--parsable"],
        $"{Shell.Join([.. Shell.ThisTool, "merge", Folder, "--format", Format.ToString().ToLowerInvariant()])} >{Shell.Quote(MergedPath)}");

    /// <summary>A shell script that submits both jobs. With arguments that name the study's files, it makes the folder too.</summary>
    public string Script(IReadOnlyList<string>? study)
    {
        const string Placeholder = "ARRAY";
        (Job array, Job merge) = (Array(study), Merge(Placeholder));
        IEnumerable<string> mergeOptions = merge.Options.Select(option =>
            option == Dependency(Placeholder) ? Dependency("\"${array%%;*}\"") : Shell.Quote(option));
        return $"""
            #!/bin/sh
            set -e
            mkdir -p {Shell.Quote(Folder)}
            submit_shards() {"{"}
            sbatch {Shell.Join(array.Options)} <<'JOB'
            {array.Script}JOB
            {"}"}
            array=$(submit_shards)
            sbatch {string.Join(' ', mergeOptions)} <<'JOB'
            {merge.Script}JOB

            """.ReplaceLineEndings("\n");
    }

    private static string Dependency(string array) => $"--dependency=afterany:{array}";

    private static bool IsReserved(string option) =>
        option.Split('=')[0] is "--array" or "--wrap" || option.StartsWith("-a", StringComparison.Ordinal);

    /// <summary>Slurm expands % in a log's name, and stops doing so altogether if there is a backslash.</summary>
    private string Log(string name) => Folder.Contains('\\') && !OperatingSystem.IsWindows()
        ? throw new EBayesException($"Slurm cannot write logs in {Folder}, which has a backslash in its path. Use another folder.")
        : $"--output={Path.Combine(Folder.Replace("%", "%%"), name)}";
}
