using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Quadrature;

namespace EBayes.Studies.Parts;

/// <summary>
/// Chebyshev series for all of a part's cells over a stretch of ln T, or two halves, or the finding that no series will do.
/// </summary>
internal sealed class TablePiece
{
    private const int Nodes = 16;
    private const int MostHalvings = 5;

    private readonly double centre;
    private readonly double halfWidth;
    private readonly TablePiece? lower;
    private readonly TablePiece? upper;

    /// <summary>A row of cells for each degree; null if the piece is halved or no series will do.</summary>
    private readonly double[]? coefficients;

    /// <summary>The estimators that give a warning. No series will do unless they are the same at every node.</summary>
    private int[] warned = [];

    private TablePiece(PartAnalysis analysis, long failures, double centre, double halfWidth, int halvings)
    {
        (this.centre, this.halfWidth) = (centre, halfWidth);
        coefficients = TryFit(analysis, failures);
        if (coefficients is not null || halvings == MostHalvings)
            return;
        lower = new TablePiece(analysis, failures, centre - halfWidth / 2, halfWidth / 2, halvings + 1);
        upper = new TablePiece(analysis, failures, centre + halfWidth / 2, halfWidth / 2, halvings + 1);
    }

    public static TablePiece Fit((long Failures, int Start) key, PartAnalysis analysis) =>
        new(analysis, key.Failures, key.Start + 0.5, 0.5, 0);

    public static int Padded(int cells) => (cells + Lane.MostLanes - 1) / Lane.MostLanes * Lane.MostLanes;

    /// <summary>Sums the series, a cell in each lane.</summary>
    /// <returns>The estimators that give a warning there; null if there is no series.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int[]? TryEvaluate<T>(double logTotal, Span<T> row) where T : struct, IReal<T>
    {
        TablePiece piece = this;
        while (piece.lower is not null)
            piece = logTotal < piece.centre ? piece.lower : piece.upper!;
        if (piece.coefficients is null)
            return null;

        ReadOnlySpan<T> series = Lane.Vectors<T>(piece.coefficients.AsSpan());
        T x = (logTotal - piece.centre) / piece.halfWidth;
        for (int group = 0; group < row.Length; group++)
            row[group] = Chebyshev.Sum(series[group..], row.Length, x);
        return piece.warned;
    }

    private double[]? TryFit(PartAnalysis analysis, long failures)
    {
        int cells = analysis.Part.Cells.Length;
        int width = Padded(cells);
        double[] values = new double[Nodes * width];
        double[] accuracy = new double[cells];
        for (int node = 0; node < Nodes; node++)
        {
            analysis.ReadCells(failures, centre + halfWidth * Chebyshev.Node(node, Nodes), values.AsSpan(node * width, width));
            int[] here = analysis.Warned();
            if (node > 0 && !here.AsSpan().SequenceEqual(warned))
                return null;
            warned = here;
            for (int cell = 0; cell < cells; cell++)
                accuracy[cell] = Math.Max(accuracy[cell], analysis.Accuracy(cell));
        }

        double[] fitted = new double[Nodes * width];
        Span<double> column = stackalloc double[Nodes];
        Span<double> series = stackalloc double[Nodes];
        int terms = 1;
        for (int cell = 0; cell < cells; cell++)
        {
            for (int node = 0; node < Nodes; node++)
                column[node] = values[node * width + cell];
            Chebyshev.Fit(column, series);

            double tolerance = accuracy[cell] * Scale(column);
            if (Chebyshev.TermsAbove(series, tolerance) > Nodes - 3)
                return null;
            terms = Math.Max(terms, Chebyshev.TermsAbove(series, tolerance / 100));
            for (int degree = 0; degree < Nodes; degree++)
                fitted[degree * width + cell] = series[degree];
        }

        return fitted[..(terms * width)];
    }

    /// <summary>What errors are relative to: the smallest value, unless the values pass through 0.</summary>
    private static double Scale(ReadOnlySpan<double> values)
    {
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double value in values)
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        return Math.Max(1e-280, least > 0 ? least : most < 0 ? -most : most - least);
    }
}
