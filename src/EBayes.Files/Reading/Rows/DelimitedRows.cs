using EBayes.Files.Reading.Sources;
using Sylvan.Data.Csv;

namespace EBayes.Files.Reading.Rows;

/// <summary>The rows of CSV and its kin.</summary>
internal sealed class DelimitedRows(LineReader lines, char delimiter, Remarks remarks) : RowReader
{
    private readonly Queue<int> lineNumbers = new();
    private CsvDataReader? csv;
    private int lastLine;

    public override int LastLine => lastLine;

    public override bool Next()
    {
        try
        {
            // The lax style lets a quote inside a cell, as in 6" pipe, stand for itself. Comments are gone by now.
            csv ??= CsvDataReader.Create(new Feed(lines, lineNumbers), new CsvDataReaderOptions
            {
                HasHeaders = false,
                Delimiter = delimiter,
                CsvStyle = CsvStyle.Lax,
                Comment = '\n',
                MaxBufferSize = 2 * Limits.LineLength,
            });
            if (!csv.Read())
                return false;
        }
        catch (CsvFormatException)
        {
            throw UnclosedQuote(lineNumbers.TryPeek(out int line) ? line : lastLine);
        }

        Count = csv.RowFieldCount;
        Line = lastLine = lineNumbers.Dequeue();
        ReadOnlySpan<char> record = csv.GetRawRecordSpan();
        int breaks = record[..^1].Count('\n');
        if (breaks > 0 && record.Count('"') % 2 == 1)
            throw UnclosedQuote(Line);
        for (; breaks > 0; breaks--)
            lastLine = lineNumbers.Dequeue();
        return true;
    }

    protected override ReadOnlySpan<char> Cell(int column) => csv!.GetFieldSpan(column);

    private EBayesException UnclosedQuote(int line) =>
        remarks.Error(line, "a quote opens a cell and is never closed. Close it or remove it.");

    /// <summary>Hands the parser each line with one kind of line end, and notes the line's number.</summary>
    private sealed class Feed(LineReader lines, Queue<int> lineNumbers) : TextReader
    {
        /// <summary>How much of the current line has been handed over; −1 between lines.</summary>
        private int given = -1;

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            int written = 0;
            while (written < buffer.Length && (given >= 0 || lines.Next()))
            {
                if (given < 0)
                {
                    lineNumbers.Enqueue(lines.Number);
                    given = 0;
                }

                ReadOnlySpan<char> rest = lines.Text[given..];
                int taken = Math.Min(rest.Length, buffer.Length - written);
                rest[..taken].CopyTo(buffer[written..]);
                (written, given) = (written + taken, given + taken);
                if (written < buffer.Length)
                    (buffer[written++], given) = ('\n', -1);
            }

            return written;
        }
    }
}
