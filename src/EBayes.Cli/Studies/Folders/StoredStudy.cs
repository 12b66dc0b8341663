using EBayes.Cli.Output;
using EBayes.Cli.Studies.Files;
using EBayes.Cli.Studies.Results;
using EBayes.Cli.Studies.Running;
using EBayes.Cli.Words;
using EBayes.Running;

namespace EBayes.Cli.Studies.Folders;

/// <summary>Carries on and merges the study in a result folder.</summary>
/// <param name="folder">The folder.</param>
/// <param name="terminal">Where warnings go.</param>
/// <param name="study">The study, if the caller has it. Otherwise it is loaded from the manifest, and only if there is work to do.</param>
internal sealed class StoredStudy(ResultFolder folder, Terminal terminal, Study? study = null)
{
    private readonly ShardFiles[] shards =
    [
        .. from number in Enumerable.Range(1, folder.Manifest.Shards)
           select new ShardFiles(folder, new Shard(number, folder.Manifest.Shards)),
    ];

    public ResultFolder Folder => folder;

    private Study Study => field ??= RequireSameProvenance(study ?? folder.Manifest.Source.Load(terminal));

    /// <summary>Does whatever is left of the whole study.</summary>
    public StudyResult Finish(int? threads)
    {
        foreach (ShardFiles shard in shards)
            Run(shard, threads);
        return Merge();
    }

    /// <summary>Does whatever is left of one shard.</summary>
    public void FinishShard(int number, int? threads)
    {
        Run(shards[number - 1], threads);

        // The last to finish stores the result, which any later release can read, whatever its sums look like.
        if (shards.All(shard => File.Exists(shard.FinishedPath)) && Faults().Count == 0)
            Merge();
    }

    /// <summary>The result of all the shards.</summary>
    /// <exception cref="EBayesException">A shard is missing, unfinished, damaged or foreign.</exception>
    public StudyResult Merge()
    {
        if (Faults() is [_, ..] faults)
        {
            throw new EBayesException(
                $"{folder.Root} cannot be merged:\n  {string.Join("\n  ", faults)}\n"
                + $"Move any foreign file away. Then 'ebayes simulate {folder.Root}' does the rest here, or with --shard I/N one shard.");
        }

        StudyResult? stored = folder.ReadResult();
        Runner? runner = stored is null ? Study.CreateRunner(folder.Manifest.Replications, Shard.Whole) : null;
        SortedSet<string> processors = [];
        foreach (Checkpoint sums in shards.Select(shard => shard.ReadFinished().Sums!))
        {
            runner?.Restore(sums.Sums);
            processors.UnionWith(sums.Processors);
        }

        if (processors.Count > 1)
            terminal.Warn($"the work was done on {Names.All([.. processors])}, so its last digits may differ from a run on one of them.");
        return stored ?? Store(ResultWriter.Simulated(Study, folder.Manifest.Replications, runner!));
    }

    private StudyResult Store(StudyResult result)
    {
        try
        {
            folder.WriteResult(result);
        }
        catch (EBayesException exception)
        {
            // The shards are safe, so a folder that is full or read-only need not keep the result from its reader.
            terminal.Warn(exception.Message);
        }

        return result;
    }

    private List<string> Faults() =>
    [
        .. shards.Select(shard => shard.ReadFinished().Fault).OfType<string>(),
        .. Directory.EnumerateFiles(folder.Root, ShardFiles.FinishedPattern)
            .ExceptBy(shards.Select(shard => Path.GetFileName(shard.FinishedPath)), Path.GetFileName)
            .Order(StringComparer.Ordinal)
            .Select(path => $"{path} is foreign: it is none of this study's shards"),
    ];

    private void Run(ShardFiles files, int? threads)
    {
        Checkpoint? earlier = files.ReadLatest(terminal);
        if (earlier is { Finished: true })
            return;

        Runner runner = Study.CreateRunner(folder.Manifest.Replications, files.Shard);
        if (earlier is not null)
        {
            runner.Restore(earlier.Sums);
            terminal.Note(FormattableString.Invariant($"resuming {files.Name} from {Math.Floor(100 * runner.Fraction)}%."));
        }

        string[] processors = [.. (earlier?.Processors ?? []).Union([Checkpoint.ThisProcessor])];
        void Save(bool finished) => Write(files, new Checkpoint(folder.Id, files.Shard, finished, processors, runner.Snapshot()));
        try
        {
            Foreground.Run(runner, threads, terminal, new CheckpointClock(() => Save(finished: false)).SaveIfDue);
        }
        catch (OperationCanceledException)
        {
            Save(finished: false);
            terminal.Note($"the work so far is in {folder.Root}, and the same command resumes it.");
            throw;
        }

        Save(finished: true);
    }

    private static void Write(ShardFiles files, Checkpoint checkpoint)
    {
        try
        {
            files.Write(checkpoint);
        }
        catch (EBayesException exception)
        {
            throw new EBayesException($"{exception.Message}\nOnce the folder can be written, the same command resumes the study.");
        }
    }

    private Study RequireSameProvenance(Study loaded) => Provenance.Of(loaded) == folder.Manifest.Provenance
        ? loaded
        : throw new EBayesException(
            $"{folder.Root} was begun by another build of ebayes, of version {folder.Manifest.Provenance.Tool}, and this one cannot add "
            + "to its sums. Finish it with that one, after which every release reads it, or start again in another folder.");
}
