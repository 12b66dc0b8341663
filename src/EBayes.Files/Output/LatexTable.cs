using System.Text.RegularExpressions;

namespace EBayes.Files.Output;

/// <summary>A table to paste into a LaTeX document that loads booktabs.</summary>
internal static partial class LatexTable
{
    public static void Write(TextWriter output, Table table)
    {
        output.WriteLine(@"\begin{table}[htbp]");
        output.WriteLine(@"\centering");
        if (table.Title is { } title)
            output.WriteLine($@"\caption{{{Escape.Latex(title)}}}");
        string alignments = string.Concat(table.Headers.Select((_, column) => table.IsNumeric(column) ? 'r' : 'l'));
        output.WriteLine($@"\begin{{tabular}}{{{alignments}}}");
        output.WriteLine(@"\toprule");
        WriteRow(output, table.Headers.Select(Stack));
        output.WriteLine(@"\midrule");
        foreach (IReadOnlyList<Cell> row in table.Rows)
            WriteRow(output, row.Select(Set));
        output.WriteLine(@"\bottomrule");
        output.WriteLine(@"\end{tabular}");
        foreach (string paragraph in table.Preamble.Concat(table.Notes))
            output.WriteLine($@"\par\smallskip{{\footnotesize\raggedright {Escape.Latex(paragraph)}\par}}");
        output.WriteLine(@"\end{table}");
    }

    private static void WriteRow(TextWriter output, IEnumerable<string> cells) => output.WriteLine($@"{string.Join(" & ", cells)} \\");

    /// <summary>A header keeps its line breaks, which the other formats show as spaces.</summary>
    private static string Stack(string header) =>
        header.Contains('\n') ? $@"\shortstack[r]{{{string.Join(@"\\", header.Split('\n').Select(Escape.Latex))}}}" : Escape.Latex(header);

    private static string Set(Cell cell)
    {
        string text = Escape.Latex(cell.Text);
        if (cell.IsNumber)
            text = Minus().Replace(Exponent().Replace(text, @"$$\times 10^{$1}$$"), "$$-$$").Replace("Inf", @"$\infty$");
        return cell.Bold ? $@"{{\bfseries\boldmath {text}}}" : text;
    }

    [GeneratedRegex(@"(?<=\d)e\+?(-?\d+)")]
    private static partial Regex Exponent();

    [GeneratedRegex(@"(?<![{$])-")]
    private static partial Regex Minus();
}
