using System.Globalization;

namespace EBayes.Files.Reading.Calendar;

/// <summary>The English names of months and weekdays, in full or cut to three letters or more.</summary>
internal static class Months
{
    private static readonly string[] Names = DateTimeFormatInfo.InvariantInfo.MonthNames;
    private static readonly string[] Weekdays = DateTimeFormatInfo.InvariantInfo.DayNames;

    /// <summary>The month's number from 1; 0 if the word names none.</summary>
    public static int Number(ReadOnlySpan<char> word) => 1 + IndexOf(word, Names);

    public static bool IsWeekday(ReadOnlySpan<char> word) => IndexOf(word, Weekdays) >= 0;

    /// <summary>The year for two digits, from 1969 to 2068 as POSIX has it, so that no reading depends on today's date.</summary>
    public static int FullYear(int digits) => digits + (digits < 69 ? 2000 : 1900);

    private static int IndexOf(ReadOnlySpan<char> word, string[] names)
    {
        for (int i = 0; i < names.Length && word.Length >= 3; i++)
        {
            if (names[i].AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
                return i;
        }

        return -1;
    }
}
