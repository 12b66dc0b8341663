using EBayes.Files.Hosting;
using EBayes.Files.Studies.Results;
using EBayes.Files.Studies.Settings;
using EBayes.Running;
using EBayes.Words;

namespace EBayes.Files.Studies.Folders;

/// <summary>Carries on and merges the shards of a folder whose sums are this build's.</summary>
internal sealed class FolderRun(ResultFolder folder, Study study, IHost host)
{
    /// <summary>Does whatever is left of the whole study. Its result is given even if the folder can no longer be written.</summary>
    public StudyResult Finish(int? threads)
    {
        Checkpoint[] sums = [.. folder.Shards.Select(shard => Run(shard, threads, mustSave: false))];
        RefuseToMerge([.. folder.Strays()]);
        return Sum(sums);
    }

    /// <summary>Does whatever is left of one shard. Gives the study's result if all are then finished, and otherwise null.</summary>
    public StudyResult? FinishShard(int number, int? threads)
    {
        Run(folder.Shards[number - 1], threads, mustSave: true);

        // The last to finish stores the result, which any later release can read, whatever its sums look like.
        return folder.Shards.All(shard => File.Exists(shard.FinishedPath)) && folder.Faults().Count == 0 ? Merge() : null;
    }

    /// <summary>The result of all the shards.</summary>
    /// <exception cref="EBayesException">A shard is missing, unfinished, damaged or foreign.</exception>
    public StudyResult Merge()
    {
        RefuseToMerge(folder.Faults());
        return Sum(folder.Shards.Select(shard => shard.ReadFinished().Sums!));
    }

    private void RefuseToMerge(List<string> faults)
    {
        if (faults.Count > 0)
        {
            throw new EBayesException(
                $"{folder.Root} cannot be merged:\n  {string.Join("\n  ", faults)}\n"
                + $"Move any foreign file away. Then 'ebayes simulate {folder.Root}' does the rest here, or with --shard I/N one shard.");
        }
    }

    private StudyResult Sum(IEnumerable<Checkpoint> shards)
    {
        Runner runner = study.CreateRunner(folder.Manifest.Replications, Shard.Whole);
        List<string> processors = [];
        foreach (Checkpoint shard in shards)
        {
            runner.Restore(shard.Sums);
            processors.AddRange(shard.Processors);
        }

        Checkpoint.WarnIfMixed(processors, host);
        return folder.Keep(ResultWriter.Simulated(study, folder.Manifest.Replications, runner), host);
    }

    private Checkpoint Run(ShardFiles files, int? threads, bool mustSave)
    {
        Checkpoint? earlier = files.ReadLatest(host);
        if (earlier is { Finished: true })
            return earlier;

        Runner runner = study.CreateRunner(folder.Manifest.Replications, files.Shard);
        if (earlier is not null)
        {
            runner.Restore(earlier.Sums);
            host.Note(FormattableString.Invariant($"resuming {files.Name} from {Math.Floor(100 * runner.Fraction)}%."));
        }

        string[] processors = [.. (earlier?.Processors ?? []).Union([Checkpoint.ThisProcessor])];
        Checkpoint SoFar() => new(folder.Id, files.Shard, Finished: false, processors, runner.Snapshot());
        var writer = new CheckpointWriter(files, SoFar, host);

        // Signals stay caught until the last save is made, since a terminal that closes sends more than one.
        using Supervisor supervisor = host.Supervise();
        try
        {
            supervisor.Run(runner, threads, writer.SaveIfDue);
        }
        catch (OperationCanceledException)
        {
            if (writer.SaveLast(SoFar(), supervisor.Stop))
                host.Note($"the work so far is in {folder.Root}, and the same command resumes it.");
            else
                host.Warn($"{Sentence.End(writer.Fault!)} The work since the last checkpoint is lost.");
            throw;
        }

        Checkpoint finished = SoFar() with { Finished = true };
        if (writer.SaveLast(finished, supervisor.Stop))
            return finished;

        // It may be only the finished file that cannot be written.
        string message = $"{writer.Fault}\nOnce the folder can be written, the same command resumes the study.";
        writer.TrySave(SoFar());
        if (mustSave)
            throw new EBayesException(message);
        host.Warn(message);
        return finished;
    }
}
