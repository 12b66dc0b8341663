using System.Diagnostics.CodeAnalysis;
using EBayes.Files.Hosting;
using EBayes.Files.Studies.Settings;
using EBayes.Running;

namespace EBayes.Files.Studies.Folders;

/// <summary>The study in a result folder, whichever build began it.</summary>
/// <remarks>
/// Another build's sums cannot be added to, so its unfinished study is run again in a result folder inside its own. Nothing is moved or
/// replaced, so shards may begin that at once with no lock, and the other build can still use its files.
/// </remarks>
/// <param name="folder">The folder.</param>
/// <param name="host">Where warnings go.</param>
/// <param name="load">Gives the study. It is called only if there is work to do.</param>
internal sealed class StoredStudy(ResultFolder folder, IHost host, Func<Study> load)
{
    public ResultFolder Folder => folder;

    private Study Study => field ??= load();

    private bool IsOwn => folder.Manifest.Provenance.Tool == Provenance.ThisTool && folder.Manifest.Provenance == Provenance.Of(Study);

    /// <summary>Does whatever is left of the whole study.</summary>
    public StudyResult Finish(int? threads) => Stored() ?? Publish(Begin(shards: null).Finish(threads));

    /// <summary>Does whatever is left of one shard.</summary>
    public void FinishShard(Shard shard, int? threads)
    {
        if (IsOwn || folder.ReadResult() is null)
            Publish(Begin(shard.Count).FinishShard(shard.Number, threads));
    }

    /// <summary>The result of all the shards. Those of another build are done again first.</summary>
    /// <exception cref="EBayesException">A shard of this build is missing, unfinished, damaged or foreign.</exception>
    public StudyResult Merge() => Stored() ?? (IsOwn ? Begin(shards: null).Merge() : Finish(threads: null));

    /// <summary>The folder that this build's sums go to, which may not exist yet, and its manifest.</summary>
    /// <param name="shards">The number of shards, if one is asked for.</param>
    /// <exception cref="EBayesException">Those sums were begun in another number of shards.</exception>
    public (string Path, Manifest Manifest) Destination(int? shards)
    {
        if (IsOwn || folder.ReadResult() is not null)
        {
            folder.RequireShards(shards);
            return (folder.Root, folder.Manifest);
        }

        Manifest wanted = folder.Manifest with { Shards = shards ?? folder.Manifest.Shards, Provenance = Provenance.Of(Study) };
        Study.RequireShardable(wanted.Shards);
        string path = folder.PathOf($"rerun-{wanted.Provenance.Mark}");
        ResultFolder? begun = ResultFolder.Find(path, wanted);
        begun?.RequireShards(shards);
        host.Warn(
            $"{folder.Root} was begun by another build of ebayes, of version {folder.Manifest.Provenance.Tool}, whose sums this one cannot "
            + $"continue. Its files are kept as they are, and the work is done again in {path}."
            + (folder.Faults().Count == 0 ? " All its shards had finished, so 'ebayes merge' of that version needs no new work." : ""));
        return (path, begun?.Manifest ?? wanted);
    }

    /// <summary>The stored result; null if there is none, or if it should be checked against shards that this build can mend.</summary>
    private StudyResult? Stored()
    {
        if (folder.ReadResult() is not { } result || (folder.Faults().Count > 0 && IsOwn))
            return null;
        Checkpoint.WarnIfMixed(folder.Shards.SelectMany(shard => shard.ReadFinished().Sums?.Processors ?? []), host);
        return result;
    }

    private FolderRun Begin(int? shards)
    {
        (string path, Manifest manifest) = Destination(shards);
        ResultFolder sums = path == folder.Root ? folder : ResultFolder.Claim(path, manifest);

        // Another process may have come first.
        sums.RequireShards(shards);
        return new(sums, Study, host);
    }

    /// <summary>Puts the result of a rerun where programs and later releases look for it, unless a file is there.</summary>
    [return: NotNullIfNotNull(nameof(result))]
    private StudyResult? Publish(StudyResult? result) =>
        result is null || IsOwn || folder.HasResultFile ? result : folder.Keep(result, host);
}
