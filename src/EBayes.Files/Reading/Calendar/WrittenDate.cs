using System.Globalization;
using EBayes.Files.Reading.Cells;

namespace EBayes.Files.Reading.Calendar;

/// <summary>A date as a cell spells it, which may leave the order of day and month open. Reading one allocates nothing.</summary>
/// <param name="DayFirst">The moment if the day comes before the month; null if there is no such date.</param>
/// <param name="MonthFirst">The moment if the month comes first. A date that leaves no doubt is the same in both.</param>
internal readonly record struct WrittenDate(DateTime? DayFirst, DateTime? MonthFirst)
{
    public const string Advice = "Write it as 2024-06-30, 30/06/2024, 06/30/2024 or 30 Jun 2024, with or without a time such as 14:05.";

    private static readonly string[] Offsets = [@"hh\:mm", "hhmm", "hh"];

    /// <summary>Whether its day and month are numbers before the year.</summary>
    public bool NeedsOrder { get; private init; }

    public bool HasShortYear { get; private init; }

    /// <summary>Whether it is a spreadsheet's number for a day, such as 44621.</summary>
    public bool IsDayNumber { get; private init; }

    /// <summary>True if it is a date only with the day first, false if only with the month first, and otherwise null.</summary>
    public bool? ShowsDayFirst => DayFirst is null ? false : MonthFirst is null ? true : null;

    public static WrittenDate? Parse(ReadOnlySpan<char> cell)
    {
        if ((NumberFormat.Point.TryParse(cell, out double number) || NumberFormat.Comma.TryParse(cell, out number)) && !cell.Contains(' '))
            return OfNumber(number);

        Span<Field> fields = stackalloc Field[3];
        for (int found = 0; found < fields.Length;)
        {
            cell = cell.TrimStart(" \u00A0-/.,年月");
            int length = 0;
            bool isDigits = cell is [>= '0' and <= '9', ..];
            while (length < cell.Length && (isDigits ? char.IsAsciiDigit(cell[length]) : char.IsAsciiLetter(cell[length])))
                length++;
            ReadOnlySpan<char> word = cell[..length];
            cell = cell[length..];
            if (isDigits && length <= 4)
                fields[found++] = new(int.Parse(word, CultureInfo.InvariantCulture), length);
            else if (Months.Number(word) is > 0 and var month)
                fields[found++] = new(month, Digits: 0);
            else if (!Months.IsWeekday(word) && word is not ("st" or "nd" or "rd" or "th" or "of"))
                return null;
        }

        WrittenDate date = Clock(cell) is { } clock ? Of(fields[0], fields[1], fields[2], clock) : default;
        return (date.DayFirst ?? date.MonthFirst) is null ? null : date;
    }

    public DateTime? In(bool isDayFirst) => isDayFirst ? DayFirst : MonthFirst;

    private static WrittenDate Of(Field first, Field second, Field third, TimeSpan clock)
    {
        DateTime? On(Field year, Field month, Field day) => year.Digits is 2 or 4 && month.Digits <= 2 && day.Digits is 1 or 2
            ? Day(year.Digits == 2 ? Months.FullYear(year.Value) : year.Value, month.Value, day.Value) + clock
            : null;

        WrittenDate date = first.Digits == 4 ? Certain(On(first, second, third))
            : first.Digits == 0 ? Certain(On(third, first, second))
            : second.Digits == 0 ? Certain(On(third, second, first))
            : new(On(third, second, first), On(third, first, second)) { NeedsOrder = true };
        return date with { HasShortYear = first.Digits != 4 && third.Digits == 2 };
    }

    /// <summary>20220301, or a spreadsheet's day from 1954 to 2119. Other numbers are more likely to be times.</summary>
    private static WrittenDate? OfNumber(double number) =>
        number is >= 20_000 and < 80_000 ? Certain(DateTime.FromOADate(number)) with { IsDayNumber = true }
        : number is > 18e6 and < 22e6 && double.IsInteger(number) && (int)number is var digits
            && Day(digits / 10_000, digits / 100 % 100, digits % 100) is { } day ? Certain(day)
        : null;

    private static WrittenDate Certain(DateTime? moment) => new(moment, moment);

    private static DateTime? Day(int year, int month, int day) =>
        year is > 1 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;

    /// <summary>The time after a date, less any offset from UTC; null if the text is something else.</summary>
    private static TimeSpan? Clock(ReadOnlySpan<char> text)
    {
        text = text.TrimStart("日.,: \u00A0T");
        text = text.EndsWith("UTC") || text.EndsWith("GMT") ? text[..^3] : text.TrimEnd('Z');
        TimeSpan offset = default;
        if (text.LastIndexOfAny('+', '-') is > 0 and var sign)
        {
            if (!TimeSpan.TryParseExact(text[(sign + 1)..], Offsets, CultureInfo.InvariantCulture, out offset))
                return null;
            offset *= text[sign] == '+' ? 1 : -1;
            text = text[..sign];
        }

        return text.IsWhiteSpace() ? TimeSpan.Zero
            : text.Contains(':') && TimeOnly.TryParse(text, CultureInfo.InvariantCulture, out TimeOnly time) ? time.ToTimeSpan() - offset
            : null;
    }

    /// <summary>A number of so many digits, or with none the number of a month's name.</summary>
    private readonly record struct Field(int Value, int Digits);
}
