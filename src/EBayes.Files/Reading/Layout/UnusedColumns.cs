using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Layout;

/// <summary>Accounts for the columns that have no role: each is listed, and one that could change the sample gets a warning.</summary>
internal static class UnusedColumns
{
    public static string MayBeEntry(Column column) => "may hold the ages at which units entered the study. A fit that ignores late "
        + $"entry overstates the lives, so say --entry {column.Argument} if it does, and --entry none if not.";

    public static void Warn(Roles roles, ReadingOptions options, Remarks remarks)
    {
        foreach (Column column in roles.Ignored)
        {
            if ((AsTime(column, roles, options) ?? AsCount(column, roles, options) ?? AsStatus(column, roles, options)) is { } doubt)
                remarks.Warn($"{column.Label} is not used, but {doubt}");
        }

        if (roles.Lower is { Name.IsEntry: true } lower && roles.Entry is null)
            remarks.Warn($"{lower.Label} is read as the last time that a unit was seen working. For late entry, use --entry and --time.");
        if (options.Entry is null && roles.Entry is { NumbersRowsInOrder: true } entry)
            remarks.Warn($"{entry.Label} is read as the ages at entry, but it may just number the rows. If so, say --entry none.");
        if (roles.Status is null && options.Status is null
            && roles.Kept.FirstOrDefault(kept => !kept.IsCause && kept.Column.Name.Status == ColumnName.Certain) is { Column: var status })
        {
            remarks.Warn($"{status.Label} is used by the model, so it is not read as the status. "
                + $"Say --status {status.Argument} if it is that too, and --status none if not.");
        }
    }

    private static string? AsTime(Column column, Roles roles, ReadingOptions options)
    {
        if (column.HoldsEntries || HoldsRunOfEntries(column, roles))
            return roles.Entry is null && options.Entry is null ? $"it {MayBeEntry(column)}" : null;
        if (column is { Name.IsCutoff: true, IsNumeric: true, HoldsDates: false } && options.Cutoff is null)
        {
            return "it may hold the times up to which failures could have been seen. "
                + $"Say --cutoff {column.Argument} if the file has no unit that failed later, and --cutoff none if not.";
        }

        if (roles is not { Time: { } time, End: null } || column.HoldsDates)
            return null;
        if (column.IsNumeric && column.Name is { IsSecondTime: true, IsEntry: false })
            return "it may hold a bound of an interval, or the times of the survivors.";
        bool rival = column.Name.Time > 0 || column.HoldsDurations
            || (time.Name.Time < ColumnName.Certain && column.IsNumeric && column.Name.HintsAtTime);
        return rival && options.Time is null ? $"it could be the time as well as {time.Label}. Choose with --time." : null;
    }

    /// <summary>A run of whole numbers just numbers the rows if it leads them in order, or a unit would enter after its time.</summary>
    private static bool HoldsRunOfEntries(Column column, Roles roles) => column.Name.IsEntry && column.NumbersRows
        && !(column.Index == 0 && column.NumbersRowsInOrder && column.Wholes[0] == 1) && !column.Exceeds(roles.FirstTime);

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
        return options.Count is null && !column.NumbersRows && (column.Name.HintsAtCount || CountEvidence.Suggests(column, roles))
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

        if (column.Name.IsCovariate || !roles.EveryTimeIsFailure || roles.CauseMarksSurvivors)
            return null;
        if (column.Name.IsCause && (column.HasGaps || CauseStatus.MarksSurvivors(column)))
            return $"it may say which units failed, and why. All are read as failures. Say --cause {column.Argument}, or --status none.";
        if (column.HoldsDayNumbers || (column.HoldsDates && column.LacksDates && !column.HasGaps))
        {
            return "it may hold dates of failure, and some units have none. All are read as failures. "
                + $"Say --status {column.Argument} if units with no date were still running, and --status none if all did fail.";
        }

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
