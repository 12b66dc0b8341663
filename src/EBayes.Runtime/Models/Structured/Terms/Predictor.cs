using EBayes.Data;

namespace EBayes.Structured;

/// <summary>The design of a linear predictor. A row is a few entries, one for each term, however many levels its factors have.</summary>
internal sealed record Predictor
{
    /// <param name="terms">The intercept, and then the other terms.</param>
    public Predictor(ModelTerm[] terms)
    {
        (Terms, Firsts) = (terms, new int[terms.Length]);
        for (int t = 0; t < terms.Length; Width += terms[t++].Width)
            Firsts[t] = Width;
    }

    public ModelTerm[] Terms { get; }

    /// <summary>Each term's first column.</summary>
    public int[] Firsts { get; }

    public int Width { get; }

    /// <summary>Each column's mean over the table, and its root mean square.</summary>
    public (double Mean, double Size)[] Moments { get; init; } = [];

    /// <summary>The columns that are replaced by what the earlier ones leave unexplained.</summary>
    public Residual[] Residuals { get; private init; } = [];

    /// <summary>The same predictor in nearly orthogonal columns; null if these are so already.</summary>
    public Predictor? Conditioned { get; init; }

    public int Entries => Terms.Length + Residuals.Count(residual => residual.Entry >= Terms.Length);

    /// <summary>The indices of the table's columns that it reads.</summary>
    public IEnumerable<int> Variables => Terms.SelectMany(term => term.Regressors).Select(each => each.Variable).Distinct();

    public ModelTerm TermOf(int column) => Terms[Array.FindLastIndex(Firsts, first => first <= column)];

    /// <summary>The column of an entry, if it is the same in every row; else −1.</summary>
    public int FixedColumn(int entry) => entry >= Terms.Length ? Array.Find(Residuals, residual => residual.Entry == entry)!.Column
        : Terms[entry].Width == 1 ? Firsts[entry] : -1;

    /// <summary>The predictor in which each column that has weights is that combination of the plain ones.</summary>
    public Predictor Replacing(double[]?[] weights)
    {
        List<Residual> residuals = [];
        for (int column = 0, extra = Terms.Length; column < Width; column++)
        {
            int term = Array.IndexOf(Terms, TermOf(column));
            if (weights[column] is { } combination)
                residuals.Add(new(column, term, Terms[term].Width == 1 ? term : extra++, combination));
        }

        return this with { Residuals = [.. residuals] };
    }

    /// <summary>Writes a row's entries, and the column of each.</summary>
    public void Evaluate(UnitTable table, int row, Span<int> columns, Span<double> values)
    {
        for (int t = 0; t < Terms.Length; t++)
        {
            values[t] = Terms[t].Value(table, row, out int column);
            columns[t] = Firsts[t] + column;
        }

        // A residual reads only columns up to its own, so the last comes first.
        for (int r = Residuals.Length - 1; r >= 0; r--)
        {
            (int column, int term, int entry, double[] weights) = Residuals[r];
            double sum = 0;
            for (int t = 0; t <= term; t++)
                sum += weights[columns[t]] * values[t];
            if (columns[term] == column)
                values[term] = 0;
            (columns[entry], values[entry]) = (column, sum);
        }
    }
}

/// <summary>A column less its regression on the earlier ones.</summary>
/// <param name="Column">The column that it replaces.</param>
/// <param name="Term">That column's term.</param>
/// <param name="Entry">Its place in a row.</param>
/// <param name="Weights">Its weight on each plain column.</param>
internal sealed record Residual(int Column, int Term, int Entry, double[] Weights);
