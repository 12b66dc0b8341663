using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Layout;

/// <summary>Accounts for the columns that have no role: each is listed, and one that could change the sample gets a warning.</summary>
internal static class UnusedColumns
{
    public const string LateEntry = "Late entry (left truncation) is not modelled, and a fit that ignores it overstates the lives.";

    public static void Warn(Roles roles, ReadingOptions options, Remarks remarks)
    {
        foreach (Column column in roles.Ignored)
        {
            if ((AsTime(column, roles, options) ?? AsCount(column, roles, options) ?? AsStatus(column, roles, options)) is { } doubt)
                remarks.Warn($"{column.Label} is not used, but {doubt}");
        }

        if (roles.Lower is { Name.IsEntry: true } lower)
            remarks.Warn($"{lower.Label} is read as the last time at which a unit was seen working, not as its entry. {LateEntry}");
    }

    private static string? AsTime(Column column, Roles roles, ReadingOptions options)
    {
        if (column.HoldsEntries)
            return $"it may hold the ages at which units entered the study. {LateEntry}";
        if (roles.Time is not { } time || column.HoldsDates)
            return null;
        if (column.IsNumeric && column.Name is { IsSecondTime: true, IsEntry: false })
            return "it may hold a bound of an interval, or the times of the survivors.";
        bool rival = column.Name.Time > 0 || column.HoldsDurations
            || (time.Name.Time < ColumnName.Certain && column.IsNumeric && column.Name.HintsAtTime);
        return rival && options.Time is null ? $"it could be the time as well as {time.Label}. Choose with --time." : null;
    }

    private static string? AsCount(Column column, Roles roles, ReadingOptions options)
    {
        if (!column.IsWhole || column.Codes.SetEquals(["1"]) || column.Codes.SetEquals(["0"]))
            return null;
        if (column.Name.CountsSurvivors && !column.HoldsTruthValues)
            return $"it may count units that did not fail. {Roles.RowForEachKind}";
        if (column.Name.IsRemoved && options.Removed is null)
            return $"it may count units that were withdrawn. {Roles.RowForEachKind}";
        if (roles.Count is not null)
            return column.Name.CountsFailures && !column.HoldsTruthValues ? $"it may count failures. {Roles.RowForEachKind}" : null;
        return options.Count is null && column.Name.HintsAtCount && !column.NumbersRows
            ? $"it may count the units of each row. Say --count {column.Argument} if it does, and --count none if not."
            : null;
    }

    private static string? AsStatus(Column column, Roles roles, ReadingOptions options)
    {
        if (options.Status is not null || options.Units is not null || column == roles.FailureDate)
            return null;
        bool coded = column.Codes.Count <= Roles.MostCodes;
        if (roles.Status is { } status)
        {
            return coded && StatusWords.AreTelling(column.Codes) && column.Codes.Count > status.Codes.Count && status.Codes.Count < 2
                ? $"it could be the status as well as {status.Label}. Choose with --status."
                : null;
        }

        if (column.Name.IsCovariate || !roles.EveryTimeIsFailure)
            return null;
        if (column.HasGaps && (column.HoldsDates || column.Codes.Count == 1 || column.Name.HintsAtStatus))
        {
            return "it is blank for some units, which may tell failures from survivors. All are read as failures. "
                + "Add a status column, or say --status none if all did fail.";
        }

        bool hasWord = column.Values.Exists(cell => StatusWords.IsMentionedIn(cell))
            || (coded && column.Codes.Any(code => code != "f" && code != "c" && StatusWords.Meaning(code, Fate.Running) is not null));
        return hasWord || (coded && column.Codes.Count > 1 && (column.Name.HintsAtStatus || column.HoldsTruthValues))
            ? $"it may say which units failed. All are read as failures. "
                + $"Say --status {column.Argument} if it does, and --status none if not."
            : null;
    }
}
