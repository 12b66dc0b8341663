namespace EBayes.Files.Output;

/// <summary>A table in GitHub's Markdown.</summary>
internal static class MarkdownTable
{
    public static void Write(TextWriter output, Table table)
    {
        if (table.Title is { } title)
            output.WriteLine($"### {Escape.Markdown(title)}\n");
        foreach (string paragraph in table.Preamble)
            output.WriteLine($"{Escape.Markdown(paragraph)}\n");
        WriteRow(output, table.Headers.Select(Escape.Markdown));
        WriteRow(output, table.Headers.Select((_, column) => table.IsNumeric(column) ? "---:" : "---"));
        foreach (IReadOnlyList<Cell> row in table.Rows)
            WriteRow(output, row.Select(cell => cell.Bold ? $"**{Escape.Markdown(cell.Text)}**" : Escape.Markdown(cell.Text)));
        foreach (string note in table.Notes)
            output.WriteLine($"\n{Escape.Markdown(note)}");
    }

    private static void WriteRow(TextWriter output, IEnumerable<string> cells) => output.WriteLine($"| {string.Join(" | ", cells)} |");
}
