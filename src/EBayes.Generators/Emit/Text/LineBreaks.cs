namespace EBayes.Generators.Emit.Text;

/// <summary>Breaks what is too long for one line.</summary>
internal static class LineBreaks
{
    /// <summary>The places to break code, best first. Any of them is better than one inside a further bracket.</summary>
    private enum Place
    {
        AfterArrow,
        AfterBracket,
        AfterComma,
        BeforeTerm,
        BeforeFactor,
        InString,
    }

    public static IEnumerable<string> InProse(string paragraph, int width)
    {
        string line = "";
        foreach (string word in paragraph.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && line.Length + word.Length >= width)
            {
                yield return line;
                line = "";
            }

            line += line.Length == 0 ? word : " " + word;
        }

        yield return line;
    }

    /// <summary>Breaks one line of C# where its structure is loosest, and indents the rest.</summary>
    public static IEnumerable<string> InCode(string line, int width)
    {
        string indent = new(' ', line.Length - line.TrimStart().Length + 4);
        while (line.Length > width && Best(line, width, indent.Length) is var (at, place))
        {
            yield return place == Place.InString ? line[..at] + "\" +" : line[..at].TrimEnd();
            line = indent + (place == Place.InString ? "\"" + line[at..] : line[at..].TrimStart());
        }

        yield return line;
    }

    /// <summary>A break must let the rest fit, or else fill half of the line.</summary>
    private static (int At, Place Place)? Best(string line, int width, int indent) => Places(line)
        .TakeWhile(found => found.At + (found.Place == Place.InString ? "\" +".Length : 0) <= width)
        .Where(found => found.At > indent + 1 && (indent + line.Length - found.At <= width || 2 * found.At >= width))
        .OrderBy(found => found.Place == Place.InString).ThenBy(found => found.Depth).ThenBy(found => found.Place)
        .ThenByDescending(found => found.At)
        .Select(found => ((int, Place)?)(found.At, found.Place))
        .FirstOrDefault();

    private static IEnumerable<(int At, Place Place, int Depth)> Places(string line)
    {
        int depth = 0;
        bool inString = false;
        for (int i = 0; i < line.Length - 2; i++)
        {
            char letter = line[i];
            if (letter == '"')
                inString = !inString;
            else if (inString && letter == '\\')
                i++;
            else if (!inString && letter == '/' && line[i + 1] == '/')
                yield break;
            else if (!inString)
                depth += letter is '(' or '[' or '{' ? 1 : letter is ')' or ']' or '}' ? -1 : 0;

            if ((inString ? letter == ' ' ? Place.InString : null : PlaceAfter(line, i)) is { } place)
                yield return (i + 1, place, depth);
        }
    }

    private static Place? PlaceAfter(string line, int i) => (i > 0 ? line[i - 1] : ' ', line[i], line[i + 1], line[i + 2]) switch
    {
        ('=', '>', ' ', _) or (' ' or '+', '=', ' ', _) => Place.AfterArrow,
        (not (' ' or '('), '(', not ')', _) => Place.AfterBracket,
        (_, ',', ' ', _) => Place.AfterComma,
        (_, ' ', '+' or '-', ' ') => Place.BeforeTerm,
        (_, ' ', '*' or '/', ' ') => Place.BeforeFactor,
        _ => null,
    };
}
