using Spectre.Console;

namespace EBayes.Files.Output;

/// <summary>A table for a screen. In a pipe or a file it has no colour, and its rows are never wrapped.</summary>
internal static class TextTable
{
    private const int Unlimited = 100_000;
    private const int ParagraphWidth = 120;

    public static void Write(TextWriter output, Table table, int? width)
    {
        string[] before = table.Title is null ? [.. table.Preamble] : [table.Title, .. table.Preamble];
        WriteParagraphs(output, before, width);
        if (before.Length > 0)
            output.WriteLine();
        WriteGrid(output, table, width);
        if (table.Notes.Count > 0)
            output.WriteLine();
        WriteParagraphs(output, table.Notes, width);
    }

    private static void WriteGrid(TextWriter output, Table table, int? width)
    {
        var grid = new Spectre.Console.Table { Border = TableBorder.Simple };
        for (int column = 0; column < table.Headers.Count; column++)
        {
            bool numeric = table.IsNumeric(column);
            grid.AddColumn(new TableColumn(new Text(Escape.Plain(table.Headers[column])))
            {
                Alignment = numeric ? Justify.Right : Justify.Left,
                NoWrap = numeric,
            });
        }

        foreach (IReadOnlyList<Cell> row in table.Rows)
            grid.AddRow(row.Select(cell => new Text(Escape.Plain(cell.Text) + (cell.Bold ? "*" : ""))));

        var rendered = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Out = new AnsiConsoleOutput(rendered),
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Capabilities.Unicode = true;

        // Squeezed below the width of its longest words, a table would break figures in two; it is better left to overflow.
        console.Profile.Width = width is { } screen && screen >= NarrowestWidth(table) ? screen : Unlimited;
        console.Write(grid);
        foreach (string line in rendered.ToString().Split('\n'))
        {
            if (line.TrimEnd() is { Length: > 0 } text)
                output.WriteLine(text);
        }
    }

    /// <summary>The width at which only columns of prose need to wrap.</summary>
    private static int NarrowestWidth(Table table)
    {
        const int Margins = 3, Prose = 40;
        static int Needs(string text) => text.Contains(' ') ? Math.Min(text.Length, Prose) : text.Length;
        return 1 + table.Headers.Select((header, i) => Margins + table.Rows.Select(row => row[i].Text).Append(header).Max(Needs)).Sum();
    }

    private static void WriteParagraphs(TextWriter output, IReadOnlyList<string> paragraphs, int? width)
    {
        int limit = width is { } screen ? Math.Min(screen - 1, ParagraphWidth) : Unlimited;
        foreach (string paragraph in paragraphs)
            Paragraph.Write(output, paragraph, limit, "", "  ");
    }
}
