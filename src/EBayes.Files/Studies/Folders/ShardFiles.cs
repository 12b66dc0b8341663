using EBayes.Files.Hosting;
using EBayes.Files.Output;
using EBayes.Files.Storage;
using EBayes.Running;
using static System.FormattableString;

namespace EBayes.Files.Studies.Folders;

/// <summary>The two files of one shard: its latest checkpoint, and its finished sums.</summary>
/// <remarks>
/// No lock is needed. A file is replaced whole and never added to, so a shard that runs twice, even at once, counts once;
/// and with two names, a late checkpoint cannot replace finished sums.
/// </remarks>
internal sealed class ShardFiles(ResultFolder folder, Shard shard)
{
    public const string FinishedPattern = "shard-*.json";

    public Shard Shard => shard;

    public string Name => Invariant($"shard {shard.Number}/{shard.Count}");

    public string FinishedPath { get; } = folder.PathOf(Invariant($"shard-{shard.Number}-of-{shard.Count}.json"));

    private string CheckpointPath { get; } = folder.PathOf(Invariant($"checkpoint-{shard.Number}-of-{shard.Count}.json"));

    public bool IsBegun => File.Exists(FinishedPath) || File.Exists(CheckpointPath);

    /// <summary>The finished sums, or else what is wrong with them.</summary>
    public (Checkpoint? Sums, string? Fault) ReadFinished()
    {
        if (!File.Exists(FinishedPath))
            return (null, File.Exists(CheckpointPath) ? $"{Name} is unfinished" : $"{Name} is missing");
        return Read(FinishedPath) switch
        {
            { } sums when !Belongs(sums) => (null, $"{Name} is foreign: {FinishedPath} is from another study or shard"),
            { Finished: true } sums => (sums, null),
            _ => (null, $"{Name} is damaged: {FinishedPath} fails its checksum"),
        };
    }

    /// <summary>The furthest sound state; null to start afresh. Damaged work is done again; foreign work is never replaced.</summary>
    public Checkpoint? ReadLatest(IHost host)
    {
        foreach (string path in ((string[])[FinishedPath, CheckpointPath]).Where(File.Exists))
        {
            if (Read(path) is not { } sums)
                host.Warn($"{path} is damaged, so its work is done again.");
            else if (!Belongs(sums))
                throw new EBayesException($"{path} is foreign: it is from another study or shard. Move it out of the folder.");
            else
                return sums with { Finished = sums.Finished && path == FinishedPath };
        }

        return null;
    }

    public void Write(Checkpoint checkpoint)
    {
        SealedFile.Write(checkpoint.Finished ? FinishedPath : CheckpointPath, checkpoint.Write);
        if (checkpoint.Finished)
            OutputFile.DeleteIfPossible(CheckpointPath);
    }

    private static Checkpoint? Read(string path) =>
        SealedFile.Read(path) is { } file && file.Content.Has("shard") ? Checkpoint.Read(file.Content) : null;

    private bool Belongs(Checkpoint sums) => sums.Study == folder.Id && sums.Shard == shard;
}
