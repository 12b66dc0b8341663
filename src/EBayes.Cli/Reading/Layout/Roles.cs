using EBayes.Cli.Reading.Cells;
using EBayes.Cli.Reading.Files;
using EBayes.Cli.Words;

namespace EBayes.Cli.Reading.Layout;

/// <summary>Which column holds what: as the flags say, else as the names and values show. What stays in doubt is refused.</summary>
internal sealed class Roles
{
    private const string NoColumn = "none";
    private const int MostCodes = 8;
    private readonly Column[] all;
    private readonly List<Column> free;
    private readonly Remarks remarks;

    public Roles(TableShape shape, ReadingOptions options, Remarks remarks)
    {
        this.remarks = remarks;
        int first = shape.HasRowNames ? 1 : 0;
        all = [.. Enumerable.Range(first, shape.Columns - first).Select(index => new Column(shape, index))];
        free = [.. all];
        Time = Named("--time", options.Time);
        Lower = Named("--lower", options.Lower);
        Upper = Named("--upper", options.Upper);
        Status = Named("--status", options.Status);
        Count = Named("--count", options.Count);
        Removed = Named("--removed", options.Removed);
        if (Time is not null && (Lower ?? Upper) is not null)
            throw remarks.Error("give either --time, or --lower and --upper.");

        if (Time is null)
            FindBounds(options);
        if (options.Removed is null && Lower is null)
            Removed = Take(free.FindAll(column => column.Name.IsRemoved && column.HoldsNoText), "the removals", "--removed");
        if (options.Count is null && all.Length > 1)
            Count = FindCount();
        if (Time is null && Lower is null)
            Time = FindTime(shape);
        if (options.Status is null)
            Status = FindStatus(options);
    }

    public Column? Time { get; }

    public Column? Lower { get; private set; }

    public Column? Upper { get; private set; }

    public Column? Status { get; }

    public Column? Count { get; }

    public Column? Removed { get; }

    /// <summary>The columns that hold something and are not used.</summary>
    public IEnumerable<Column> Ignored => free.Where(column => column.Values.Count > 0);

    public IEnumerable<Column> OfNumbers => new[] { Time, Lower, Upper, Count, Removed }.OfType<Column>();

    public static string Listed(IEnumerable<Column> columns) =>
        Names.All(
            [.. columns.Take(20).Select(column => column.Title.Length == 0 ? $"no. {column.Index + 1}" : Remarks.Quote(column.Title))]);

    private Column? Named(string flag, string? name)
    {
        if (name is null)
            return null;
        List<Column> named = [.. all.Where(column => column.Title == name)];
        named = named.Count > 0 ? named : [.. all.Where(column => ColumnName.Same(column.Title, name))];
        if (named.Count == 0 && name.Equals(NoColumn, StringComparison.OrdinalIgnoreCase))
            return null;
        if (named.Count == 0 && int.TryParse(name, out int number))
            named = [.. all.Where(column => column.Index == number - 1)];
        Column chosen = named switch
        {
            [var one] => one,
            [] => throw remarks.Error($"{flag} {Remarks.Quote(name)} is none of its columns, which are {Listed(all)}."),
            _ => throw remarks.Error($"several columns are named {Remarks.Quote(name)}. Give {flag} a number from 1."),
        };
        return free.Remove(chosen) ? chosen : throw remarks.Error($"{flag} names {chosen.Label}, which another flag has named.");
    }

    private Column? Take(List<Column> candidates, string role, string flag)
    {
        if (candidates.Count > 1)
            throw remarks.Error($"the columns {Listed(candidates)} could each hold {role}. Choose one with {flag}.");
        free.RemoveAll(candidates.Contains);
        return candidates.FirstOrDefault();
    }

    private void FindBounds(ReadingOptions options)
    {
        List<Column> lowers = free.FindAll(column => column.Name.IsLower), uppers = free.FindAll(column => column.Name.IsUpper);
        if ((Lower ?? Upper) is null && (lowers.Count == 0 || uppers.Count == 0))
            return;
        if ((options.Lower ?? options.Upper) is null && free.Find(column => column.Name.Time == ColumnName.Certain) is { } time)
            throw remarks.Error($"it has both {time.Label} and bounds. Choose with --time, or with --lower and --upper.");
        Lower ??= Take(lowers, "the lower bounds", "--lower") ?? throw remarks.Error("--upper needs --lower too.");
        Upper ??= Take(uppers, "the upper bounds", "--upper") ?? throw remarks.Error("--lower needs --upper too.");
    }

    private Column? FindCount()
    {
        List<Column> counts = free.FindAll(column => column.Name.IsCount);
        if (counts.Count == 0)
            counts = free.FindAll(column => column.Name.IsVagueCount && column.IsNumeric);
        Column? count = Take(counts, "the counts", "--count");
        Column? doubtful = count is null ? free.Find(column => column.Name.IsWeight && column.IsWhole)
            : count.Name.IsVagueCount && count.NumbersRows ? count : null;
        return doubtful is null
            ? count
            : throw remarks.Error($"{doubtful.Label} may or may not count units. Say --count {doubtful.Argument} or --count {NoColumn}.");
    }

    private Column FindTime(TableShape shape)
    {
        if (shape.Header is null && all.Count(column => column.Values.Count > 0) > 1)
            throw NoHeader(shape);
        if (TimeCandidates() is not [var time])
        {
            throw remarks.Error($"none of the columns {Listed(all)} is clearly the time. "
                + "Name it with --time, or the bounds of intervals with --lower and --upper.");
        }

        free.Remove(time);
        if (free.Find(column => column.IsNumeric && column.Name.IsSecondTime) is not { } second)
            return time;
        throw remarks.Error($"{second.Label} may hold a second time. If the two bound an interval, name them with --lower and --upper. "
            + $"If it holds the survivors' times, move them to {time.Label} as 500+. To ignore it, say --time {time.Argument}.");
    }

    /// <summary>The columns best named as times, numeric ones first; failing those, the numbers that can be nothing else.</summary>
    private List<Column> TimeCandidates()
    {
        if (all.Length == 1)
            return free;
        List<Column> numeric = free.FindAll(column => column.IsNumeric);
        int strongest = numeric.Count == 0 ? 0 : numeric.Max(column => column.Name.Time);
        if (strongest > 0)
            return numeric.FindAll(column => column.Name.Time == strongest);
        if (free.FindAll(column => column.Name.Time > 0) is [_, ..] named)
            return named;

        bool alone = free.Count(column => column.Values.Count > 0) == 1;
        bool LabelsRows(Column column) => !alone && column.Name.IsLabel && (column.Title.Length > 0 || column.NumbersRows);
        return numeric.FindAll(column => column.Name is { Status: 0, IsCovariate: false } && !LabelsRows(column));
    }

    private EBayesException NoHeader(TableShape shape) => remarks.Error(
        shape.Data[0].Line,
        $"the rows have {all.Length} columns, separated by {shape.Separator.Name}, and no header names them. Say which holds the times, "
        + "as in --time 1, and likewise --status or --count. If they are one list of times, put it in braces."
        + (shape.Separator.SplitsNumbers && all.Length == 2 ? " If each line is one number, say --decimal comma or --decimal point." : ""));

    /// <summary>Looks for the usual name, then for telling codes, then for a vaguer name, then for the code given to --failed.</summary>
    private Column? FindStatus(ReadingOptions options)
    {
        List<Column> coded = free.FindAll(column => column.Codes.Count is > 0 and <= MostCodes);
        List<Column> candidates = free.FindAll(column => column.Name.Status == ColumnName.Certain);
        if (candidates.Count == 0)
            candidates = coded.FindAll(column => StatusWords.AreTelling(column.Codes));
        if (candidates.Count == 0)
            candidates = coded.FindAll(each => each.Name.Status > 0 && (!each.IsNumeric || each.Codes.All(code => code.Length <= 2)));
        if (candidates.Count == 0)
            candidates = coded.FindAll(column => options.Failed.Any(code => column.Codes.Contains(StatusWords.Normalise(code))));
        if (candidates.Count == 0 && options.Units is null)
            RefuseOverlookedStatus(coded);
        return Take(candidates, "the status", "--status");
    }

    /// <summary>To overlook a status would count every survivor as a failure.</summary>
    private void RefuseOverlookedStatus(List<Column> coded)
    {
        if (Time is null || Removed is not null || Time.Values.Exists(cell => cell is ['<' or '>', ..] or [.., '+']))
            return;
        if (coded.Find(each => !each.Name.IsCovariate && each.Codes.Count == 2 && each.Codes.All(StatusWords.IsTruthValue)) is { } flags)
        {
            throw remarks.Error($"{flags.Label} holds only {Names.All([.. flags.Codes.Order()])}, so it may say which units failed. "
                + $"If so, say --status {flags.Argument} and name the code for a failure with --failed. If not, say --status {NoColumn}.");
        }
    }
}
