using EBayes.Words;

namespace EBayes.Files.Reading.Sources;

/// <summary>Counts line ends among the bytes, so that a file with too many lines is refused before its rows fill the memory.</summary>
internal sealed class LineCount(Remarks remarks)
{
    private long feeds, returns;

    public static void Check(Stream stream, Remarks remarks)
    {
        if (stream.Length > Limits.Rows)
            Of(stream, remarks);
    }

    /// <summary>The number of lines, or one more.</summary>
    public static int Of(Stream stream, Remarks remarks)
    {
        var lines = new LineCount(remarks);
        byte[] block = new byte[1 << 16];
        stream.Position = 0;
        for (int read; (read = stream.Read(block)) > 0;)
            lines.Add(block.AsSpan(0, read));
        return 1 + (int)Math.Max(lines.feeds, lines.returns);
    }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        (feeds, returns) = (feeds + bytes.Count((byte)'\n'), returns + bytes.Count((byte)'\r'));
        if (Math.Max(feeds, returns) > Limits.Rows)
            throw remarks.Error($"it has over {Figure.Count(Limits.Rows)} lines, which is the limit. Group equal rows with a count.");
    }
}
