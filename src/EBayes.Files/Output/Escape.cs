using System.Globalization;
using System.Text;
using EBayes.Generators.Algebra;

namespace EBayes.Files.Output;

/// <summary>Keeps text as text in each format.</summary>
internal static class Escape
{
    /// <summary>One line, without the control characters that would steer a terminal or reverse the text.</summary>
    public static string Plain(string text) => Replace(text, letter =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? " " : null);

    /// <summary>A field that a spreadsheet will not run as a formula.</summary>
    public static string Csv(string text)
    {
        text = Plain(text);
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = $"'{text}";
        return text.Any(letter => letter is ',' or ';' or '"') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    public static string Html(string text) => Replace(Plain(text), letter => letter switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        '"' => "&quot;",
        _ => null,
    });

    public static string Markdown(string text)
    {
        text = Replace(Plain(text), letter => letter switch
        {
            '<' => "&lt;",
            '>' => "&gt;",
            '&' => "&amp;",
            '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '#' or '~' or '$' => $"\\{letter}",
            _ => null,
        });
        return text is ['-' or '+', ' ', ..] ? $"\\{text}" : text;
    }

    /// <summary>Text that pdflatex sets with no package. A letter that it lacks is shown by its code.</summary>
    public static string Latex(string text) => Replace(Plain(text), letter => letter switch
    {
        '\\' => @"\textbackslash{}",
        '{' or '}' or '$' or '&' or '#' or '%' or '_' => $"\\{letter}",
        '^' => @"\textasciicircum{}",
        '~' => @"\textasciitilde{}",
        '[' or ']' or '*' => $"{{{letter}}}",
        '<' or '>' or '|' => $"${letter}$",
        '-' when text.Contains("--", StringComparison.Ordinal) => "-{}",
        '−' => "$-$",
        '≤' => @"$\le$",
        '≥' => @"$\ge$",
        '≠' => @"$\ne$",
        '≈' => @"$\approx$",
        '∞' => @"$\infty$",
        '∂' => @"$\partial$",
        'ℓ' => @"$\ell$",
        '·' => @"$\cdot$",
        '√' => @"$\surd$",
        '→' => @"$\to$",
        'Ð' or 'ð' or 'Þ' or 'þ' or '«' or '»' => Code(letter),
        _ when letter <= 'ÿ' || "ıłŁšŠžčşğ–—‘’“”…†".Contains(letter) => null,
        _ => LatexPrinter.Greek(letter) is { } greek ? $"${greek}$" : Code(letter),
    });

    private static string Code(char letter) => string.Create(CultureInfo.InvariantCulture, $"(U+{(int)letter:X4})");

    private static string Replace(string text, Func<char, string?> replacement)
    {
        var result = new StringBuilder(text.Length);
        foreach (char letter in text)
            _ = replacement(letter) is { } other ? result.Append(other) : result.Append(letter);
        return result.ToString();
    }
}
