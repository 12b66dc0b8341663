namespace EBayes.Generators.Emit.Text;

/// <summary>Writes indented lines that fit the page and end in LF on every system.</summary>
internal sealed class CodeWriter
{
    private const int Width = 140;
    private const string Return = "return ";

    private readonly List<string> lines = [];
    private int depth;
    private bool gapOwed;
    private bool atBlockStart = true;

    private string Indent => new(' ', 4 * depth);

    public void Line(string line)
    {
        if (gapOwed && !atBlockStart)
            lines.Add("");
        gapOwed = atBlockStart = false;
        lines.Add(Indent + line);
    }

    /// <summary>Asks for one blank line, which is dropped at either end of a block.</summary>
    public void Gap() => gapOwed = true;

    /// <summary>Writes a header and an opening brace; disposing the result closes the brace.</summary>
    public Scope Block(string header, string closing = "}")
    {
        Line(header);
        Line("{");
        depth++;
        atBlockStart = true;
        return new Scope(() => Close(closing));
    }

    /// <summary>Opens a method. If all that it does is return a value, it gets an expression body.</summary>
    public Scope Method(string header)
    {
        Scope block = Block(header);
        int brace = lines.Count - 1;
        return new Scope(() =>
        {
            block.Dispose();
            if (lines.Count == brace + 3 && lines[brace + 1].TrimStart() is var only && only.StartsWith(Return, StringComparison.Ordinal))
            {
                lines[brace - 1] += " => " + only[Return.Length..];
                lines.RemoveRange(brace, 3);
            }
        });
    }

    /// <summary>Writes one element of a doc comment from plain text, escaped and wrapped.</summary>
    public void Doc(string element, params string[] paragraphs)
    {
        const string Slashes = "/// ";
        int room = Width - Indent.Length - Slashes.Length;
        (string open, string close) = ($"<{element}>", $"</{element.Split(' ')[0]}>");
        List<string> text = [.. paragraphs.SelectMany(paragraph => LineBreaks.InProse(Escape(paragraph), room))];
        string[] all = text is [var only] && (open + only + close).Length <= room ? [open + only + close] : [open, .. text, close];
        foreach (string line in all)
            Line(Slashes + line);
    }

    public override string ToString() =>
        string.Concat(lines.SelectMany(line => LineBreaks.InCode(line, Width)).Select(line => line + "\n"));

    private static string Escape(string plain) => plain.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    private void Close(string closing)
    {
        depth--;
        gapOwed = false;
        Line(closing);
        Gap();
    }

    internal readonly struct Scope(Action close) : IDisposable
    {
        public void Dispose() => close();
    }
}
