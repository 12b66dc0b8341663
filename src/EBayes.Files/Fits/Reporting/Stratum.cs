using EBayes.Data;
using EBayes.Fitting;
using EBayes.Results;
using EBayes.Structured;

namespace EBayes.Files.Fits.Reporting;

/// <summary>Units that share a line of a probability plot.</summary>
/// <param name="Site">The kind of unit whose line it is.</param>
/// <param name="Estimate">Their nonparametric curve; null if they have none.</param>
/// <param name="IsMoved">Whether they differ, and their times were moved to those of that kind.</param>
internal sealed record Stratum(Site Site, SurvivalCurve? Estimate, bool IsMoved = false)
{
    private const int Most = 24;

    private static readonly string[] Thirds = ["shortest-lived third", "middle third", "longest-lived third"];

    /// <summary>Each row's combination of covariates and group, and a row of each in order; null if they are too many to draw.</summary>
    public static (int[] OfRow, int[] Rows)? CellsOf(Structure structure)
    {
        int[] variables = [.. structure.Covariates.Append(structure.Group).Where(i => i >= 0).Distinct()];
        if (Cells.Of(structure.Table, variables, Most) is not { } cells
            || (cells.FirstRows.Count > Most / 2 && cells.FirstRows.Count > structure.Table.Rows / 2))
            return null;
        IEnumerable<int> rows = cells.FirstRows;
        foreach (Variable column in variables.Reverse().Select(i => structure.Table.Variables[i]))
            rows = [.. rows.OrderBy(row => column.Codes?[row] ?? column.Numbers![row])];
        return (cells.OfRow, [.. rows]);
    }

    /// <summary>One for each cell and cause, if those are few; else one for each third of the units, by their fitted lives.</summary>
    public static Stratum[] All(LifeSample sample, FittedUnits units)
    {
        Structure structure = units.Structure;
        if (CellsOf(structure) is not var (cells, rows))
            return InThirds(sample, units);
        int causes = structure.CauseNames.Length;
        int[] modes = causes == 0 || causes * rows.Length > Most
            ? [-1]
            : [.. Enumerable.Range(rows.Length > 1 ? 0 : -1, causes + (rows.Length > 1 ? 0 : 1))];
        return
        [
            .. from row in rows
               let own = sample.Where(other => cells[other] == cells[row])
               from cause in modes
               select new Stratum(
                   Site.OfRow(structure, row, cause),
                       Curve(cause < 0 ? own : own?.ForCause(structure.Table.Variables[structure.Cause], cause))),
        ];
    }

    private static Stratum[] InThirds(LifeSample sample, FittedUnits units)
    {
        List<(int Row, double Time)> seen = [];
        foreach ((Observation observation, int row) in sample.Data.Rows)
            seen.Add((row, double.IsFinite(observation.Upper) ? observation.Upper : observation.Lower));

        // Unlike a median life, the hazard up to a usual time exists even if most units never fail.
        double usual = seen.Select(each => each.Time).Order().ElementAt(seen.Count / 2);
        int[] rows =
        [
            .. from row in seen.Select(each => each.Row).Distinct()
               let hazard = units.Unit(row).Hazard(usual)
               where hazard >= 0
               orderby hazard descending
               select row,
        ];
        return rows.Length < Thirds.Length ? [new(Site.Typical(units.Structure) with { Where = "all units" }, Curve(sample))] :
        [
            .. from third in Thirds.Index()
               let own = rows[(third.Index * rows.Length / 3)..((third.Index + 1) * rows.Length / 3)]
               let middle = own[own.Length / 2]
               select new Stratum(
                   Site.OfRow(units.Structure, middle) with { Where = third.Item },
                   Curve(units.MovedTo(middle, sample.Where(own.ToHashSet().Contains)!)),
                   IsMoved: true),
        ];
    }

    /// <summary>
    /// If the first few units all fail before most enter, their curve falls to 0 and shows nothing. So it starts after them.
    /// </summary>
    private static SurvivalCurve? Curve(LifeSample? sample)
    {
        SurvivalCurve? curve = sample?.EstimateSurvival();
        return sample?.Data.Table?.Entries is { } entries && sample.Where(row => entries[row] >= curve!.Drops[^1].Upper) is { } later
            && later.Units > sample.Units / 2 && later.Units < sample.Units && curve!.Drops.Count < Most
            ? later.EstimateSurvival()
            : curve;
    }
}
