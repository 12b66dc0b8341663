using System.CommandLine;
using EBayes.Cli.Commands;
using EBayes.Cli.Output;
using EBayes.Cli.Studies.Folders;
using EBayes.Cli.Studies.Slurm;
using EBayes.Cli.Words;
using static System.FormattableString;

namespace EBayes.Cli.Studies;

/// <summary><c>ebayes submit</c>: hands a study to Slurm as a job array and a merge that waits for it.</summary>
internal sealed class SubmitCommand : ToolCommand
{
    private readonly StudyOptions options;
    private readonly Option<string> shards = Flag.Single("--shards", "N", "How many jobs share the study.");
    private readonly Option<bool> dryRun = Flag.Switch("--dry-run", "Prints the shell script instead, and writes nothing.");

    private readonly Argument<string[]> sbatchOptions = new("SBATCH-OPTION")
    {
        Description = "After --, options for sbatch, such as --partition=long.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public SubmitCommand()
        : base(
            "submit",
            "Runs a study on a Slurm cluster, as a job array and a merge.",
            "ebayes submit study.toml --shards 16 --out results -- --cpus-per-task=8 --time=2:00:00",
            "ebayes submit study.toml --shards 16 --out results --dry-run")
    {
        options = new(this);
        Add(sbatchOptions);
        Add(shards);
        Add(dryRun);
    }

    public override ExitCode Run(Invocation invocation)
    {
        Word? count = invocation.Word(shards);
        int? wanted = (int?)count?.Read(text => Phrase.Whole(text, 1, StudyOptions.MostShards));
        ResultFolder? folder = options.NamesFolder(invocation) ? options.OpenFolder(invocation) : null;
        string root = folder?.Root ?? invocation.Word(options.Out)?.Text ?? throw new EBayesException("--out FOLDER is missing.");
        Manifest manifest = folder?.Manifest
            ?? options.Prepare(invocation, wanted ?? throw new EBayesException("--shards N is missing.")).Manifest;
        folder ??= ResultFolder.Find(root, manifest);
        folder?.RequireShards(wanted ?? manifest.Shards);

        var jobs = new Jobs(Path.GetFullPath(root), manifest.Shards, options.ReadThreads(invocation), invocation.Format)
        {
            UserOptions = invocation.Arguments.GetValue(sbatchOptions) ?? [],
        };
        if (invocation.Arguments.GetValue(dryRun))
        {
            invocation.Terminal.Output.Write(jobs.Script(folder is null ? FromFiles(invocation, manifest, jobs.Folder) : null));
            return ExitCode.Done;
        }

        Sbatch sbatch = Sbatch.Locate(invocation.Terminal);
        folder ??= ResultFolder.Claim(root, manifest);
        string array = sbatch.Submit(jobs.Array());
        invocation.Terminal.Output.WriteLine($"Job {array} runs {Figure.Count(manifest.Shards, "shard")}.");
        string merge = new Word(array, $"job {array} is queued, so run 'ebayes merge {root}' after it; its merge job is not")
            .Read(after => sbatch.Submit(jobs.Merge(after)));
        invocation.Terminal.Output.WriteLine($"Job {merge} then merges them into {jobs.MergedPath}.");
        return ExitCode.Done;
    }

    /// <summary>The arguments of <c>simulate</c> that make the folder, since a dry run does not.</summary>
    private string[] FromFiles(Invocation invocation, Manifest manifest, string folder) =>
    [
        options.Path(invocation) is not "-" and var path
            ? Path.GetFullPath(path)
            : throw new EBayesException("a job cannot read this standard input. Name a study file."),
        .. invocation.ModelFiles.SelectMany(model => (string[])["--model", Path.GetFullPath(model)]),
        "--replications", Invariant($"{manifest.Replications}"), "--out", folder,
    ];
}
