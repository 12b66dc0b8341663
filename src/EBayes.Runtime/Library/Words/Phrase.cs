using System.Globalization;

namespace EBayes.Words;

/// <summary>A word taken apart: <c>name</c> or <c>name:arg,arg</c>.</summary>
internal sealed record Phrase(string Name, double[] Arguments)
{
    /// <summary>The word for a name with these arguments.</summary>
    public static string Write(string name, ReadOnlySpan<double> arguments) =>
        arguments.IsEmpty ? name : $"{name}:{string.Join(',', arguments.ToArray().Select(Figure.Exact))}";

    public static Phrase Parse(string text)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        return parts[0].Length == 0
            ? throw new EBayesException($"'{text}' has no name. A word is written name or name:number,number.")
            : new(parts[0], parts.Length == 1 ? [] : Array.ConvertAll(parts[1].Split(','), argument => Number(argument, text)));
    }

    /// <summary>Whether two words, or compounds of them, differ only in spelling, as <c>linex:1.5</c> and <c>LINEX:1.50</c> do.</summary>
    public static bool AreAlike(string first, string second)
    {
        static string[] Pieces(string text) =>
            [.. HyperpriorWords.Terms(text).SelectMany(term => term.Split([':', ',', '/', '~', '='], StringSplitOptions.TrimEntries))];
        static double? Value(string piece) =>
            double.TryParse(piece.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

        return Pieces(first).Length == Pieces(second).Length && Pieces(first).Zip(Pieces(second))
            .All(pair => Value(pair.First) == Value(pair.Second)
                && (Value(pair.First) is not null || Names.Match(pair.First, pair.Second)));
    }

    /// <summary>A finite number with a decimal point, whatever the machine's culture.</summary>
    public static double Number(string text) => Number(text, text);

    /// <summary>A whole number within bounds. It may be written as 1e6.</summary>
    public static long Whole(string text, long least, long most) =>
        long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole) && whole >= least && whole <= most
            ? whole
            : Whole(Number(text), least, most);

    public static long Whole(double value, long least, long most) =>
        double.IsInteger(value) && value >= least && value <= most && Math.Abs(value) < 1L << 53
            ? (long)value
            : throw new EBayesException(
                string.Create(CultureInfo.InvariantCulture, $"{value} must be a whole number from {least:N0} to {most:N0}."));

    private static double Number(string text, string whole)
    {
        if (double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value))
            return value;
        string where = text == whole ? "" : $" in '{whole}'";
        throw new EBayesException(string.IsNullOrWhiteSpace(text)
            ? $"a number is missing{where}."
            : $"'{text}'{where} is not a finite number. Write numbers like 1.5 or 2e-3.");
    }
}
