using EBayes.Files.Reading.Calendar;

namespace EBayes.Files.Reading.Layout;

/// <summary>Says which flag would use the columns that a plain reading passes over.</summary>
internal static class ColumnHints
{
    private const int MostGroups = 20;
    private const int MostNamed = 4;
    private const string Dated = "--start and --end";

    /// <summary>One sentence; null if a model has asked for columns already, or none looks useful.</summary>
    public static string? Of(Roles roles, ReadingOptions options)
    {
        if (roles.Kept.Count > 0 || options.Units is not null)
            return null;
        string[] hints =
        [
            .. from column in roles.Ignored
               where column.Title.Length > 0 && (column.Codes.Count > 1 || column.Name.IsCause)
               where column.Name is { IsEntry: false, IsCutoff: false }
               group column by Flag(column, roles) into same
               where same.Key is not null && (same.Key != Dated || same.Count() > 1)
               select $"{same.Key} for {Roles.Listed(same, MostNamed)}",
        ];
        return hints.Length == 0 ? null : $"To use more columns: {string.Join("; ", hints)}.";
    }

    private static string? Flag(Column column, Roles roles)
    {
        bool recurs = column.Codes.Count <= MostGroups && 2 * column.Codes.Count <= column.Values.Count;
        if (column.HoldsDates)
            return roles.End is null && column.Values.Exists(cell => WrittenDate.Parse(cell) is not null) ? Dated : null;
        if (column.Name.IsCause && column.Codes.Count <= MostGroups)
            return "--cause";
        if (!column.IsNumeric)
            return recurs && column.Name.Status == 0 ? "--by" : null;
        if (column.Name.IsCaseWeight && roles.Weight is null)
            return "--weight";
        return column.Name is { Time: 0, Status: 0, IsOnlyLabel: false, HintsAtCount: false } && !column.NumbersRows ? "--regress" : null;
    }
}
