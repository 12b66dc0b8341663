using EBayes.Cli.Files;
using EBayes.Cli.Output;

namespace EBayes.Cli.Reading.Files;

/// <summary>A data file, a pipe or standard input, as a stream that can be read again from its start.</summary>
internal static class SeekableInput
{
    public static Stream Open(string path, Terminal terminal)
    {
        Stream stream = InputFile.Open(path, terminal);
        if (stream.CanSeek && stream.Length <= Limits.FileBytes)
            return stream;
        using (stream)
        {
            return stream.CanSeek
                ? throw new EBayesException($"{InputFile.NameOf(path)} is over {Limits.FileBytes >> 30} GB, the limit for a data file. "
                    + "Group equal rows under a count column.")
                : Buffer(stream, InputFile.NameOf(path));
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
