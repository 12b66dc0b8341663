using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using System.Text;
using EBayes.Files.Storage;

namespace EBayes.Files.Compiling;

/// <summary>Keeps compiled model files in a folder. An entry is used only if its checksum holds, and any failure is just a miss.</summary>
internal sealed class ModelCache(string folder)
{
    private const int MostEntries = 256;
    private const int LargestEntry = 256 << 20;
    private const string Extension = ".ebayes-model";

    /// <summary>What shapes compiled code or is called by it. A new build of any of them has a new identity.</summary>
    private static readonly string[] Makers =
        ["EBayes.Files", "EBayes.Generators", "EBayes.Runtime", "EBayes.Definitions", "System.Private.CoreLib"];

    /// <summary>The user's own cache; null for a user with no home.</summary>
    public static ModelCache? ForUser()
    {
        static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

        if (Variable("EBAYES_CACHE") is { } chosen)
            return new(chosen);
        string? parent =
            Variable("XDG_CACHE_HOME") ?? Variable("LOCALAPPDATA") ?? (Variable("HOME") is { } home ? Path.Combine(home, ".cache") : null);
        return parent is null ? null : new(Path.Combine(parent, "ebayes"));
    }

    /// <summary>Loads what is made from the sources with this hash. It is compiled only if the cache does not have it.</summary>
    public static (Assembly Assembly, IReadOnlyList<ModelDiagnostic> Warnings) Load(
        ModelCache? cache, string hash, Func<CompiledModels> compile)
    {
        string key = Checksum.Of([hash, .. Makers.Select(name => Assembly.Load(name).ManifestModule.ModuleVersionId.ToString())]);
        if (cache?.Find(key) is not { } compiled)
        {
            compiled = compile();
            cache?.Store(key, compiled);
        }

        return (new AssemblyLoadContext(hash).LoadFromStream(new MemoryStream(compiled.Image)), compiled.Warnings);
    }

    public CompiledModels? Find(string key)
    {
        try
        {
            var file = new FileInfo(PathOf(key));
            if (!file.Exists || file.Length > LargestEntry)
                return null;
            byte[] entry = File.ReadAllBytes(file.FullName);
            int length = entry.Length - SHA256.HashSizeInBytes;
            if (length < 0 || !SHA256.HashData(entry.AsSpan(0, length)).AsSpan().SequenceEqual(entry.AsSpan(length)))
                return null;

            using var reader = new BinaryReader(new MemoryStream(entry), Encoding.UTF8);
            if (reader.ReadString() != key)
                return null;
            var warnings = new ModelDiagnostic[reader.ReadInt32()];
            for (int i = 0; i < warnings.Length; i++)
                warnings[i] = new(reader.ReadInt32(), reader.ReadString());
            return new(reader.ReadBytes(reader.ReadInt32()), warnings);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Store(string key, CompiledModels models)
    {
        var entry = new MemoryStream();
        using var writer = new BinaryWriter(entry, Encoding.UTF8);
        writer.Write(key);
        writer.Write(models.Warnings.Count);
        foreach (ModelDiagnostic warning in models.Warnings)
        {
            writer.Write(warning.File);
            writer.Write(warning.Text);
        }

        writer.Write(models.Image.Length);
        writer.Write(models.Image);
        writer.Write(SHA256.HashData(entry.ToArray()));
        try
        {
            // The entries are code that will be run, so only their owner may write them.
            DirectoryInfo directory = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder)
                : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            OutputFile.Write(PathOf(key), entry.ToArray());
            foreach (FileInfo old in directory.GetFiles($"*{Extension}").OrderByDescending(file => file.LastWriteTimeUtc).Skip(MostEntries))
                old.Delete();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or EBayesException)
        {
            // The next run compiles again.
        }
    }

    private string PathOf(string key) => Path.Combine(folder, key + Extension);
}
