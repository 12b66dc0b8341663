namespace EBayes.Files.Reading.Layout;

/// <summary>Tells from its values that a column of whole numbers may count units, where its name does not say so.</summary>
internal static class CountEvidence
{
    /// <summary>Some row of grouped data has few units, whereas a body weight or a load is never small.</summary>
    private const int Few = 5;

    public static bool Suggests(Column column, Roles roles)
    {
        if (column.HasGaps || column.Codes.Count < 2)
            return false;

        // A first column of distinct numbers under # labels the rows.
        bool labelsRows = column is { Index: 0, Name.IsLabel: true } && column.Codes.Count == column.Values.Count;
        bool isNamed = column.Name.FaintlyHintsAtCount && (column.Wholes.Min() <= Few || !column.Name.MayBeBodyWeight);
        return !labelsRows && (isNamed || IsLikeGroups(column, roles));
    }

    /// <summary>Grouped data list each time and status once, and have failures in ones and twos beside survivors in dozens.</summary>
    private static bool IsLikeGroups(Column column, Roles roles)
    {
        if (roles is not { Time: { HasGaps: false } time, Status: { HasGaps: false, Codes.Count: 2 } status }
            || column.Name.IsCovariate || (column.Name.IsLabel && column.Title.Length > 0) || column.Name.HintsAtTime
            || column.Wholes.Min() != 1 || time.Values.Zip(status.Values).Distinct().Count() < time.Values.Count)
            return false;
        List<int>[] byStatus =
            [.. status.Values.Zip(column.Wholes).GroupBy(row => row.First, row => row.Second).Select(same => same.Order().ToList())
                .OrderBy(counts => counts.Average())];
        return byStatus is [{ Count: > 1 } few, { Count: > 1 } many] && few[0] == 1 && few[few.Count / 2] <= Few
            && many[many.Count / 2] >= 3 * few[few.Count / 2] && many[^1] > Few;
    }
}
