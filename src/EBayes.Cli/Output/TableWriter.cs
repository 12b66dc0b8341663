namespace EBayes.Cli.Output;

/// <summary>Writes tables in any format but JSON, whose shape each command chooses.</summary>
internal static class TableWriter
{
    public static void Write(this Terminal terminal, Format format, params IReadOnlyList<Table> tables) =>
        Write(terminal.Output, format, tables, terminal.Width);

    /// <summary>Writes the tables with a blank line between them. The width is that of a screen, if they go to one.</summary>
    public static void Write(TextWriter output, Format format, IReadOnlyList<Table> tables, int? width = null)
    {
        for (int i = 0; i < tables.Count; i++)
        {
            if (i > 0)
                output.WriteLine();
            Action<TextWriter, Table> write = format switch
            {
                Format.Table => (writer, table) => TextTable.Write(writer, table, width),
                Format.Csv => CsvTable.Write,
                Format.Markdown => MarkdownTable.Write,
                Format.Latex => LatexTable.Write,
                _ => throw new ArgumentOutOfRangeException(nameof(format)),
            };
            write(output, tables[i]);
        }
    }
}
