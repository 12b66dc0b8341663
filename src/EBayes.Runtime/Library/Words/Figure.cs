using System.Globalization;

namespace EBayes.Words;

/// <summary>Numbers as text, the same on every machine.</summary>
internal static class Figure
{
    public const int Digits = 6;

    /// <summary>
    /// A number to so many significant digits, trailing zeros included, with an exponent only if it is very large or small.
    /// </summary>
    public static string Rounded(double value, int digits = Digits)
    {
        if (value == 0 || !double.IsFinite(value))
            return Exact(value);
        string[] parts = value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture).Split('e');
        int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        return exponent is < -4 or > 8
            ? string.Create(CultureInfo.InvariantCulture, $"{parts[0]}e{exponent}")
            : value.ToString($"F{Math.Max(0, digits - 1 - exponent)}", CultureInfo.InvariantCulture);
    }

    /// <summary>The shortest text that reads back as the same number. Infinity is spelt as R and pandas read it.</summary>
    public static string Exact(double value) =>
        double.IsInfinity(value) ? value > 0 ? "Inf" : "-Inf" : value.ToString(CultureInfo.InvariantCulture).Replace('E', 'e');

    public static string Percent(double share) => $"{Exact(Math.Round(100 * share, 12))}%";

    /// <summary>A count with its thousands separated.</summary>
    public static string Count(double count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count with a noun that takes an s in the plural.</summary>
    public static string Count(double count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";
}
