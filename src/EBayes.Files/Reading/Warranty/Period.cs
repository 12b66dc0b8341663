using System.Globalization;
using System.Text.RegularExpressions;
using EBayes.Files.Reading.Calendar;

namespace EBayes.Files.Reading.Warranty;

/// <summary>What a period's label is counted in.</summary>
internal enum PeriodUnit
{
    /// <summary>A bare count, as in 3, 2021 or "Week 3".</summary>
    Number,

    /// <summary>Months since the year 0, as in 2010-07, Jul-10 or 2010 Q3.</summary>
    Month,

    /// <summary>A month's name with no year, from 0 to 11.</summary>
    MonthOfYear,

    /// <summary>Days since the year 1.</summary>
    Day,
}

/// <summary>The label of a row or a column of a warranty chart.</summary>
/// <param name="Unit">What it is counted in.</param>
/// <param name="Ordinal">The count.</param>
/// <param name="Prefix">The text before a bare count, or Q for a quarter.</param>
internal readonly partial record struct Period(PeriodUnit Unit, int Ordinal, string Prefix = "")
{
    private const int LongestLabel = 40;

    /// <summary>The same period in months, if it is a date.</summary>
    public Period InMonths => Unit == PeriodUnit.Day && DateOnly.FromDayNumber(Ordinal) is var day ? Month(day.Year, day.Month) : this;

    public static Period? Parse(string cell, bool isDayFirst)
    {
        if (cell.Length is 0 or > LongestLabel)
            return null;
        if (WrittenDate.Parse(cell) is { } date)
            return date.In(isDayFirst) is { } day ? new(PeriodUnit.Day, DateOnly.FromDateTime(day).DayNumber) : null;
        if (MonthOrQuarter().Match(cell) is { Success: true } match)
        {
            int? Part(string name) => match.Groups[name].Success ? int.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : null;
            int month = Part("month") ?? 3 * Part("quarter") - 2 ?? Months.Number(match.Groups["name"].Value);
            if (month is >= 1 and <= 12)
            {
                return Part("year") is not { } year ? new(PeriodUnit.MonthOfYear, month - 1)
                    : Month(year < 100 ? Months.FullYear(year) : year, month) with { Prefix = Part("quarter") is null ? "" : "Q" };
            }
        }

        return Numbered().Match(cell) is { Success: true } counted
            ? new(PeriodUnit.Number, int.Parse(counted.Groups[2].Value, CultureInfo.InvariantCulture), counted.Groups[1].Value)
            : null;
    }

    private static Period Month(int year, int month) => new(PeriodUnit.Month, 12 * year + month - 1);

    [GeneratedRegex(@"(?i)^((?<year>(19|20)[0-9]{2})([-/. m](?<month>[0-9]{1,2})|(?<month>[0-9]{2})|[-/ ]?q(?<quarter>[1-4])"
        + @"|[-/ ]?(?<name>[a-z]{3,9}))|(?<month>[0-9]{1,2})[-/.](?<year>[0-9]{4})|(?<name>[a-z]{3,9})\.?"
        + @"|(q(?<quarter>[1-4])|(?<name>[a-z]{3,9}))[-/.,' ]*(?<year>[0-9]{4}|[0-9]{2}))$")]
    private static partial Regex MonthOrQuarter();

    [GeneratedRegex(@"(?i)^((?:period|day|week|wk|month|mo|quarter|year|[pdwmqy])[ _]?)?([0-9]{1,4})(?:\.0)?$")]
    private static partial Regex Numbered();
}
