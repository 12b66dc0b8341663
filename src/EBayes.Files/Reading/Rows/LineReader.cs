using EBayes.Files.Reading.Sources;
using EBayes.Words;

namespace EBayes.Files.Reading.Rows;

/// <summary>Gives the lines of a text that are neither blank nor comments, whatever ends them, without allocating.</summary>
internal sealed class LineReader(TextReader reader, Comments comments, Remarks remarks)
{
    private char[] buffer = new char[1 << 14];
    private int start, length, next, end;
    private bool afterReturn;

    public int Number { get; private set; }

    /// <summary>The line, which is valid until the next is read.</summary>
    public ReadOnlySpan<char> Text => buffer.AsSpan(start, length);

    /// <summary>The last comment between this line and the one before, if it is among the first lines.</summary>
    public string? CommentAbove { get; private set; }

    public bool Next()
    {
        CommentAbove = null;
        while (NextOfAnyKind())
        {
            Number++;
            if (length > 0 && char.IsAsciiDigit(buffer[start]))
                return true;
            if (Text is ['\uFEFF', ..])
                (start, length) = (start + 1, length - 1);

            // DOS ends a file with Ctrl-Z.
            ReadOnlySpan<char> content = Text.TrimStart().TrimEnd('\x1A');
            if (content.IsEmpty)
                continue;
            if (!comments.Starts(content))
                return true;
            comments.Note(Number, content);
            if (Number < Limits.SampleRows)
                CommentAbove = content.TrimStart("#%/ ").ToString();
        }

        return false;
    }

    private bool NextOfAnyKind()
    {
        while (true)
        {
            if (afterReturn && next < end)
                (next, afterReturn) = (buffer[next] == '\n' ? next + 1 : next, false);
            int found = buffer.AsSpan(next, end - next).IndexOfAny('\r', '\n');
            if ((found < 0 ? end - next : found) > Limits.LineLength)
                throw remarks.Error(Number + 1, $"the line has over {Figure.Count(Limits.LineLength)} characters, which is the limit.");
            if (found >= 0)
            {
                (start, length, afterReturn) = (next, found, buffer[next + found] == '\r');
                next += found + 1;
                return true;
            }

            if (!Fill())
            {
                (start, length, next) = (next, end - next, end);
                return length > 0;
            }
        }
    }

    private bool Fill()
    {
        buffer.AsSpan(next, end - next).CopyTo(buffer);
        (end, next) = (end - next, 0);
        if (end == buffer.Length)
            Array.Resize(ref buffer, 2 * end);
        int read = reader.Read(buffer.AsSpan(end));
        end += read;
        return read > 0;
    }
}
