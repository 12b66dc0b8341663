using EBayes.Cli.Output;

namespace EBayes.Cli.Reading.Files;

/// <summary>Opens what a user names as input.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";

    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    /// <summary>Opens a file, a pipe or standard input as a stream that can be read again from its start.</summary>
    public static Stream OpenSeekable(string path, Terminal terminal)
    {
        Stream stream = path == StandardInput ? terminal.OpenInput() : OpenFile(path);
        if (stream.CanSeek && stream.Length <= Limits.FileBytes)
            return stream;
        using (stream)
        {
            return stream.CanSeek
                ? throw new EBayesException($"{NameOf(path)} is over {Limits.FileBytes >> 30} GB, the limit for a data file. "
                    + "Group equal rows under a count column.")
                : Buffer(stream, NameOf(path));
        }
    }

    public static Stream OpenFile(string path)
    {
        if (Directory.Exists(path))
            throw new EBayesException($"{path} is a folder. Name a file.");
        try
        {
            // A spreadsheet keeps its file open, so others must be allowed to hold it too.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new EBayesException($"there is no file '{path}'.");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new EBayesException($"cannot read {path}: {exception.Message}");
        }
    }

    private static MemoryStream Buffer(Stream stream, string name)
    {
        var memory = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int read; (read = stream.Read(block)) > 0;)
        {
            if (memory.Length + read > Limits.PipedBytes)
                throw new EBayesException($"{name} is over {Limits.PipedBytes >> 30} GB, the limit for a pipe. Save it as a file first.");
            memory.Write(block, 0, read);
        }

        memory.Position = 0;
        return memory;
    }
}
