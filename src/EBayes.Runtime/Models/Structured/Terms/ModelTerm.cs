using EBayes.Data;

namespace EBayes.Structured;

/// <summary>A product of regressors, or of none for the intercept. In any one row, at most one of its columns is not 0.</summary>
internal sealed class ModelTerm
{
    private readonly int[] widths;

    /// <summary>1 where the first combination of levels is left to the intercept.</summary>
    private readonly int skipped;

    public ModelTerm(Regressor[] regressors)
    {
        Regressors = regressors;
        widths = Array.ConvertAll(regressors, each => each.Places?.Count(place => place >= 0) ?? 1);
        skipped = regressors.Length > 0 && Array.TrueForAll(regressors, each => each.Places?.Contains(-1) == false) ? 1 : 0;
        Width = (int)Math.Min(widths.Aggregate(1.0, (product, width) => product * width) - skipped, 1e6);
    }

    public Regressor[] Regressors { get; }

    public string Name => Regressors.Length == 0 ? "intercept" : string.Join(':', Regressors.Select(each => each.Text));

    /// <summary>The number of its columns, and so of its coefficients.</summary>
    public int Width { get; }

    /// <summary>The name of each column. The first factor runs fastest.</summary>
    public IEnumerable<string> Names(UnitTable table) => Regressors.Length == 0 ? [Name] : Regressors
        .Select(each => each.Names(table).AsEnumerable())
        .Aggregate((earlier, later) => later.SelectMany(last => earlier.Select(first => $"{first}:{last}"))).Skip(skipped);

    /// <summary>Whether it is an interaction of the other term with something more.</summary>
    public bool Contains(ModelTerm other) =>
        other.Regressors.Length < Regressors.Length && other.Regressors.All(part => Regressors.Any(each => each.Text == part.Text));

    /// <summary>The one entry of a row that need not be 0, and its column.</summary>
    public double Value(UnitTable table, int row, out int column) => Value(new TableRow(table, row), out column);

    /// <summary>The same for any unit.</summary>
    public double Value<TUnit>(TUnit unit, out int column) where TUnit : IUnit, allows ref struct
    {
        (double value, int place, int stride) = (1, 0, 1);
        for (int i = 0; i < widths.Length; stride *= widths[i++])
        {
            if (Regressors[i].Places is not { } places)
                value *= unit.Value(Regressors[i]);
            else if (places[unit.Level(Regressors[i].Variable)] is var level and >= 0)
                place += stride * level;
            else
                value = 0;
        }

        column = Math.Max(place - skipped, 0);
        return place < skipped ? 0 : value;
    }

    private readonly struct TableRow(UnitTable table, int row) : IUnit
    {
        public double Value(Regressor regressor) => regressor.Value(table, row);

        public int Level(int variable) => table.Variables[variable].Codes![row];
    }
}
