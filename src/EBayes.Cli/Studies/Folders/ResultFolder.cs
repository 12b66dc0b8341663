using System.IO.Enumeration;
using EBayes.Cli.Files;
using EBayes.Cli.Output;
using EBayes.Cli.Studies.Results;

namespace EBayes.Cli.Studies.Folders;

/// <summary>A folder that belongs to one study, with its manifest and, in the end, its result.</summary>
internal sealed class ResultFolder
{
    private const string ManifestName = "manifest.json";
    private const string ResultName = "results.json";
    private const string SealName = "seal.json";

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
        if (!Directory.Exists(path) || Directory.EnumerateFileSystemEntries(path).All(IsIncidental))
            return null;
        if (!File.Exists(Path.Combine(path, ManifestName)))
            throw new EBayesException($"{path} holds other files and is no result folder. Give --out a new or empty folder.");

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

    /// <summary>Whether a file is hidden, or is the log that Slurm opens before a shard starts.</summary>
    private static bool IsIncidental(string path) =>
        Path.GetFileName(path).StartsWith('.') || FileSystemName.MatchesSimpleExpression("*.log", path);

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>Refuses a number of shards other than the one that the folder was begun with.</summary>
    public void RequireShards(int count)
    {
        if (count != Manifest.Shards)
        {
            throw new EBayesException(
                $"{Root} holds this study in {Figure.Count(Manifest.Shards, "shard")}, not {count}. Keep that number.");
        }
    }

    /// <summary>The finished result; null if there is none or it has been changed.</summary>
    public StudyResult? ReadResult()
    {
        if (!File.Exists(PathOf(ResultName)) || !File.Exists(PathOf(SealName)) || SealedFile.Read(PathOf(SealName)) is not { } seal)
            return null;
        string json = File.ReadAllText(PathOf(ResultName));
        return seal.Content.Text("study") == Id && seal.Content.Text("results") == Checksum.Of(json) ? new StudyResult(json) : null;
    }

    /// <summary>Keeps the result as plain JSON, for any program and any later release to read, with its checksum beside it.</summary>
    public void WriteResult(StudyResult result)
    {
        OutputFile.Write(PathOf(ResultName), result.Json);
        SealedFile.Write(PathOf(SealName), json =>
        {
            json.WriteString("study", Id);
            json.WriteString("results", Checksum.Of(result.Json));
        });
    }
}
