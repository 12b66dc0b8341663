using System.Globalization;
using System.Text.RegularExpressions;
using EBayes.Words;
using ExcelNumberFormat;
using Fate = EBayes.Files.Reading.Cells.Fate;

namespace EBayes.Files.Reading.Sheets;

/// <summary>What a cell's number format adds to its value: that it is a date, a duration, or censored.</summary>
internal sealed partial class CellFormat
{
    private const double LastDate = 2_958_465;

    /// <summary>A time on a given date is far above any duration in days.</summary>
    private const double MostDays = 10_000;

    private readonly NumberFormat format;
    private readonly bool isClock, countsDays, hasConditions, showsMore;
    private readonly (Fate? Mark, string? Beside) ofPositive;

    public CellFormat(string code)
    {
        format = new NumberFormat(code);
        string fields = Literals().Replace(code, "").Split(';')[0];
        isClock = format.IsDateTimeFormat && fields.AsSpan().ContainsAny(":hHsS") && !fields.AsSpan().ContainsAny("dDyY");
        countsDays = format.IsDateTimeFormat && Days().IsMatch(fields);
        hasConditions = code.Contains("[<") || code.Contains("[>") || code.Contains("[=");
        showsMore = format.IsValid && code != "General" && (!format.IsDateTimeFormat || isClock || countsDays);
        ofPositive = showsMore ? Shown(1.5) : default;
    }

    public static CellFormat General { get; } = new("General");

    /// <summary>One of the formats that a workbook names only by number. All its dates are alike here.</summary>
    public static CellFormat BuiltIn(int id) => id switch
    {
        46 => new("[h]:mm:ss"),
        (>= 18 and <= 21) or 32 or 33 or 45 or 47 => new("h:mm:ss"),
        (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => new("yyyy-mm-dd"),
        _ => General,
    };

    /// <param name="column">The cell's column.</param>
    /// <param name="value">The stored number, which for a date or a duration is in days.</param>
    /// <param name="epoch">The day that the workbook counts as 0.</param>
    public SheetCell Number(int column, double value, DateTime epoch)
    {
        bool isDuration = format.IsTimeSpanFormat || isClock || countsDays;
        if (format.IsDateTimeFormat && value is >= 0 and < LastDate && (!isDuration || value > MostDays))
            return new(column, epoch.AddDays(value).ToString("s", CultureInfo.InvariantCulture).Replace("T00:00:00", ""));

        // A spreadsheet keeps 15 digits, and the product by 24 would show the rounding of the rest.
        SheetCell cell = !isDuration ? new(column, Figure.Exact(value), CellTraits.Number)
            : isClock && value is >= 0 and < 1
                ? new(column, TimeSpan.FromMilliseconds(Math.Round(value * 86_400_000)).ToString("c"), CellTraits.Clock)
            : new(column, (24 * value).ToString("G15", CultureInfo.InvariantCulture), CellTraits.Number | CellTraits.Duration);
        bool varies = showsMore && (hasConditions || value <= 0) && !format.IsDateTimeFormat;
        return Marked(cell, varies ? Shown(value) : ofPositive);
    }

    public SheetCell Text(int column, string text) =>
        showsMore && !format.IsDateTimeFormat && text is [>= '0' and <= '9', ..] && Shown(text) is ({ } mark, _)
            ? Marked(new(column, text), (mark, null))
            : new(column, text);

    [GeneratedRegex("""\[[^\]]*\]|"[^"]*"|\\.""")]
    private static partial Regex Literals();

    /// <summary>Days, perhaps with hours, and no month or year.</summary>
    [GeneratedRegex(@"^\W*dd?(\W*h[hms0\W]*)?\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex Days();

    private static SheetCell Marked(SheetCell cell, (Fate? Mark, string? Beside) shown)
    {
        string? marked = shown.Mark switch
        {
            Fate.Running => $"{cell.Text.TrimEnd('+')}+",
            Fate.FailedBefore => $"<{cell.Text}",
            _ => null,
        };
        return marked is null
            ? cell with { Beside = shown.Beside }
            : cell with { Text = marked, Traits = cell.Traits | CellTraits.MarkedByFormat };
    }

    /// <summary>The mark of censoring that stands before or after the digits of a value as it is shown, or else what does.</summary>
    private (Fate? Mark, string? Beside) Shown(object value)
    {
        string shown = format.Format(value, CultureInfo.InvariantCulture);
        int first = shown.AsSpan().IndexOfAnyInRange('0', '9'), last = shown.AsSpan().LastIndexOfAnyInRange('0', '9');
        if (first < 0)
            return default;
        string before = shown[..first].Trim(' ', '+', '-', '.'), after = shown[(last + 1)..].Replace("AM", "").Replace("PM", "");
        if ((after.Contains('+') && !after.Contains("+/-")) || before.AsSpan().ContainsAny('>', '≥'))
            return (Fate.Running, null);
        if (before.AsSpan().ContainsAny('<', '≤'))
            return (Fate.FailedBefore, null);
        return (null, $"{before}{after}".Trim(' ', '.', '\u00A0') is { Length: > 0 } beside && value is not < 0.0 ? beside : null);
    }
}
