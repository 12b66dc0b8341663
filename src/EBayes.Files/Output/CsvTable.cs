namespace EBayes.Files.Output;

/// <summary>A table as CSV: the headers and the rows, and nothing else.</summary>
internal static class CsvTable
{
    public static void Write(TextWriter output, Table table)
    {
        output.WriteLine(string.Join(',', table.Headers.Select(Escape.Csv)));
        foreach (IReadOnlyList<Cell> row in table.Rows)
            output.WriteLine(string.Join(',', row.Select(Field)));
    }

    private static string Field(Cell cell) => cell.IsNumber && !cell.Text.Contains(',') ? cell.Text : Escape.Csv(cell.Text);
}
