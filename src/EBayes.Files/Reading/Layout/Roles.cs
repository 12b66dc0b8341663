using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;
using EBayes.Files.Reading.Summaries;
using EBayes.Files.Reading.Warranty;
using EBayes.Words;

namespace EBayes.Files.Reading.Layout;

/// <summary>Which column holds what: as the flags say, else as the names and values show. What stays in doubt is refused.</summary>
internal sealed class Roles
{
    public const int MostCodes = 8;
    public const string RowForEachKind = "Give failures and survivors rows of their own, under the columns time, status and count.";

    private const string NoColumn = "none";
    private const int MostListed = 20;
    private readonly Column[] all;
    private readonly List<Column> free;
    private readonly Remarks remarks;

    public Roles(TableShape shape, ReadingOptions options, Remarks remarks)
    {
        this.remarks = remarks;
        int first = shape.HasRowNames ? 1 : 0;

        // A summary or an overlong row gets its due when it is reached, and must not confuse the columns' roles before that.
        List<Row> sound = [.. shape.Data.Where(shape.IsSound).Except(SampledRows.Suspects(shape.Data))];
        sound = sound.Count > 0 ? sound : [.. shape.Data];
        all = [.. Enumerable.Range(first, shape.Columns - first)
            .Where(index => index < shape.Width || shape.NameOf(index).Length > 0 || shape.Data.Any(row => row[index].Length > 0))
            .Select(index => new Column(shape, sound, index))];
        free = [.. all];
        if ((options.Start ?? options.End) is not null && (options.Time ?? options.Lower ?? options.Upper) is not null)
            throw remarks.Error("give either --start and --end, or the columns of the times.");
        End = Named("--end", options.End);
        Time = options.Start is null ? Named("--time", options.Time) : Named("--start", options.Start);
        if ((options.Start ?? options.End) is not null && (End is null || Time is null))
            throw remarks.Error("--start and --end need each other: the time is the days between the two dates.");
        Lower = Named("--lower", options.Lower);
        Upper = Named("--upper", options.Upper);
        Status = Named("--status", options.Status);
        Count = Named("--count", options.Count);
        Removed = Named("--removed", options.Removed);
        Entry = Named("--entry", options.Entry);
        Cutoff = Named("--cutoff", options.Cutoff);
        Weight = Named("--weight", options.Weight);
        Rank = Named("--rank", options.Rank ?? (options.RankedSet is null ? null : "rank"));
        Kept = Keep(options);
        if (options.Entry is null)
            Entry = FindEntry();
        if (Time is not null && (Lower ?? Upper) is not null)
            throw remarks.Error("give either --time, or --lower and --upper.");

        if (Time is null)
            FindBounds(options);
        if (options.Removed is null && Lower is null)
            Removed = Take(free.FindAll(column => column.Name.IsRemoved && column.HoldsNoText), "the removals", "--removed");
        if (options.Count is null && all.Length > 1)
            Count = FindCount(options);
        if (Time is null && Lower is null)
            Time = FindTime(shape, options);
        if (options.Status is null)
            Status = FindStatus(options);
        CauseIsStatus = Cause is not null && (Status == Cause || (Status is null && options.Status is null));
        Status = CauseIsStatus ? null : Status;
        if (options is { Status: null, Units: null } && Status is null && EveryTimeIsFailure && !CauseMarksSurvivors)
            FailureDate = free.Find(column => column.HoldsDates && column.Name.SpeaksOfFailure);
    }

    /// <summary>The column of times, or of the dates at which they start.</summary>
    public Column? Time { get; }

    /// <summary>The column of the dates at which times end; null unless they are given by dates.</summary>
    public Column? End { get; }

    public Column? Lower { get; private set; }

    public Column? Upper { get; private set; }

    /// <summary>The column of times, or else of lower bounds.</summary>
    public Column FirstTime => Time ?? Lower!;

    public Column? Status { get; }

    public Column? Count { get; }

    public Column? Removed { get; }

    public Column? Entry { get; }

    public Column? Cutoff { get; }

    public Column? Weight { get; }

    public Column? Rank { get; }

    /// <summary>The columns that a model asks for. A flag may give one of them another role too, but no guess does.</summary>
    public IReadOnlyList<KeptColumn> Kept { get; }

    public Column? Cause { get; private set; }

    /// <summary>Whether the causes also say which units failed, since no other column does.</summary>
    public bool CauseIsStatus { get; }

    public bool CauseMarksSurvivors => Cause is not null && CauseStatus.MarksSurvivors(Cause);

    /// <summary>A column of failure dates in a table with no status. It is not used, but a row without one may be a survivor.</summary>
    public Column? FailureDate { get; }

    /// <summary>Whether, but for a status, nothing marks a unit with one time as censored.</summary>
    public bool EveryTimeIsFailure => Time is null
        ? !Upper!.HasGaps && Upper.Values.TrueForAll(cell => !NumberFormat.IsInfinity(cell))
        : End is not null ? !End.LacksDates
        : Removed is null && !Time.Values.Exists(cell => cell is ['<' or '>', ..] or [.., '+']);

    /// <summary>The columns that are used, each with what it gives.</summary>
    public IEnumerable<(string Role, Column Column)> Used
    {
        get
        {
            (string Role, Column? Column)[] roles =
            [
                (End is null ? "times" : "starts", Time), ("ends", End), ("lower bounds", Lower), ("upper bounds", Upper),
                ("status", Status), ("counts", Count), ("removals", Removed), ("ranks", Rank),
                ("entries", Entry), ("cutoffs", Cutoff), ("weights", Weight), .. Kept.Select(kept => (kept.Role, (Column?)kept.Column)),
            ];
            return roles.Where(each => each.Column is not null).Select(each => (each.Role, each.Column!));
        }
    }

    /// <summary>The columns that hold something and are not used.</summary>
    public IEnumerable<Column> Ignored => free.Where(column => column.Values.Count > 0);

    public IEnumerable<Column> OfNumbers => new[] { End is null ? Time : null, Lower, Upper, Count, Removed, Entry, Cutoff, Weight }
        .OfType<Column>().Concat(Kept.Where(kept => kept.IsNumbers || kept.Column.IsNumeric).Select(kept => kept.Column));

    public static string Listed(IEnumerable<Column> columns, int most = MostListed)
    {
        string[] names = [.. columns.Select(column => column.Title.Length == 0 ? $"no. {column.Index + 1}" : Remarks.Quote(column.Title))];
        return Names.All(names.Length <= most ? names : [.. names[..most], $"{names.Length - most} more"]);
    }

    private Column? Named(string flag, string? name)
    {
        if (name is null || (Matches(name) is [] && name.Equals(NoColumn, StringComparison.OrdinalIgnoreCase)))
            return null;
        Column chosen = Matches(name) switch
        {
            [var one] => one,
            [] => throw remarks.Error($"{flag} {Remarks.Quote(name)} is none of its columns, which are {Listed(all)}."),
            _ => throw remarks.Error($"several columns are named {Remarks.Quote(name)}. Give {flag} a number from 1."),
        };
        return free.Remove(chosen) ? chosen : throw remarks.Error($"{flag} names {chosen.Label}, which another flag has named.");
    }

    /// <summary>The columns that a name stands for, by the strictest rule that finds any.</summary>
    private Column[] Matches(string name)
    {
        Predicate<Column>[] rules =
        [
            column => column.Title == name,
            column => ColumnName.Same(column.Title, name),
            column => !NumberFormat.IsNumber(name) && (ColumnName.Same(column.Unit, name) || column.Name.Is(name)),
            column => int.TryParse(name, out int number) && column.Index == number - 1,
        ];
        return rules.Select(rule => Array.FindAll(all, rule)).FirstOrDefault(found => found.Length > 0) ?? [];
    }

    private List<KeptColumn> Keep(ReadingOptions options)
    {
        string[] titles = [.. all.Select(column => column.Title).Where(title => title.Length > 0).Distinct()];
        Column Find(string name) => Matches(name) switch
        {
            [var one] => one,
            [] when titles.Length == 0 => throw remarks.Error($"it has no header, so no column is named {Remarks.Quote(name)}."),
            [] => throw remarks.Error(Names.Unknown("column of this file", name, titles).Message),
            _ => throw remarks.Error($"several columns are named {Remarks.Quote(name)}. Give each a name of its own."),
        };

        List<KeptColumn> kept =
        [
            .. options.Columns.Distinct().Select(name => KeptColumn.ByValues(name, Find(name), options.Factors.Contains(name))),
            .. options.Factors.Except(options.Columns).Select(name => new KeptColumn(name, Find(name)) { IsFactor = true }),
        ];
        if (options.Cause is { } cause)
        {
            Cause = Find(cause);
            if (kept.Exists(other => other.Column == Cause))
                throw remarks.Error($"{Cause.Label} holds the causes, which are known only after a failure, so it is no covariate.");
            kept.Add(new(cause, Cause) { IsFactor = true, IsCause = true });
        }

        free.RemoveAll(column => kept.Exists(each => each.Column == column));
        return kept;
    }

    /// <summary>A column named "entry", unless it is a run of whole numbers that the times show to be no ages.</summary>
    private Column? FindEntry()
    {
        Column? time = Time ?? free.Find(column => column.IsNumeric && column.Name.Time > 0);
        return Take(
            free.FindAll(column => column.Name.Is("entry") && column.IsNumeric && all.Length > 1
                && !(column.NumbersRows && time is not null && column.Exceeds(time))),
            "the entries",
            "--entry");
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

    private Column? FindCount(ReadingOptions options)
    {
        List<Column> counts = free.FindAll(column => column.Name.IsCount);
        if (counts.Count == 0)
            counts = free.FindAll(column => column.Name.IsVagueCount && column.IsNumeric);
        Column? count = Take(counts, "the counts", "--count");
        List<Column> tallies = free.FindAll(column => column.IsWhole && column.Codes.Any(code => code is not ("0" or "1"))
            && (options.Failed.Count == 0 || column.Name.Status == 0 || column.Name.Status < free.Max(other => other.Name.Status)));
        bool hasStatus = Status is not null || free.Except(tallies).Any(column => column.Name.Status == ColumnName.Certain);

        // Codes such as 1 and 2 under "failed" or "dead" are a status.
        Column? failures = count is { Name.CountsFailures: true } ? count
            : tallies.Find(column => column.Name is { CountsFailures: true, Status: < ColumnName.Certain } || (column.Name.CountsFailures
                && column.Codes.Count > 2));
        Column? others = count is not null && count != failures ? count
            : free.Find(column => column.IsWhole && column != failures && (column.Name.CountsSurvivors || column.Name.MayCount)
                && !column.Name.CountsFailures && !column.Name.IsWeight);
        if (failures is not null && others is not null && !(hasStatus && !others.Name.CountsSurvivors))
            throw remarks.Error($"{failures.Label} and {others.Label} count different units of the same row. {RowForEachKind}");

        Column? doubtful = count is not null ? (count.Name.IsVagueCount && count.NumbersRows ? count : null)
            : tallies.Find(column => column.Name.MayCount
                && (column.Name.Status < ColumnName.Certain || hasStatus || column.Codes.Count > 2)
                && (column.Name.IsWeight || !column.NumbersRows || !column.Name.IsLabel) && CouldSpare(column));
        return doubtful is null
            ? count
            : throw remarks.Error($"{doubtful.Label} may or may not count units. Say --count {doubtful.Argument}"
                + $"{(doubtful.Name.IsWeight ? $", --weight {doubtful.Argument}" : "")} or --count {NoColumn}.");
    }

    /// <summary>Whether another column is left to be the time.</summary>
    private bool CouldSpare(Column column) => (Time ?? Lower) is not null
        || free.Exists(other => other != column && other.IsNumeric && !other.Name.IsOnlyLabel && other.Name.Status < ColumnName.Certain);

    private Column FindTime(TableShape shape, ReadingOptions options)
    {
        if (shape.Header is null && all.Count(column => column.Values.Count > 0) > 1)
            throw NoHeader(shape);
        if (shape.NamesRunOn && all.Length > 1)
        {
            throw remarks.Error(shape.Header!.Line, $"the names of the columns {Listed(all)} go on in the next line, so they do not show "
                + "what each holds. Say which holds the times, as in --time 1, and likewise --status or --count.");
        }

        if (all.All(column => column.Name.Time == 0)
            && free.FindAll(column => Period.Parse(column.Title, isDayFirst: true)?.Unit > PeriodUnit.Number) is [_, _, ..] periods)
        {
            throw remarks.Error($"the columns {Listed(periods, most: 3)} are periods, as in a warranty chart. A chart needs a column of "
                + "periods, one of the units shipped, and then the returns of each period in rising order. If it is no chart, say --time.");
        }

        if (TimeCandidates() is not [var time])
        {
            string bounds = free.Find(column => column.HoldsEntries) is { } start
                ? $", and say --entry {start.Argument} if that is when a unit entered the study. Use --lower and --upper only if each "
                    + "unit failed between two times"
                : free.Exists(column => column.HoldsDates) ? ", or the dates between which it ran with --start and --end"
                : ", or the bounds of intervals with --lower and --upper";
            throw remarks.Error($"none of the columns {Listed(all)} is clearly the time. Name it with --time{bounds}.");
        }

        free.Remove(time);
        if (Entry is null && options.Entry is null && free.Find(column => column.HoldsEntries) is { } entry)
            throw remarks.Error($"{entry.Label} {UnusedColumns.MayBeEntry(entry)}");

        if (free.Find(column => column.IsNumeric && column.Name is { IsSecondTime: true, IsEntry: false }) is not { } second)
            return time;
        throw remarks.Error($"{second.Label} may hold a second time. If the two bound an interval, name them with --lower and --upper. "
            + $"If it holds the survivors' times, move them to {time.Label} as 500+. "
            + $"Only if it is neither, say --time {time.Argument}.");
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

        if (numeric.FindAll(column => new ColumnName(column.Unit).Time > 0 || column.Unit.Trim('[', ']', '(', ')') is "h") is [_, ..] timed)
            return timed;

        bool alone = free.Count(column => column.Values.Count > 0) == 1;
        bool LabelsRows(Column column) => !alone && column.Name.IsLabel
            && (column.NumbersRows || (column.Title.Length > 0 && column.Name.IsOnlyLabel && (column.IsWhole || column.Title != "obs")));
        static bool HoldsCodes(Column column) =>
            column.Name.Status == ColumnName.Certain || (column.Name.Status > 0 && column.HoldsShortCodes);
        List<Column> rest = numeric.FindAll(column => !HoldsCodes(column) && !column.Name.IsCovariate && !LabelsRows(column));
        return [.. rest, .. free.Where(column => column.HoldsDurations)];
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
        if (candidates.Count > 1)
            candidates.RemoveAll(column => column.HoldsDates);
        if (candidates.Count == 0)
            candidates = coded.FindAll(column => StatusWords.AreTelling(column.Codes));
        if (candidates.Count == 0)
            candidates = coded.FindAll(each => each.Name.Status > 0 && (each.IsNumeric ? each.HoldsShortCodes : !each.HoldsDates));
        if (candidates.Count == 0)
            candidates = coded.FindAll(column => options.Failed.Any(code => column.Codes.Contains(StatusWords.Normalise(code))));
        if (candidates.Count == 0 && options.Units is null)
            RefuseOverlookedStatus(coded);
        return Take(candidates, "the status", "--status");
    }

    /// <summary>To overlook a status would count every survivor as a failure.</summary>
    private void RefuseOverlookedStatus(List<Column> coded)
    {
        if (Time is null || !EveryTimeIsFailure || CauseMarksSurvivors)
            return;
        if (coded.Find(each => !each.Name.IsCovariate && each.Codes.Count == 2 && each.HoldsTruthValues) is { } flags)
        {
            throw remarks.Error($"{flags.Label} holds only {Names.All([.. flags.Codes.Order()])}, so it may say which units failed. "
                + $"If so, say --status {flags.Argument} and name the code for a failure with --failed. If not, say --status {NoColumn}.");
        }
    }
}
