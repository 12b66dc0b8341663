using static System.FormattableString;

namespace EBayes.Generators.Algebra;

/// <summary>Lays an equation out for a page: a long sum runs over several lines, and a long term gives names to its parts.</summary>
internal sealed class LatexLines
{
    /// <summary>About as much plain text as fills a line once it is set.</summary>
    private const int MaxWidth = 110;

    private readonly List<Expr> parts = [];
    private readonly string letter;

    private LatexLines(string letter) => this.letter = letter;

    public static List<string> Of(string left, Expr right)
    {
        LatexLines layout = new("WVUZ".Select(letter => letter.ToString())
            .FirstOrDefault(letter => !right.Variables().Any(variable => variable.Name.StartsWith(letter, StringComparison.Ordinal)))
                ?? "Part");
        List<string> lines = [.. layout.Equation(left, right)];
        for (int i = 0; i < layout.parts.Count; i++)
        {
            lines.AddRange(layout.Equation(
                $@"\qquad\text{{{(i == 0 ? "where" : "and")} }}{LatexPrinter.Print(layout.Name(i))}", layout.parts[i]));
        }
        return lines;
    }

    private static int Width(Expr expr) => TextPrinter.Print(expr).Length;

    /// <summary>The largest sum or argument inside a term, or failing that its largest factor.</summary>
    private static Expr? LargestPart(Expr term) => term.Operands.Where(operand => operand.Size > 3)
        .OrderByDescending(Width).FirstOrDefault() switch
    {
        (Power or Call) and var wrapper => LargestPart(wrapper) ?? wrapper,
        var part => part,
    };

    private Variable Name(int index) => new(Invariant($"{letter}{index + 1}"));

    private IEnumerable<string> Equation(string left, Expr right)
    {
        while (right.AsTerms().Where(term => Width(term) > MaxWidth).Select(LargestPart).FirstOrDefault(part => part is not null)
            is { } part)
        {
            if (!parts.Contains(part))
                parts.Add(part);
            right = right.Substitute(part, Name(parts.IndexOf(part)));
        }

        List<List<Expr>> rows = [[]];
        foreach (Expr term in right.AsTerms().OrderBy(term => term.Coefficient() < 0))
        {
            if (rows[rows.Count - 1] is { Count: > 0 } row && row.Sum(Width) + 3 * row.Count + Width(term) > MaxWidth)
                rows.Add([]);
            rows[rows.Count - 1].Add(term);
        }

        return rows.Select(row => LatexPrinter.Print(row.Total()))
            .Select((text, i) => i == 0 ? $"{left} = {text}" : $@"\qquad\qquad{{}} {(text[0] == '-' ? "" : "+ ")}{text}");
    }
}
