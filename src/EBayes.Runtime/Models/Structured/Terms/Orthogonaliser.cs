using EBayes.Data;

namespace EBayes.Structured;

/// <summary>Finds nearly orthogonal columns that span a design, or the columns that the data cannot tell apart.</summary>
/// <remarks>
/// A round factors the cross products, and replaces each column that the earlier ones mostly explain by its residual. Cross products
/// resolve a residual only down to about 1e-8 of its column, so rounds are repeated on the new columns until none is that small.
/// </remarks>
/// <param name="plain">The design.</param>
/// <param name="table">The data.</param>
/// <param name="names">The name of each column's coefficient.</param>
/// <param name="isFree">Whether each coefficient is unknown. The other columns are offsets, and are left alone.</param>
internal sealed class Orthogonaliser(Predictor plain, UnitTable table, string[] names, bool[] isFree)
{
    private const int MostRounds = 6;

    /// <summary>The share of a column's sum of squares below which cross products do not resolve its residual.</summary>
    private const double Unresolved = 1e-8;

    /// <summary>The size of a residual, beside the sizes of its parts, that the rounding of the data could explain.</summary>
    private const double Rounding = 1e-11;

    private readonly int width = plain.Width;
    private readonly double[]?[] weights = new double[plain.Width][];
    private double[] norms = [];

    /// <summary>The design with its moments and its conditioned form, over the rows that pass a test.</summary>
    /// <exception cref="EBayesException">A column is a combination of others.</exception>
    public Predictor Run(Func<int, bool>? takes = null)
    {
        double[,] products = CrossProducts(plain, takes);
        norms = [.. Enumerable.Range(0, width).Select(c => Math.Sqrt(products[c, c]))];
        Predictor measured = plain with
        {
            Moments = [.. Enumerable.Range(0, width).Select(c => (products[c, 0] / products[0, 0], norms[c] / norms[0]))],
        };
        double[] sizes = new double[width];
        for (int round = 1; Replace(products, sizes) is var doubtful and >= 0; round++)
            products = round < MostRounds ? CrossProducts(plain.Replacing(weights), takes) : throw Collinear(doubtful);
        if (Array.TrueForAll(weights, each => each is null))
            return measured;

        (double, double)[] moments = [.. measured.Moments.Select((each, c) => weights[c] is null ? each : (0, sizes[c] / norms[0]))];
        return measured with { Conditioned = plain.Replacing(weights) with { Moments = moments } };
    }

    private double[,] CrossProducts(Predictor predictor, Func<int, bool>? takes)
    {
        double[,] products = new double[width, width];
        (int[] columns, double[] values) = (new int[predictor.Entries], new double[predictor.Entries]);
        for (int row = 0; row < table.Rows; row++)
        {
            if (takes?.Invoke(row) == false)
                continue;
            predictor.Evaluate(table, row, columns, values);
            for (int a = 0; a < values.Length; a++)
            {
                for (int b = 0; b <= a; b++)
                    products[Math.Max(columns[a], columns[b]), Math.Min(columns[a], columns[b])] += values[a] * values[b];
            }
        }

        return products;
    }

    /// <summary>One round. It writes the norm of each residual, and gives a column that needs another round, or −1.</summary>
    private int Replace(double[,] products, double[] sizes)
    {
        double[]?[] before = [.. weights];
        List<(int Column, double[] Row)> factor = [];
        int doubtful = -1;
        foreach (int c in Enumerable.Range(0, width).Where(c => isFree[c]))
        {
            if (!(Math.Sqrt(products[c, c]) > Rounding * Parts(c).Sum()))
                throw Collinear(c);

            double[] row = new double[factor.Count + 1];
            double left = products[c, c];
            for (int k = 0; k < factor.Count; k++)
            {
                row[k] = products[c, factor[k].Column];
                for (int j = 0; j < k; j++)
                    row[k] -= factor[k].Row[j] * row[j];
                row[k] /= factor[k].Row[k];
                left -= row[k] * row[k];
            }

            // A replaced column of a factor needs an entry of its own in every row, so that is done only where it must be.
            row[^1] = sizes[c] = Math.Sqrt(Math.Max(left, 0));
            if (left < (plain.TermOf(c).Width == 1 ? 0.1 : 1e-4) * products[c, c])
                weights[c] = ResidualOf(c, row[..^1], factor, before);
            if (left > Unresolved * products[c, c])
                factor.Add((c, row));
            else if (doubtful < 0)
                doubtful = c;
        }

        return doubtful;
    }

    private double[] ResidualOf(int column, double[] solved, List<(int Column, double[] Row)> factor, double[]?[] before)
    {
        double[] residual = new double[width];
        void Add(int c, double weight)
        {
            for (int j = before[c] is null ? c : 0; j <= c; j++)
                residual[j] += weight * (before[c]?[j] ?? 1);
        }

        Add(column, 1);
        for (int k = solved.Length - 1; k >= 0; k--)
        {
            double coefficient = solved[k] / factor[k].Row[k];
            Add(factor[k].Column, -coefficient);
            for (int j = 0; j < k; j++)
                solved[j] -= factor[k].Row[j] * coefficient;
        }

        return residual;
    }

    /// <summary>The size of each plain column's part in a column.</summary>
    private double[] Parts(int column) => [.. norms.Select((norm, c) => norm * Math.Abs(weights[column]?[c] ?? (c == column ? 1 : 0)))];

    private EBayesException Collinear(int column)
    {
        double[] parts = Parts(column);
        string[] others = [.. names.Where((_, c) => c != column && parts[c] > 1e-7 * parts[column])];
        string listed = string.Join(", ", others.Take(4)) + (others.Length > 4 ? " and more" : "");
        string cause = others.Length == 0 ? "its column is 0 in every row"
            : others.Length == 1 && others[0] == names[0] ? "its column is the same in every row"
            : $"the data cannot tell it from {listed}, since its column is a combination of theirs";
        return new($"{names[column]} cannot be estimated: {cause}. Drop {plain.TermOf(column).Name}, or give the coefficient as known.");
    }
}
