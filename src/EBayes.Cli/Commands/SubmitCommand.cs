using System.CommandLine;
using EBayes.Cli.Commands.Options;
using EBayes.Cli.Output;
using EBayes.Cli.Slurm;
using EBayes.Files.Studies.Folders;
using EBayes.Files.Studies.Settings;
using EBayes.Words;
using static System.FormattableString;

namespace EBayes.Cli.Commands;

/// <summary><c>ebayes submit</c>: hands a study to Slurm as a job array and a merge that waits for it.</summary>
internal sealed class SubmitCommand : ToolCommand
{
    private readonly StudyArguments options;

    private readonly Option<string> shards =
        Flag.Single("--shards", "N[%M]", "How many jobs share the study. With %M, at most M of them run at once.");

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
            "ebayes submit study.toml --shards 100%10 --out results --dry-run")
    {
        options = new(this);
        Add(sbatchOptions);
        Add(shards);
        Add(dryRun);
    }

    public override ExitCode Run(Invocation invocation)
    {
        Terminal terminal = invocation.Terminal;
        (int? wanted, int? throttle) = invocation.Word(shards)?.Read(ReadShards) ?? default;
        ResultFolder? folder = options.NamesFolder(invocation) ? options.OpenFolder(invocation) : null;
        string root = folder?.Root ?? invocation.Word(options.Out)?.Text ?? throw new EBayesException("--out FOLDER is missing.");
        (Study? study, Manifest manifest) = folder is not null
            ? (default(Study), folder.Manifest)
            : options.Prepare(invocation, wanted ?? throw new EBayesException("--shards N is missing."));
        folder ??= ResultFolder.Find(root, manifest);
        (string sums, manifest) = folder is null ? (root, manifest) : invocation.Stored(folder, study).Destination(wanted);

        var jobs = new Jobs(Path.GetFullPath(root), manifest.Shards, options.ReadThreads(invocation), invocation.Format)
        {
            SumsFolder = Path.GetFullPath(sums),
            Throttle = throttle,
            UserOptions = invocation.Arguments.GetValue(sbatchOptions) ?? [],
        };
        if (invocation.Arguments.GetValue(dryRun))
        {
            terminal.Output.Write(jobs.Script(folder is null ? FromFiles(invocation, manifest, jobs.Folder) : null));
            return ExitCode.Done;
        }

        Sbatch sbatch = Sbatch.Locate(terminal);
        QueuedJob array = SubmitArray(sbatch, jobs.Array(), sums, manifest);
        terminal.Output.WriteLine($"Job {array} runs {Figure.Count(manifest.Shards, "shard")}.");
        terminal.Output.Flush();
        QueuedJob merge = new Word(array.Id, $"job {array} is queued, so run 'ebayes merge {root}' after it; its merge job is not")
            .Read(_ => sbatch.Submit(jobs.Merge(array)));
        terminal.Output.WriteLine($"Job {merge} then merges them into {jobs.MergedPath}.");
        return ExitCode.Done;
    }

    private static (int? Count, int? Throttle) ReadShards(string text)
    {
        static int Read(string number) => (int)Phrase.Whole(number, 1, Manifest.MostShards);

        return text.Split('%') switch
        {
            [var count] => (Read(count), null),
            [[_, ..] count, [_, ..] throttle] => (Read(count), Read(throttle)),
            _ => throw new EBayesException($"'{text}' must be written N or N%M, as in 16%4 for 16 jobs of which at most 4 run at once."),
        };
    }

    /// <summary>The folder is claimed first, since a job may start at once. If Slurm refuses the array, a new claim is undone.</summary>
    private static QueuedJob SubmitArray(Sbatch sbatch, Job array, string path, Manifest manifest)
    {
        bool isNew = ResultFolder.Find(path, manifest) is null;
        var folder = ResultFolder.Claim(path, manifest);
        try
        {
            return sbatch.Submit(array);
        }
        catch (EBayesException) when (isNew)
        {
            folder.Release();
            throw;
        }
    }

    /// <summary>The arguments of <c>simulate</c> that make the folder, since a dry run does not.</summary>
    private string[] FromFiles(Invocation invocation, Manifest manifest, string folder) =>
    [
        options.Path(invocation) is not "-" and var path
            ? Path.GetFullPath(path)
            : throw new EBayesException("a job cannot read this standard input. Name a study file."),
        .. invocation.ModelFiles.SelectMany(model => (string[])["--model", Path.GetFullPath(model)]),
        "--replications", Invariant($"{manifest.Replications}"), "--out", folder,
        .. manifest.Source.IsPlain ? [options.Plain.Name] : Array.Empty<string>(),
    ];
}
