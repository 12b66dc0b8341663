using System.Globalization;
using EBayes.Data;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>A program's observations in the order that it gave them, with what it has attached to each.</summary>
internal sealed record SampleRows(Observation[] Observations)
{
    public double[]? Entries { get; init; }

    public double[]? Cutoffs { get; init; }

    public double[]? Weights { get; init; }

    public Attached[] Columns { get; init; } = [];

    /// <summary>A copy of one value for each row.</summary>
    public T[] Each<T>(IEnumerable<T> values, string what)
    {
        ArgumentNullException.ThrowIfNull(values, what);
        T[] all = [.. values];
        return all.Length == Observations.Length
            ? all
            : throw new EBayesException($"{what} has {Figure.Count(all.Length, "value")} for {Figure.Count(Observations.Length, "row")}.");
    }

    public SampleRows With(Attached column) => string.IsNullOrWhiteSpace(column.Name) ? throw new EBayesException("A column needs a name.")
        : Array.Exists(Columns, other => other.Name == column.Name) ? throw new EBayesException($"'{column.Name}' is a column already.")
        : this with { Columns = [.. Columns, column] };

    /// <summary>Checks every row, and leaves out those that lack a value or have no weight.</summary>
    public LifeSample ToSample()
    {
        var given = new UnitTable(Observations.Length, []) { Entries = Entries, Cutoffs = Cutoffs, Weights = Weights };
        var data = new LifeData();
        (List<int> kept, List<int> lacking) = ([], []);
        for (int row = 0; row < Observations.Length; row++)
        {
            var seen = Sighting.Of(given, row);
            if (Observations[row].Count == 0 || seen.Weight == 0)
                continue;
            if (seen.Fault(Observations[row]) is { } fault)
                throw new EBayesException($"{Place(row)}: {fault}");
            if (Lacks(row))
            {
                lacking.Add(row);
                continue;
            }

            data.Add(seen.Narrow(Observations[row]), kept.Count);
            kept.Add(row);
        }

        if (kept.Count == 0)
            throw new EBayesException("No row is left: each lacks a value, or has a weight of 0.");
        double[]? Kept(double[]? values) => values is null || kept.Count == values.Length ? values : [.. kept.Select(row => values[row])];
        Variable Of(Attached column) => Kept(column.Numbers) is { } numbers ? Variable.Of(column.Name, numbers) : Factor(column, kept);
        data.Table = new(kept.Count, Array.ConvertAll(Columns, Of))
        {
            Entries = Kept(Entries),
            Cutoffs = Kept(Cutoffs),
            Weights = Kept(Weights),
            Place = row => Place(kept[row]),
        };
        return new(data, lacking.Count == 0 ? new SampleOrigin() : new Incomplete(lacking.Count, lacking[0])) { Rows = this };
    }

    private static string Place(int row) => FormattableString.Invariant($"observations[{row}]");

    private bool Lacks(int row)
    {
        bool lacks = false;
        foreach ((string name, double[]? numbers, string?[]? texts, bool isCause) in Columns)
        {
            if (numbers is not null && double.IsInfinity(numbers[row]))
                throw new EBayesException($"{Place(row)}: '{name}' is {Figure.Exact(numbers[row])}, but must be finite or NaN.");
            lacks |= numbers is null ? !isCause && string.IsNullOrWhiteSpace(texts![row]) : double.IsNaN(numbers[row]);
        }

        return lacks;
    }

    private Variable Factor(Attached column, List<int> kept)
    {
        var levels = new LevelSet();
        int Code(int row) =>
            string.IsNullOrWhiteSpace(column.Texts![row]) || (column.IsCause && double.IsPositiveInfinity(Observations[row].Upper)) ? -1
            : levels.CodeOf(column.Texts[row]) ?? throw new EBayesException($"{Place(row)}: '{column.Name}' {LevelSet.TooMany}");
        static double? Value(string level) =>
            double.TryParse(level, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) && double.IsFinite(x) ? x : null;

        // Text stays a factor even if it spells numbers, which only sort its levels.
        return levels.ToVariable(column.Name, [.. kept.Select(Code)], Value) with { Numbers = null };
    }

    /// <summary>A column of numbers or of text.</summary>
    internal sealed record Attached(string Name, double[]? Numbers, string?[]? Texts, bool IsCause = false);

    private sealed class Incomplete(int rows, int first) : SampleOrigin
    {
        public override IEnumerable<string> Warnings =>
            [$"Left out for lack of a value: {Figure.Count(rows, "row")}, of which the first is {Place(first)}."];
    }
}
