using System.Text.RegularExpressions;
using EBayes.Files.Reading.Rows;

namespace EBayes.Files.Reading.Cells;

/// <summary>Tells the units and legends that stand in a row of their own below a header.</summary>
internal static partial class Units
{
    private static readonly string[] Names =
    [
        .. "s sec secs seconds ms min mins minutes h hr hrs hour hours std d day days wk weeks mo months y yr yrs years".Split(' '),
        .. "cyc cycles kcycles rev revs km mi miles m mm n kn mpa ksi psi bar v kv a k c °c °f degc % pcs ea text code flag".Split(' '),
    ];

    public static bool Is(string cell) => Names.Contains(cell, StringComparer.OrdinalIgnoreCase) || ScaleOrLegend().IsMatch(cell);

    public static bool AreAllOf(Row row) => row.Numbers == 0 && row.Cells.All(cell => Missing.Is(cell) || Is(cell));

    /// <summary>Whether a legend such as "0 = failed" makes 1 the code of a failure; null if it does not say.</summary>
    public static bool? TrueIsFailure(string legend)
    {
        foreach (Match entry in LegendEntry().Matches(legend))
        {
            if (StatusWords.Meaning(StatusWords.Normalise(entry.Groups["word"].Value.Trim()), Fate.Running) is { } fate)
                return (fate == Fate.Failed) == (entry.Groups["code"].Value == "1");
        }

        return null;
    }

    /// <summary>Matches [h], 10^3 cycles, x1000, 1/0, F/S and 1=failed.</summary>
    [GeneratedRegex(@"^[(\[]\D.*[)\]]$|^\(?(10\^\d|[x×*] ?10|1000s|1e\d )|^[(\[]?\w+ ?(/| or ) ?\w+[)\]]?$|=")]
    private static partial Regex ScaleOrLegend();

    [GeneratedRegex(@"(?<code>[01]) ?[=:] ?(?<word>[\p{L} ]+)|(?<word>[\p{L} ]+)[=:] ?(?<code>[01])")]
    private static partial Regex LegendEntry();
}
