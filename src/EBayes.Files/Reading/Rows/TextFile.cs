using System.Text;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Rows;

/// <summary>A text file that can be read from its start any number of times, by one reader at a time.</summary>
internal sealed class TextFile
{
    private readonly Stream stream;
    private readonly Encoding encoding;
    private readonly Remarks remarks;

    public TextFile(Stream stream, ReadOnlySpan<byte> head, ReadingOptions options, Remarks remarks)
    {
        (this.stream, this.remarks) = (stream, remarks);
        encoding = FileKind.TextEncoding(head, remarks);
        LineCount.Check(stream, remarks);
        string[] first = encoding.GetString(head).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Comments = new Comments(options, Comments.HashNumbersRows(first));
        HasMarkedLines = Array.Exists(first, line => Comments.Starts(line) && line.Any(char.IsAsciiDigit));
        LineReader lines = Lines();
        for (int size = 0; Sample.Count < Limits.SampleRows && size < Limits.SampleCharacters && lines.Next(); size += lines.Text.Length)
            Sample.Add(new TextLine(lines.Number, lines.Text.ToString(), lines.CommentAbove));
    }

    public Comments Comments { get; }

    /// <summary>Whether a comment near the start holds a digit, and so might be a row.</summary>
    public bool HasMarkedLines { get; }

    /// <summary>The first lines that are neither blank nor comments.</summary>
    public List<TextLine> Sample { get; } = [];

    public LineReader Lines()
    {
        stream.Position = 0;
        var text = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 15, leaveOpen: true);
        return new LineReader(text, Comments, remarks);
    }
}

/// <summary>A line with its number, and the last comment between it and the line before.</summary>
internal sealed record TextLine(int Number, string Text, string? CommentAbove);
