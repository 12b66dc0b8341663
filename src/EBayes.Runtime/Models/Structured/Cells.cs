using EBayes.Data;

namespace EBayes.Structured;

/// <summary>The distinct combinations of covariates and group in a table, such as the stress levels of a test.</summary>
/// <param name="OfRow">Each row's cell.</param>
/// <param name="FirstRows">Each cell's first row.</param>
internal sealed record Cells(int[] OfRow, IReadOnlyList<int> FirstRows)
{
    /// <summary>The cells over some columns; null if there are more than so many.</summary>
    public static Cells? Of(UnitTable table, IEnumerable<int> variables, int most)
    {
        (int[] cells, List<int> firsts) = (new int[table.Rows], [0]);
        foreach (Variable column in variables.Select(index => table.Variables[index]))
        {
            Dictionary<(int, double), int> split = [];
            firsts = [];
            for (int row = 0; row < table.Rows; row++)
            {
                (int, double) key = (cells[row], column.Codes?[row] ?? column.Numbers![row]);
                if (split.TryAdd(key, firsts.Count))
                    firsts.Add(row);
                if (firsts.Count > most)
                    return null;
                cells[row] = split[key];
            }
        }

        return new(cells, firsts);
    }
}
