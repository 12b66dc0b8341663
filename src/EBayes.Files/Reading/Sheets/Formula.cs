using System.Text.RegularExpressions;

namespace EBayes.Files.Reading.Sheets;

/// <summary>Tells a formula that sums up its own column from one that works out a unit's value.</summary>
internal static partial class Formula
{
    /// <summary>
    /// The statistic may be rounded, scaled or guarded, as in ROUND(AVERAGE(A2:A9),0). A formula that adds to it, or that names a single
    /// cell, as B5-SUM(A$2:A4) does, gives a unit's time.
    /// </summary>
    public static bool SumsUp(string formula, int column)
    {
        if (!formula.AsSpan().ContainsAny(':', '[') || !Aggregate().IsMatch(formula))
            return false;
        return TableTotal().IsMatch(formula) || (!OwnTerm().IsMatch(Range().Replace(formula, "_"))
            && Range().Matches(formula).Any(range => XlsxSheet.ColumnOf(range.Groups[1].Value) == column));
    }

    [GeneratedRegex(@"\b(SUM|SUBTOTAL|AGGREGATE|AVERAGE|MEDIAN|COUNT|MIN|MAX|STDEV|VAR|GEOMEAN|PERCENTILE|QUARTILE)[.A-Z]*\(")]
    private static partial Regex Aggregate();

    /// <summary>Cells of one column of this sheet.</summary>
    [GeneratedRegex(@"(?<![!\w$])\$?([A-Z]+)\$?\d+:\$?\1\$?\d+")]
    private static partial Regex Range();

    [GeneratedRegex(@"\b[A-Z]{1,3}\$?\d+\b|[^,(][-+]")]
    private static partial Regex OwnTerm();

    /// <summary>What Excel writes in the total row of a table.</summary>
    [GeneratedRegex(@"^SUBTOTAL\(\d+,\w*\[[^@\[\]]+\]\)$")]
    private static partial Regex TableTotal();
}
