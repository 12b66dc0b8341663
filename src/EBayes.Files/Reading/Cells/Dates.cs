using System.Globalization;

namespace EBayes.Files.Reading.Cells;

/// <summary>The cells of a column of dates that say whether something has happened to a unit.</summary>
internal static class Dates
{
    private const int FirstYearOfNever = 2099;

    /// <summary>Whether the cell is missing, or is what a database writes for "never", such as 9999-12-31 or 1900-01-01.</summary>
    public static bool IsAbsent(ReadOnlySpan<char> cell)
    {
        if (Missing.Is(cell) || cell is "0" or "2958465" or "99991231" or "99999999" or "00000000" or "19000101")
            return true;
        if (!cell.ContainsAnyInRange('0', '9'))
            return StatusWords.Meaning(StatusWords.Normalise(cell), Fate.Running) == Fate.Running;

        (int year, int others, int fields) = (-1, 0, 0);
        for (; fields < 3 && cell.IndexOfAnyInRange('0', '9') is >= 0 and var start; fields++)
        {
            int length = cell[start..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : cell.Length - start;
            if (length > 4)
                return false;
            int number = int.Parse(cell.Slice(start, length), CultureInfo.InvariantCulture);
            (year, others) = length == 4 && year < 0 ? (number, others) : (year, others + number);
            cell = cell[(start + length)..];
        }

        // Calendars start on 1 January of these years, or on 30 or 31 December 1899.
        return fields > 1 && (year is 0 or 1 or >= FirstYearOfNever || (year is 1753 or 1900 or 1970 && fields == 3 && others <= 2)
            || (year == 1899 && others >= 42));
    }

    /// <summary>Whether it is a spreadsheet's number for a day from 1982 to 2050, or a date such as 20220301.</summary>
    public static bool IsDayNumber(string cell) => double.TryParse(cell, CultureInfo.InvariantCulture, out double number)
        && (number is >= 30_000 and <= 55_000
            || (number is > 19e6 and < 21e6 && DateOnly.TryParseExact($"{(int)number}", "yyyyMMdd", out _)));
}
