namespace EBayes.Files.Output;

/// <summary>Plain text on a screen, wrapped between words.</summary>
internal static class Paragraph
{
    /// <summary>Wider than any indent, so that every line takes some of the text.</summary>
    private const int LeastWidth = 20;

    public static void Write(TextWriter output, string text, int width, string indent, string hangingIndent)
    {
        width = Math.Max(width, LeastWidth);
        string rest = indent + Escape.Plain(text);
        while (rest.Length > width && Break(rest, width, hangingIndent.Length) is > 0 and var space)
        {
            output.WriteLine(rest[..space].TrimEnd());
            rest = hangingIndent + rest[space..].TrimStart();
        }

        output.WriteLine(rest.TrimEnd());
    }

    /// <summary>The last space within the width, or else the one after a word that is too long for it; −1 if there is none.</summary>
    private static int Break(string line, int width, int indent) =>
        line.LastIndexOf(' ', width) is var space && space > indent ? space : line.IndexOf(' ', width);
}
