namespace EBayes.Files.Reading.Sources;

/// <summary>A data file, a pipe or standard input, as a stream that can be read again from its start.</summary>
internal static class SeekableInput
{
    public static Stream Of(Stream stream, string name) =>
        !stream.CanSeek ? Buffer(stream, name)
        : stream.Length <= Limits.FileBytes ? stream
        : throw new EBayesException(
            $"{name} is over {Limits.FileBytes >> 30} GB, the limit for a data file. Group equal rows under a count column.");

    private static MemoryStream Buffer(Stream stream, string name)
    {
        var memory = new MemoryStream();
        byte[] block = new byte[1 << 16];
        var lines = new LineCount(new Remarks(name));
        for (int read; (read = stream.Read(block)) > 0;)
        {
            lines.Add(block.AsSpan(0, read));
            if (memory.Length + read > Limits.PipedBytes)
                throw new EBayesException($"{name} is over {Limits.PipedBytes >> 30} GB, the limit for a pipe. Save it as a file first.");
            memory.Write(block, 0, read);
        }

        memory.Position = 0;
        return memory;
    }
}
