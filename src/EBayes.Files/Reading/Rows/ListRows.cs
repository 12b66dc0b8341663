namespace EBayes.Files.Reading.Rows;

/// <summary>The entries of a pasted list, each as a row of one cell.</summary>
internal sealed class ListRows(LineReader lines, PastedList list) : RowReader
{
    private readonly Queue<string> entries = new();
    private string entry = "";

    public override bool Next()
    {
        while (entries.Count == 0)
        {
            if (!lines.Next())
                return false;
            foreach (string each in lines.Number < list.FirstLine ? [] : list.Entries(lines.Number, lines.Text.ToString()))
                entries.Enqueue(each);
        }

        (Line, Count, entry) = (lines.Number, 1, entries.Dequeue());
        return true;
    }

    protected override ReadOnlySpan<char> Cell(int column) => entry;
}
