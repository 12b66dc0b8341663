using System.Text;
using EBayes.Cli.Reading.Cells;
using EBayes.Cli.Reading.Files;

namespace EBayes.Cli.Reading.Rows;

/// <summary>A text file that can be read from its start any number of times, by one reader at a time.</summary>
internal sealed class TextFile
{
    private readonly Stream stream;
    private readonly Encoding encoding;
    private readonly Remarks remarks;
    private readonly bool hashNumbersRows;

    public TextFile(Stream stream, ReadOnlySpan<byte> head, Remarks remarks)
    {
        (this.stream, this.remarks) = (stream, remarks);
        encoding = FileKind.TextEncoding(head, remarks);
        hashNumbersRows = Comment.HashNumbersRows(encoding.GetString(head).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        LineReader lines = Lines();
        for (int size = 0; Sample.Count < Limits.SampleRows && size < Limits.SampleCharacters && lines.Next(); size += lines.Text.Length)
            Sample.Add(new TextLine(lines.Number, lines.Text.ToString(), lines.CommentAbove));
    }

    /// <summary>The first lines that are neither blank nor comments.</summary>
    public List<TextLine> Sample { get; } = [];

    public LineReader Lines()
    {
        stream.Position = 0;
        var text = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 15, leaveOpen: true);
        return new LineReader(text, hashNumbersRows, remarks);
    }
}

/// <summary>A line with its number, and the last comment between it and the line before.</summary>
internal sealed record TextLine(int Number, string Text, string? CommentAbove);
