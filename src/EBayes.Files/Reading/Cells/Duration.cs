using System.Globalization;
using System.Text.RegularExpressions;

namespace EBayes.Files.Reading.Cells;

/// <summary>Cells that hold a duration or a date, and so are no plain numbers.</summary>
internal static partial class Duration
{
    public const string Echo = "Durations read as hours.";

    /// <summary>Reads 30:15:00 as 30.25 hours, with or without a mark of censoring. With one colon the unit would be a guess.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, out double hours)
    {
        hours = double.NaN;
        cell = NumberFormat.WithoutMark(cell, out _);
        if (!cell.Contains(':') || !HoursMinutesSeconds().IsMatch(cell))
            return false;
        static double Part(ReadOnlySpan<char> text) => double.Parse(text, CultureInfo.InvariantCulture);
        int colon = cell.IndexOf(':');
        hours = (3600 * Part(cell[..colon]) + 60 * Part(cell.Slice(colon + 1, 2)) + Part(cell[(colon + 4)..])) / 3600;
        return true;
    }

    /// <summary>Whether the cell has more hours than a time of day can, with or without its seconds.</summary>
    public static bool ExceedsDay(string cell) => (TryParse(cell, out double hours) || TryParse($"{cell}:00", out hours)) && hours > 24;

    public static bool IsDate(string cell) => Date().IsMatch(cell);

    [GeneratedRegex(@"^[0-9]{1,9}:[0-5][0-9]:[0-5][0-9](\.[0-9]+)?\z")]
    private static partial Regex HoursMinutesSeconds();

    [GeneratedRegex(@"^(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}[-/. ]*\p{L}{3,9}[-/., ]*\d{2,4}|\p{L}{3,9}\.? \d{1,2},? \d{4})")]
    private static partial Regex Date();
}
