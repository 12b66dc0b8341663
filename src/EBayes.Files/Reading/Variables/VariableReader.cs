using EBayes.Data;
using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Files.Reading.Variables;

/// <summary>Reads a column that a model asks for. It allocates nothing for a cell, unless that holds a new level.</summary>
internal sealed class VariableReader(KeptColumn kept, int room, NumberFormat format, Remarks remarks)
{
    private readonly RowValues<double>? numbers = kept.IsFactor ? null : new(room);
    private readonly RowValues<int>? codes = kept.IsFactor ? new(room) : null;
    private readonly LevelSet levels = new();
    private readonly int index = kept.Column.Index;
    private double number;

    public Column Column => kept.Column;

    /// <summary>Looks at a row's cell, and says whether it has the value that the model needs.</summary>
    public bool Read(RowReader row)
    {
        ReadOnlySpan<char> cell = row[index];
        if (!kept.IsNumbers)
            return kept.IsCause || !Missing.IsAmongLevels(cell);
        if (format.TryParse(cell, out number))
            return true;
        return Missing.Is(cell) ? false : throw remarks.Error(row.Line, $"{Column.Label} holds numbers, but {Remarks.Quote(cell)} is not a "
            + $"finite number. {format.AdviceOn(cell) ?? $"Correct the cell, or use factor({kept.Name}) if the values are levels."}");
    }

    /// <summary>Keeps the value that was last read, as that of a row of the table.</summary>
    public void Keep(RowReader row, int at, bool isRunning)
    {
        if (codes is null)
            numbers!.Set(at, number);
        else
            codes.Set(at, kept.IsCause ? Cause(row[index], isRunning, row.Line) : Level(row[index], row.Line));
    }

    /// <summary>Gives a row of the table no cause.</summary>
    public void KeepNone(int at) => codes!.Set(at, -1);

    public Variable Finish(int rows)
    {
        if (codes is null)
            return Variable.Of(kept.Name, numbers!.All);
        foreach (string[] alike in levels.Levels.GroupBy(level => level, StringComparer.OrdinalIgnoreCase)
            .Where(same => same.Count() > 1).Take(1).Select(same => same.Select(level => Remarks.Quote(level)).ToArray()))
            remarks.Warn($"{Names.All(alike)} in {Column.Label} are read as different levels. If they are one, spell them alike.");
        foreach (string level in levels.Levels.Where(level => kept.IsCause && CauseStatus.NamesNoCause(level)))
        {
            remarks.Warn($"{Remarks.Quote(level)} in {Column.Label} is read as a cause of its own. Leave the cell empty for a failure of "
                + "unknown cause, and check the status if the unit did not fail.");
        }

        return levels.ToVariable(kept.Name, codes.All[..rows], level => format.TryParse(level, out double value) ? value : null);
    }

    private int Cause(ReadOnlySpan<char> cell, bool isRunning, int line) => isRunning || Missing.Is(cell) ? -1 : Level(cell, line);

    private int Level(ReadOnlySpan<char> cell, int line) => levels.CodeOf(cell) ?? throw remarks.Error(
        line, $"{Column.Label} {LevelSet.TooMany} It may label the units, or hold measurements and not groups.");
}
