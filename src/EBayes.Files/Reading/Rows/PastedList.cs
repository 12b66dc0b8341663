using EBayes.Files.Reading.Cells;

namespace EBayes.Files.Reading.Rows;

/// <summary>Times copied from a paper or a program, several to a line: <c>{12.5, 24.4, 58.2}</c>.</summary>
/// <param name="FirstLine">The line on which the list starts.</param>
/// <param name="CommasSeparate">False where commas stand inside the numbers, as in <c>12,5; 24,4</c>.</param>
internal sealed record PastedList(int FirstLine, bool CommasSeparate)
{
    private static readonly char[] Gaps = [' ', '\t', '\u00A0', ';', '&', '\\', '$'];

    /// <summary>The list that these lines are; null if they are better taken as rows of columns.</summary>
    public static PastedList? Find(List<TextLine> lines, bool onlyInBrackets)
    {
        int first = lines.FindIndex(line => new PastedList(line.Number, CommasSeparate: true).IsMostlyNumbers(line));
        if (first < 0)
            return null;
        lines = lines[first..];
        var list = new PastedList(lines[0].Number, CommasSeparate: false);
        List<string[]> rows = lines.ConvertAll(line => list.Entries(line.Number, line.Text));
        if (!rows.Exists(row => row.Length > 1)
            || rows.Exists(row => Array.Exists(row, entry => entry.Contains(',') && !NumberFormat.IsNumber(entry))))
        {
            list = list with { CommasSeparate = true };
            rows = lines.ConvertAll(line => list.Entries(line.Number, line.Text));
        }

        string opening = WithoutLabel(lines[0].Text);
        bool bracketed = opening is ['{' or '[' or '(', ..] or ['c', '(', ..];
        return bracketed || (!onlyInBrackets && IsRagged(rows)) ? list : null;
    }

    public string[] Entries(int line, string text)
    {
        text = line == FirstLine ? WithoutLabel(text) : text.Trim();

        // R starts each line of a printed vector with the index of its first entry: [12].
        if (text.StartsWith('[') && text.IndexOf("] ", StringComparison.Ordinal) is > 1 and var end && text[1..end].All(char.IsAsciiDigit))
            text = text[(end + 1)..];
        else if (line == FirstLine && text is ['{' or '[' or '(', ..] or ['c', '(', ..])
            text = text[(text[0] == 'c' ? 2 : 1)..];

        // A bracket that opens on the same line marks an entry, perhaps as censored, and must stay to be refused.
        text = text.TrimEnd('.', ';', ' ');
        if (text is [.., '}' or ']' or ')'] && !text.AsSpan().ContainsAny("{[("))
            text = text[..^1];
        string[] entries = text.Split(CommasSeparate ? [.. Gaps, ','] : Gaps);
        return [.. entries.Select(entry => entry.Trim(',')).Where(entry => entry is not ("" or "and"))];
    }

    /// <summary>Drops a name before the list, as in <c>Data:</c> or <c>x &lt;-</c>.</summary>
    private static string WithoutLabel(string text)
    {
        text = text.Replace("<-", "=").Trim();
        return text is [var letter, ..] && char.IsLetter(letter) ? text[(text.IndexOfAny([':', '=']) + 1)..].Trim() : text;
    }

    /// <summary>Whether the lines differ in length as wrapped text does, and not as a table with some cells missing.</summary>
    private static bool IsRagged(List<string[]> rows)
    {
        rows = rows.FindAll(row => Array.Exists(row, entry => NumberFormat.IsNumber(entry)));
        int widest = rows.Count == 0 ? 0 : rows.Max(row => row.Length);
        if (rows.Count == 1 || widest < 3)
            return rows.Count == 1 && widest > 1;
        bool HoldsCodes(int column) => rows.Count(row => column < row.Length) > 1
            && rows.TrueForAll(row => column >= row.Length || row[column] is "0" or "1" || !NumberFormat.IsNumber(row[column]));
        int shorter = rows.SkipLast(1).Count(row => row.Length < widest);
        return !Enumerable.Range(0, widest).Any(HoldsCodes) && !rows.TrueForAll(row => row[^1] is "0" or "1")
            && (shorter == 0 ? rows[^1].Length < widest : widest >= 5 || 4 * shorter >= rows.Count);
    }

    private bool IsMostlyNumbers(TextLine line)
    {
        string[] entries = Entries(line.Number, line.Text);
        int numbers = entries.Count(entry => NumberFormat.IsNumber(entry));
        bool labelled = WithoutLabel(line.Text).Length < line.Text.Trim().Length;
        return (2 * numbers > entries.Length && (numbers > 1 || !labelled))
            || (entries.Length == 0 && WithoutLabel(line.Text) is "{" or "[" or "(" or "c(");
    }
}
