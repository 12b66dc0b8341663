using EBayes.Data;
using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Files.Reading.Variables;

/// <summary>Gathers what a file's rows say of their units besides the times. It allocates nothing for a sound row.</summary>
internal sealed class UnitRows(Roles roles, int room, NumberFormat format, ReadingOptions options, Remarks remarks)
{
    private readonly VariableReader[] variables = [.. roles.Kept.Select(kept => new VariableReader(kept, room, format, remarks))];
    private readonly RowValues<double>? entries = roles.Entry is null ? null : new(room);
    private readonly RowValues<double>? cutoffs = roles.Cutoff is null ? null : new(room);
    private readonly RowValues<double>? weights = roles.Weight is null ? null : new(room);
    private readonly RowValues<int> lines = new(room);
    private readonly List<Column> lacking = [];
    private RowReader? source;
    private Sighting seen;
    private int rows, incomplete, firstIncomplete, weightless;

    /// <summary>Whether some unit entered at a time other than 0.</summary>
    public bool HasLateEntry { get; private set; }

    public static bool AreNeeded(Roles roles) => roles.Kept.Count > 0 || (roles.Entry ?? roles.Cutoff ?? roles.Weight) is not null;

    /// <summary>Reads a row of the file, and says whether it is to be used.</summary>
    public bool Read(RowReader row)
    {
        source = row;
        seen = new(
            Time(roles.Entry, "entry", double.NegativeInfinity),
            Time(roles.Cutoff, "cutoff", double.PositiveInfinity),
            roles.Weight is null ? 1 : Number(roles.Weight, "weight", double.NaN));
        bool isComplete = !double.IsNaN(seen.Weight) || Lacks(roles.Weight!);
        isComplete &= !double.IsNaN(seen.Entry) || Lacks(roles.Entry!);
        isComplete &= !double.IsNaN(seen.Cutoff) || Lacks(roles.Cutoff!);
        foreach (VariableReader variable in variables)
            isComplete &= variable.Read(row) || Lacks(variable.Column);
        if (!isComplete && incomplete++ == 0)
            firstIncomplete = row.Line;
        weightless += isComplete && seen.Weight == 0 ? 1 : 0;
        return isComplete && seen.Weight != 0;
    }

    /// <summary>Gives some units of the row that was last read a row in the table, which is their pattern.</summary>
    public int Add(ref Observation observation, int line)
    {
        if (seen.Fault(observation) is { } fault)
            throw remarks.Error(line, fault + (observation.Upper <= seen.Cutoff && seen.Weight > 0 ? GuessAdvice : ""));
        if (options.Log && seen.Entry < 0 && double.IsFinite(seen.Entry))
            throw remarks.Error(line, $"the entry is {Figure.Exact(seen.Entry)}, but --log needs times that are not negative.");
        observation = seen.Narrow(observation);
        HasLateEntry |= seen.Entry != 0 && double.IsFinite(seen.Entry);
        entries?.Set(rows, options.Log ? Math.Log(Math.Max(0, seen.Entry)) : seen.Entry);
        cutoffs?.Set(rows, options.Log ? Math.Log(seen.Cutoff) : seen.Cutoff);
        weights?.Set(rows, seen.Weight);
        foreach (VariableReader variable in variables)
            variable.Keep(source!, rows, isRunning: double.IsPositiveInfinity(observation.Upper));
        lines.Set(rows, line);
        return rows++;
    }

    /// <summary>Adds a row for the units that the file does not list. Nothing is known of them, so only a cause can do without.</summary>
    public int AddUnlisted(int line)
    {
        if ((roles.Entry ?? roles.Cutoff ?? roles.Weight ?? roles.Kept.FirstOrDefault(kept => !kept.IsCause)?.Column) is { } needed)
        {
            throw remarks.Error($"--units adds units that the file does not list, so they have no value in {needed.Label}. "
                + "Give them rows of their own, with a status and a count.");
        }

        variables[0].KeepNone(rows);
        lines.Set(rows, line);
        return rows++;
    }

    /// <summary>Accounts for the rows that were left out.</summary>
    public void Conclude()
    {
        if (incomplete > 0)
        {
            remarks.Warn($"{Figure.Count(incomplete, "row")} {(incomplete == 1 ? "is" : "are")} left out for lack of a value in "
                + $"{Names.Either(lacking.ConvertAll(column => column.Label))}{(incomplete == 1 ? ":" : ". The first is")} "
                + $"{remarks.Line(firstIncomplete)}.");
        }

        if (weightless > 0)
            remarks.Echo.Add($"Left out for a weight of 0: {Figure.Count(weightless, "row")}.");
    }

    public UnitTable ToTable() => new(rows, Array.ConvertAll(variables, variable => variable.Finish(rows)))
    {
        Entries = entries?.All,
        Cutoffs = cutoffs?.All,
        Weights = weights?.All,
        Place = PlaceOf(lines.All, remarks),
    };

    private string GuessAdvice => options.Entry is null ? $" If {roles.Entry!.Label} is something else, say --entry none." : "";

    private static Func<int, string> PlaceOf(int[] lines, Remarks remarks) => row => $"{remarks.File}, {remarks.Line(lines[row])}";

    private bool Lacks(Column column)
    {
        if (!lacking.Contains(column))
            lacking.Add(column);
        return false;
    }

    /// <summary>An entry or a cutoff. An empty one sets no limit, whereas a spreadsheet's error is a value that is lacking.</summary>
    private double Time(Column? column, string what, double open)
    {
        if (column is null)
            return open;
        ReadOnlySpan<char> cell = source![column.Index];
        return format.TryParse(cell, out double time) || Duration.TryParse(cell, out time) ? time
            : NumberFormat.IsInfinity(cell) && (cell[0] is '-' or '−') == (open < 0) ? open
            : Number(column, what, Missing.StartsWithSpreadsheetError(cell) ? double.NaN : open);
    }

    private double Number(Column column, string what, double whenMissing)
    {
        ReadOnlySpan<char> cell = source![column.Index];
        return format.TryParse(cell, out double value) ? value
            : Missing.Is(cell) ? whenMissing
            : throw remarks.Error(source.Line, $"the {what} is {Remarks.Quote(cell)}, which is not a finite number. "
                + (format.AdviceOn(cell) ?? "Write a plain number."));
    }
}
