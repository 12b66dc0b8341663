using System.Text;

namespace EBayes.Generators.Emit;

/// <summary>Writes indented lines that end in LF on every system.</summary>
internal sealed class CodeWriter
{
    private const int CommentWidth = 120;
    private readonly StringBuilder text = new();
    private int depth;
    private bool gapOwed;
    private bool atBlockStart = true;

    public void Line(string line)
    {
        if (gapOwed && !atBlockStart)
            text.Append('\n');
        gapOwed = atBlockStart = false;
        text.Append(' ', 4 * depth).Append(line).Append('\n');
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
        return new Scope(this, closing);
    }

    /// <summary>Writes one element of a doc comment from plain text, escaped and wrapped.</summary>
    public void Doc(string element, params string[] paragraphs)
    {
        string name = element.Split(' ')[0];
        List<string> lines = [.. paragraphs.Select(Escape).SelectMany(Wrap)];
        if (lines.Count == 1)
        {
            Line($"/// <{element}>{lines[0]}</{name}>");
            return;
        }

        Line($"/// <{element}>");
        lines.ForEach(line => Line("/// " + line));
        Line($"/// </{name}>");
    }

    public override string ToString() => text.ToString();

    private static string Escape(string plain) => plain.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    private static IEnumerable<string> Wrap(string paragraph)
    {
        string line = "";
        foreach (string word in paragraph.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && line.Length + word.Length >= CommentWidth)
            {
                yield return line;
                line = "";
            }

            line += line.Length == 0 ? word : " " + word;
        }

        yield return line;
    }

    internal readonly struct Scope(CodeWriter writer, string closing) : IDisposable
    {
        public void Dispose()
        {
            writer.depth--;
            writer.gapOwed = false;
            writer.Line(closing);
            writer.Gap();
        }
    }
}
