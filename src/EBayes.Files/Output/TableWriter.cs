namespace EBayes.Files.Output;

/// <summary>Writes tables in any format but JSON, whose shape each command chooses.</summary>
internal static class TableWriter
{
    /// <summary>Writes the tables with a blank line between them. The width is that of a screen, if they go to one.</summary>
    public static void Write(TextWriter output, ReportFormat format, IReadOnlyList<Table> tables, int? width = null)
    {
        for (int i = 0; i < tables.Count; i++)
        {
            if (i > 0)
                output.WriteLine();
            Action<TextWriter, Table> write = format switch
            {
                ReportFormat.Table => (writer, table) => TextTable.Write(writer, table, width),
                ReportFormat.Csv => CsvTable.Write,
                ReportFormat.Markdown => MarkdownTable.Write,
                ReportFormat.Latex => LatexTable.Write,
                _ => throw new ArgumentOutOfRangeException(nameof(format)),
            };
            write(output, tables[i]);
        }
    }
}
