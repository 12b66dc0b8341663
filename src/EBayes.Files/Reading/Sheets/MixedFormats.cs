using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Sheets;

/// <summary>Warns where the numbers of one column are shown in ways that may give them different meanings.</summary>
internal sealed class MixedFormats(Remarks remarks)
{
    private readonly Dictionary<int, Seen> columns = [];

    public void Note(SheetCell cell, int line)
    {
        if (!cell.Is(CellTraits.Number | CellTraits.Clock) || cell.Is(CellTraits.Uncalculated) || cell.Text == "0")
            return;
        if (!columns.TryGetValue(cell.Column, out Seen? seen))
            columns[cell.Column] = seen = new Seen();
        NoteKind(seen, cell, line);

        // The letters after a duration, as in 2h 30m, are its units whatever the format.
        bool isOwnUnit = cell.Is(CellTraits.Duration | CellTraits.Clock) && cell.Beside is [.., >= 'a' and <= 'z'];
        if (!cell.Is(CellTraits.MarkedByFormat))
            NoteBeside(seen, isOwnUnit ? "" : cell.Beside ?? "", line);
    }

    /// <summary>A unit that only some cells show says no more than the others do. A lone S or C may be a status.</summary>
    private static bool IsUnit(string beside) => beside == "h" || (beside.Length > 1 && Units.Is(beside) && beside.All(char.IsLetter));

    private void NoteKind(Seen seen, SheetCell cell, int line)
    {
        bool wasMixed = seen is { HasDurations: true, FirstPlain: > 0 };
        if (cell.Is(CellTraits.Duration | CellTraits.Clock))
            seen.HasDurations = true;
        else if (seen.FirstPlain == 0)
            seen.FirstPlain = line;
        if (!wasMixed && seen is { HasDurations: true, FirstPlain: > 0 })
        {
            remarks.Warn(seen.FirstPlain, $"column {cell.Column + 1} has a plain number among durations. It is read as hours, but a "
                + "spreadsheet keeps a duration in days. Give all its cells one format, and check their values.");
        }
    }

    private void NoteBeside(Seen seen, string beside, int line)
    {
        if (seen.IsWarned || !seen.Besides.TryAdd(beside, line))
            return;
        string[] shown = [.. seen.Besides.Keys.Where(each => each.Length > 0)];
        if (seen.Besides.Count == 1 || (shown is [var only] && IsUnit(only)))
            return;
        seen.IsWarned = true;
        remarks.Warn(seen.Besides[shown[^1]], $"the cell's format shows {Remarks.Quote(shown[^1])}, unlike others of its column, and only "
            + "the number is read. If that marks a survivor, write 500+ or add a status column. If it is a unit, use one throughout.");
    }

    private sealed class Seen
    {
        public bool HasDurations { get; set; }

        public int FirstPlain { get; set; }

        /// <summary>What is shown beside the numbers, with the first row that shows it.</summary>
        public Dictionary<string, int> Besides { get; } = [];

        public bool IsWarned { get; set; }
    }
}
