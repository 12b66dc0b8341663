using System.Text;

namespace EBayes.Files.Storage;

/// <summary>Writes a file whole or not at all, and never over an input.</summary>
internal static class OutputFile
{
    private const int MostLinks = 40;

    public static void Write(string path, string text, params IEnumerable<string> inputs) =>
        Write(path, Encoding.UTF8.GetBytes(text), inputs);

    public static void Write(string path, ReadOnlySpan<byte> content, params IEnumerable<string> inputs) =>
        Place(path, Check(path, inputs), content, overwrite: true);

    /// <summary>Writes a text that may be too long to hold in memory.</summary>
    public static void Write(string path, Action<TextWriter> write) => Place(path, Check(path), [], overwrite: true, write);

    /// <summary>Writes a file unless it exists, as it may if another process is writing it too.</summary>
    public static void WriteUnlessPresent(string path, string text)
    {
        try
        {
            Place(path, Check(path), Encoding.UTF8.GetBytes(text), overwrite: false);
        }
        catch (EBayesException) when (File.Exists(path))
        {
            // The other came first.
        }
    }

    /// <summary>Removes a file that would do no harm if it stayed.</summary>
    public static void DeleteIfPossible(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // It stays.
        }
    }

    private static void Place(string path, string target, ReadOnlySpan<byte> content, bool overwrite, Action<TextWriter>? more = null)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                stream.Write(content);
                using (var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" })
                    more?.Invoke(writer);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            DeleteIfPossible(temporary);
            throw new EBayesException($"cannot write {path}, which is left as it was: {exception.Message.Replace(temporary, target)}");
        }
    }

    /// <summary>
    /// Refuses a path that cannot be written, so that a command can do so before its work. Gives the path with links followed.
    /// </summary>
    public static string Check(string path, params IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new EBayesException("the output file has no name.");
        string target = Resolve(Path.GetFullPath(path), MostLinks);
        if (Directory.Exists(target))
            throw new EBayesException($"cannot write {path}: it is a folder. Name a file.");
        if (!Directory.Exists(Path.GetDirectoryName(target)))
            throw new EBayesException($"cannot write {path}: its folder does not exist.");

        // Moving a file into place would replace a device, not write to it.
        if (target.StartsWith("/dev/", StringComparison.Ordinal) && !target.StartsWith("/dev/shm/", StringComparison.Ordinal))
            throw new EBayesException($"cannot write {path}: it is a device. Name a file.");
        StringComparison comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return inputs.Any(input => Resolve(Path.GetFullPath(input), MostLinks).Equals(target, comparison))
            ? throw new EBayesException($"{path} is an input, so it is not overwritten. Name another file.")
            : target;
    }

    /// <summary>Follows links in every part of a full path.</summary>
    private static string Resolve(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent || linksLeft == 0)
            return path;
        string folder = Resolve(parent, linksLeft);
        string here = Path.Combine(folder, Path.GetFileName(path));
        return new FileInfo(here).LinkTarget is { } link ? Resolve(Path.GetFullPath(link, folder), linksLeft - 1) : here;
    }
}
