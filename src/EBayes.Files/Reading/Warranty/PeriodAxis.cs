using System.Globalization;
using EBayes.Results;

namespace EBayes.Files.Reading.Warranty;

/// <summary>The headings of a warranty chart's returns: periods that follow one another.</summary>
/// <param name="First">The first of them.</param>
/// <param name="Step">The length of each, in the unit of its label.</param>
/// <param name="Count">How many there are.</param>
/// <param name="IsDayFirst">The order in which their dates, if they are dates, follow one another.</param>
internal sealed record PeriodAxis(Period First, int Step, int Count, bool IsDayFirst)
{
    private const int Year = 12;

    public string Noun => (First.Unit, Step) switch
    {
        (PeriodUnit.Number, _) => First.Prefix.ToLowerInvariant() switch
        {
            ['d', ..] => "day",
            ['w', ..] => "week",
            ['m', ..] => "month",
            ['q', ..] => "quarter",
            ['y', ..] => "year",
            _ => First is { Prefix: "", Ordinal: > 1900 } ? "year" : "period",
        },
        (PeriodUnit.Day, 1) => "day",
        (PeriodUnit.Day, 7) => "week",
        (PeriodUnit.Day, _) => $"{Step}-day period",
        (_, 1) => "month",
        (_, 3) => "quarter",
        (_, Year) => "year",
        _ => $"{Step}-month period",
    };

    /// <summary>The longest run of two or more periods that these cells begin with; null if there is none.</summary>
    /// <remarks>01/07/2010 and 01/08/2010 could be days as well as months, and are taken for the longer.</remarks>
    public static PeriodAxis? Find(IEnumerable<string> cells, bool? isDayFirst) =>
        (from inMonths in (bool[])[true, false]
         from order in isDayFirst is { } given ? [given] : (bool[])[true, false]
         let periods = cells.Select(cell => Period.Parse(cell, order)).TakeWhile(period => period is not null)
         select Run([.. periods.OfType<Period>()], inMonths, order))
        .MaxBy(axis => axis?.Count ?? 0);

    /// <summary>The period that a label names, from 0 for the first heading; null if it names none of this kind.</summary>
    /// <param name="cell">The label.</param>
    /// <param name="earliest">Where labels have no year, the first period that it may name.</param>
    public int? IndexOf(string cell, int earliest)
    {
        Period? parsed = Period.Parse(cell, IsDayFirst);
        if ((First.Unit == PeriodUnit.Day ? parsed : parsed?.InMonths) is not { } period)
            return null;
        int distance = period.Ordinal - First.Ordinal;
        if ((First.Unit, period.Unit) is (PeriodUnit.MonthOfYear, PeriodUnit.Month or PeriodUnit.MonthOfYear)
            or (PeriodUnit.Month, PeriodUnit.MonthOfYear))
            distance = earliest * Step + InYear(distance - earliest * Step);
        else if (period.Unit != First.Unit)
            return null;
        return distance % Step == 0 ? distance / Step : null;
    }

    /// <summary>The label of a period, from 0 for the first heading.</summary>
    public string Label(int index)
    {
        int ordinal = First.Ordinal + index * Step;
        return First.Unit switch
        {
            PeriodUnit.Number => FormattableString.Invariant($"{First.Prefix}{ordinal}"),
            PeriodUnit.MonthOfYear => DateTimeFormatInfo.InvariantInfo.GetAbbreviatedMonthName(1 + InYear(ordinal)),
            PeriodUnit.Month when First.Prefix == "Q" => FormattableString.Invariant($"{ordinal / Year} Q{1 + ordinal % Year / 3}"),
            PeriodUnit.Month => FormattableString.Invariant($"{ordinal / Year}-{1 + ordinal % Year:00}"),
            _ => DateOnly.FromDayNumber(Math.Clamp(ordinal, 0, DateOnly.MaxValue.DayNumber)).ToString("O", CultureInfo.InvariantCulture),
        };
    }

    public Periods ToPeriods(int last) => new(Noun, later => Label(last + later));

    private static int InYear(int months) => (months % Year + Year) % Year;

    private static PeriodAxis? Run(Period[] periods, bool inMonths, bool isDayFirst)
    {
        // Weeks may fall in months that follow one another too.
        if (periods is not [var first, var second, ..] || (inMonths && first.Unit == PeriodUnit.Day && second.Ordinal - first.Ordinal < 28))
            return null;
        periods = inMonths ? Array.ConvertAll(periods, period => period.InMonths) : periods;
        int Gap(int i) => periods[i].Unit != periods[0].Unit ? 0
            : periods[0].Unit == PeriodUnit.MonthOfYear ? InYear(periods[i].Ordinal - periods[i - 1].Ordinal)
            : periods[i].Ordinal - periods[i - 1].Ordinal;
        int step = Gap(1), count = 1 + Enumerable.Range(1, periods.Length - 1).TakeWhile(i => Gap(i) == step).Count();
        return step == 1 || (step > 1 && first.Unit != PeriodUnit.Number) ? new(periods[0], step, count, isDayFirst) : null;
    }
}
