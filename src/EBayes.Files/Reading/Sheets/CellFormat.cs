using System.Globalization;
using System.Text.RegularExpressions;
using EBayes.Words;
using ExcelNumberFormat;

namespace EBayes.Files.Reading.Sheets;

/// <summary>What a cell's number format adds to its value: that it is a date, a duration, or censored.</summary>
internal sealed partial class CellFormat
{
    private const double LastDate = 2_958_465;
    private readonly NumberFormat format;
    private readonly bool mayMark, isClock;

    public CellFormat(string code)
    {
        format = new NumberFormat(code);
        mayMark = format is { IsValid: true, IsDateTimeFormat: false } && code.AsSpan().ContainsAny("+<>≤≥");
        isClock = format.IsDateTimeFormat && Literals().Replace(code, "") is var fields && fields.Contains(':')
            && !fields.AsSpan().ContainsAny("dDyY");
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
        if (isClock && value is >= 0 and < 1)
            return new(column, TimeSpan.FromMilliseconds(Math.Round(value * 86_400_000)).ToString("c"));
        if (format.IsDateTimeFormat && !isClock && value is >= 0 and < LastDate)
            return new(column, epoch.AddDays(value).ToString("s", CultureInfo.InvariantCulture));

        // A time of day on a given date is far above any duration in days.
        if (isClock && value is > 10_000 and < LastDate)
            return new(column, epoch.AddDays(value).ToString("s", CultureInfo.InvariantCulture));
        if (!format.IsTimeSpanFormat && !isClock)
            return Marked(new(column, Figure.Exact(value), CellTraits.Number), mayMark ? value : null);

        // A spreadsheet keeps 15 digits, and the product by 24 would show the rounding of the rest.
        string hours = (24 * value).ToString("G15", CultureInfo.InvariantCulture);
        return Marked(new(column, hours, CellTraits.Number | CellTraits.Duration), mayMark ? value : null);
    }

    public SheetCell Text(int column, string text) => Marked(new(column, text), mayMark && text is [>= '0' and <= '9', ..] ? text : null);

    [GeneratedRegex("""\[[^\]]*\]|"[^"]*"|\\.""")]
    private static partial Regex Literals();

    private SheetCell Marked(SheetCell cell, object? value)
    {
        string? marked = value is null ? null : format.Format(value, CultureInfo.InvariantCulture).Trim() switch
        {
            [.., '+'] or ['>' or '≥', ..] => $"{cell.Text.TrimEnd('+')}+",
            ['<' or '≤', ..] => $"<{cell.Text}",
            _ => null,
        };
        return marked is null ? cell : cell with { Text = marked, Traits = cell.Traits | CellTraits.MarkedByFormat };
    }
}
