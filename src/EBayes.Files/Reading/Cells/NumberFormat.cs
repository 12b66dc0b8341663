using System.Globalization;

namespace EBayes.Files.Reading.Cells;

/// <summary>How a file writes its numbers.</summary>
/// <param name="DecimalMark">A point or a comma.</param>
/// <param name="Grouped">Whether the other of the two may separate thousands. A space or an apostrophe always may.</param>
internal sealed record NumberFormat(char DecimalMark, bool Grouped)
{
    private const int LongestNumber = 128;

    private static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static NumberFormat Point { get; } = new('.', Grouped: true);

    public static NumberFormat Comma { get; } = new(',', Grouped: true);

    /// <summary>Whether the cell is a time in either format, with or without a mark of censoring.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) =>
        Point.TryParseTime(cell, out _, out _) || Comma.TryParseTime(cell, out _, out _);

    public static bool IsInfinity(ReadOnlySpan<char> cell) => cell.TrimStart("+-−") is var word
        && (word is "∞" || word.Equals("inf", StringComparison.OrdinalIgnoreCase)
            || word.Equals("infinity", StringComparison.OrdinalIgnoreCase));

    /// <summary>Reads a time that may be marked as censored: 500+ or &gt;500, or &lt;0.006.</summary>
    public bool TryParseTime(ReadOnlySpan<char> cell, out double time, out Fate? marked) =>
        TryParse(WithoutMark(cell, out marked), out time);

    /// <summary>A time without its mark of censoring, and what the mark says.</summary>
    public static ReadOnlySpan<char> WithoutMark(ReadOnlySpan<char> cell, out Fate? marked)
    {
        (marked, Range number) = cell switch
        {
            [.., '+'] => (Fate.Running, ..^1),
            ['>', '=', ..] => (Fate.Running, 2..),
            ['>' or '≥', ..] => (Fate.Running, 1..),
            ['<', '=', ..] => (Fate.FailedBefore, 2..),
            ['<' or '≤', ..] => (Fate.FailedBefore, 1..),
            _ => ((Fate?)null, ..),
        };
        return marked is null ? cell : cell[number].Trim();
    }

    /// <summary>Reads a finite number, correctly rounded.</summary>
    public bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        long digits = 0;
        int mark = -1, signs = text is ['-', ..] ? 1 : 0;
        for (int i = signs; i < text.Length; i++)
        {
            if (text[i] is >= '0' and <= '9')
                digits = unchecked(10 * digits + (text[i] - '0'));
            else if (text[i] == DecimalMark && mark < 0)
                mark = i;
            else
                return TryParseDecorated(text, out value);
        }

        // Up to 15 digits and their power of ten are both exact, so one division rounds correctly.
        if (text.Length - signs - (mark < 0 ? 0 : 1) is < 1 or > 15)
            return DecimalMark == '.' ? TryParsePlain(text, out value) : TryParseDecorated(text, out value);
        double size = mark < 0 ? digits : digits / PowersOfTen[text.Length - 1 - mark];
        value = signs == 0 ? size : -size;
        return true;
    }

    /// <summary>What to do about a cell that is a number only with the other decimal mark; null for any other.</summary>
    public string? AdviceOn(ReadOnlySpan<char> cell) => Point.TryParse(cell, out _) || Comma.TryParse(cell, out _)
        ? $"The file is read with a decimal {(DecimalMark == '.' ? "point" : "comma")}; correct the cell, "
            + "or say --decimal point or --decimal comma."
        : null;

    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>Reads a number with a sign, an exponent or separators between thousands.</summary>
    private bool TryParseDecorated(ReadOnlySpan<char> text, out double value)
    {
        value = double.NaN;
        if (text.Length > LongestNumber)
            return false;
        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        for (int i = 0; i < text.Length; i++)
        {
            // Full-width digits and signs are ASCII moved up by a constant.
            char letter = text[i] is >= '！' and <= '～' ? (char)(text[i] - '！' + '!') : text[i];
            if (char.IsAsciiDigit(letter) || letter is '+' or '-' or 'e' or 'E')
                plain[length++] = letter;
            else if (letter == DecimalMark)
                plain[length++] = '.';
            else if (letter == '−')
                plain[length++] = '-';
            else if (!SeparatesThousands(letter, plain[..length], i == length, text[(i + 1)..]))
                return false;
        }

        return TryParsePlain(plain[..length], out value);
    }

    /// <summary>A separator has one to three digits before the first, and exactly three after each.</summary>
    private bool SeparatesThousands(char letter, ReadOnlySpan<char> before, bool isFirst, ReadOnlySpan<char> after)
    {
        before = before.TrimStart("+-");
        int run = after.IndexOfAnyExceptInRange('0', '9');
        return (letter is ' ' or '\u00A0' or '\u2009' or '\u202F' or '\'' or '’' || (Grouped && letter is '.' or ','))
            && before is [not '0', ..] && !before.ContainsAnyExceptInRange('0', '9') && (!isFirst || before.Length <= 3)
            && (run < 0 ? after.Length : run) == 3;
    }
}
