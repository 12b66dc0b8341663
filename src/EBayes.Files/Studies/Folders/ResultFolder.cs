using System.IO.Enumeration;
using EBayes.Files.Hosting;
using EBayes.Files.Output;
using EBayes.Files.Storage;
using EBayes.Running;
using EBayes.Words;

namespace EBayes.Files.Studies.Folders;

/// <summary>A folder that belongs to one study, with its manifest and, in the end, its result.</summary>
internal sealed class ResultFolder
{
    private const string ManifestName = "manifest.json";
    private const string ResultName = "results.json";
    private const string SealName = "seal.json";

    /// <summary>What jobs, shells and file managers leave in a folder, which does not make it somebody else's.</summary>
    private static readonly string[] Incidental =
    [
        ".*", "*.log", "merged.*", "slurm-*.out", "slurm-*.err", "nohup.out",
        "desktop.ini", "Thumbs.db", "ehthumbs.db", "Icon\r", "__MACOSX", "@eaDir", "lost+found",
    ];

    private ResultFolder(string path, SealedFile manifest)
    {
        Root = path;
        Id = manifest.Sha256;
        Manifest = manifest.Content.Has("study")
            ? Manifest.Read(manifest.Content, PathOf(ManifestName))
            : throw new EBayesException($"{PathOf(ManifestName)} is no manifest.");
    }

    public string Root { get; }

    /// <summary>The manifest's checksum, which every other file of the folder repeats.</summary>
    public string Id { get; }

    public Manifest Manifest { get; }

    public IReadOnlyList<ShardFiles> Shards =>
        field ??= [.. Enumerable.Range(1, Manifest.Shards).Select(number => new ShardFiles(this, new Shard(number, Manifest.Shards)))];

    /// <summary>Whether there is a file of results, sound or not.</summary>
    public bool HasResultFile => File.Exists(PathOf(ResultName));

    public static ResultFolder Open(string path)
    {
        string manifest = Path.Combine(path, ManifestName);
        if (!File.Exists(manifest))
        {
            throw new EBayesException(Directory.Exists(path)
                ? $"{path} is no result folder: it has no {ManifestName}."
                : $"there is no folder '{path}'. Name the one that --out made.");
        }

        return new(path, SealedFile.Read(manifest)
            ?? throw new EBayesException($"{manifest} is damaged, or is not from ebayes. Restore it, or use another folder."));
    }

    /// <summary>Opens the folder if it is this study's; null if it is absent or empty.</summary>
    /// <exception cref="EBayesException">It holds anything else.</exception>
    public static ResultFolder? Find(string path, Manifest wanted)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
            throw new EBayesException($"--out needs a folder, and '{path}' is none.");

        // Listed before the manifest is looked for, since another shard may be making it just now, and its own files after it.
        if (!Directory.Exists(path) || Directory.EnumerateFileSystemEntries(path).FirstOrDefault(IsForeign) is not { } other)
            return null;
        if (!File.Exists(Path.Combine(path, ManifestName)))
        {
            throw new EBayesException(
                $"{path} holds other files, such as {Path.GetFileName(other)}, and is no result folder. Give --out a new or empty folder.");
        }

        ResultFolder folder = Open(path);
        return folder.Manifest.Difference(wanted) is { } difference
            ? throw new EBayesException(
                $"{path} holds a different study: {difference}. Nothing was changed. "
                + $"Give --out another folder, or carry on the stored study with 'ebayes simulate {path}'.")
            : folder;
    }

    /// <summary>Opens the folder for this study, and makes it first if need be.</summary>
    public static ResultFolder Claim(string path, Manifest wanted)
    {
        if (Find(path, wanted) is { } folder)
            return folder;
        Directory.CreateDirectory(path);
        SealedFile.Write(Path.Combine(path, ManifestName), wanted.Write, replace: false);

        // Read back, since another process may have come first.
        return Find(path, wanted)!;
    }

    private static bool IsForeign(string path) =>
        !Incidental.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, Path.GetFileName(path)));

    /// <summary>Undoes <see cref="Claim"/>, unless work has begun, so that the folder is bound to no study or number of shards.</summary>
    public void Release()
    {
        if (!Shards.Any(shard => shard.IsBegun))
            File.Delete(PathOf(ManifestName));
    }

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>Refuses a number of shards other than the one that the folder was begun with.</summary>
    public void RequireShards(int? count)
    {
        if (count is not null && count != Manifest.Shards)
        {
            throw new EBayesException(
                $"{Root} holds this study in {Figure.Count(Manifest.Shards, "shard")}, not {count}. Keep that number.");
        }
    }

    /// <summary>What keeps the shards from being merged.</summary>
    public List<string> Faults() => [.. Shards.Select(shard => shard.ReadFinished().Fault).OfType<string>(), .. Strays()];

    /// <summary>A complaint about each file that is named like a shard, and is none of this folder's.</summary>
    public IEnumerable<string> Strays() => (Directory.Exists(Root) ? Directory.EnumerateFiles(Root, ShardFiles.FinishedPattern) : [])
        .ExceptBy(Shards.Select(shard => Path.GetFileName(shard.FinishedPath)), Path.GetFileName)
        .Order(StringComparer.Ordinal)
        .Select(path => $"{path} is foreign: it is none of this study's shards");

    /// <summary>The finished result; null if there is none or it has been changed.</summary>
    public StudyResult? ReadResult()
    {
        if (!HasResultFile || !File.Exists(PathOf(SealName)) || SealedFile.Read(PathOf(SealName)) is not { } seal)
            return null;
        string json = SealedFile.ReadText(PathOf(ResultName));
        return seal.Content.Text("study") == Id && seal.Content.Text("results") == Checksum.Of(json) ? new StudyResult(json) : null;
    }

    /// <summary>Keeps the result as plain JSON, for any program and any later release to read, with its checksum beside it.</summary>
    public StudyResult Keep(StudyResult result, IHost host)
    {
        try
        {
            if (ReadResult() is { } stored)
                return stored;
            OutputFile.Write(PathOf(ResultName), result.Json);
            SealedFile.Write(PathOf(SealName), json =>
            {
                json.WriteString("study", Id);
                json.WriteString("results", Checksum.Of(result.Json));
            });
        }
        catch (Exception exception) when (exception is EBayesException or IOException)
        {
            // A folder that is full or read-only need not keep the result from its reader.
            host.Warn(exception.Message);
        }

        return result;
    }
}
