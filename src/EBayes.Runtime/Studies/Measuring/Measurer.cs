using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Requests;

namespace EBayes.Studies.Measuring;

/// <summary>Adds columns of results to a tally.</summary>
internal sealed class Measurer<T>(Request request, SeriesLayout layout) where T : struct, IReal<T>
{
    private readonly T[] scratch = new T[Columns.Rows / T.Count];
    private readonly LossKernel<T>[] losses = [.. request.Losses.Select(loss => loss.Model.Kernel<T>())];

    /// <summary>Measures the first rows. Any others in their last vector must have weight 0.</summary>
    public void Add(Columns columns, int rows, Tally tally)
    {
        Span<T> series = scratch.AsSpan(0, (rows + T.Count - 1) / T.Count);
        for (int i = 0; i < layout.All.Count; i++)
        {
            Fill(layout.All[i], columns, series);
            Moments moments = Moments.Of<T>(series, Lane.Vectors<T>(columns.Weights));
            tally.Add(i, moments);
            if (layout.All[i].Quantity == Quantity.Error && moments.Count != rows)
                NoteFailure(layout.All[i].Estimator, columns, rows, tally);
        }

        foreach ((int estimator, int row) in columns.Warned)
        {
            if (row < rows && !double.IsNaN(columns.Column(Columns.Index(estimator, Field.Value))[row]))
                tally.NoteWarnings(estimator, columns.Weights[row], columns.Replications[row]);
        }

        columns.Warned.Clear();
    }

    private static void NoteFailure(int estimator, Columns columns, int rows, Tally tally)
    {
        int row = columns.Column(Columns.Index(estimator, Field.Value))[..rows].IndexOf(double.NaN);
        if (row >= 0)
            tally.NoteFailure(estimator, columns.Replications[row]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Missing(T x) => ~(x <= double.PositiveInfinity);

    /// <summary>A figure that an estimate lacks makes its mean undefined, rather than leaving the replication out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Required(T figure, T estimate) => T.Choose(Missing(figure), double.PositiveInfinity, figure) | Missing(estimate);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Series series, Columns columns, Span<T> into)
    {
        Span<T> values = columns.Of<T>(series.Estimator, Field.Value);
        Span<T> lower = columns.Of<T>(series.Estimator, Field.Lower);
        Span<T> upper = columns.Of<T>(series.Estimator, Field.Upper);
        Span<T> truth = Lane.Vectors<T>(columns.Truth(layout.TargetOf(series.Estimator)));
        Span<T> others = series.Quantity switch
        {
            >= Quantity.PairedSquaredError => columns.Of<T>(series.Other, Field.Value),
            Quantity.PosteriorRisk => columns.Of<T>(series.Estimator, Field.PosteriorRisk),
            Quantity.PosteriorMse => columns.Of<T>(series.Estimator, Field.PosteriorMse),
            Quantity.Loss when request.Losses[series.Other].IsBalanced => columns.Of<T>(layout.AnchorOf(series.Estimator), Field.Value),
            _ => values,
        };
        for (int i = 0; i < into.Length; i++)
        {
            T error = values[i] - truth[i];

            // A mask has all bits set, which is a NaN, so `|` with it marks a value as missing. An interval may exist without an
            // estimate, but such a replication counts as failed, and so is left out of every figure.
            into[i] = series.Quantity switch
            {
                Quantity.Value => values[i],
                Quantity.Error => error,
                Quantity.SquaredError => error * error,
                Quantity.AbsoluteError => T.Abs(error),
                Quantity.Loss => Required(Loss(series.Other, values[i], truth[i], others[i]), values[i]),
                Quantity.PosteriorRisk or Quantity.PosteriorMse => Required(others[i], values[i]),
                Quantity.Covered => lower[i] <= truth[i] & truth[i] <= upper[i] & 1 | Missing(upper[i] - lower[i]) | Missing(error),
                Quantity.Width => upper[i] - lower[i] | Missing(error),
                Quantity.Lower => lower[i] | Missing(upper[i] - lower[i]) | Missing(error),
                Quantity.Upper => upper[i] | Missing(upper[i] - lower[i]) | Missing(error),
                Quantity.PairedSquaredError => error * error | Missing(others[i]),
                _ => (values[i] - others[i]) * (error + (others[i] - truth[i])),
            };
        }
    }

    private T Loss(int index, T estimate, T truth, T anchor)
    {
        (double weight, double[] constants) = (request.Losses[index].Balance, request.Losses[index].Constants);
        T loss = losses[index].Loss(estimate, truth, constants);
        return weight == 0 ? loss : weight * losses[index].Loss(estimate, anchor, constants) + (weight == 1 ? 0 : (1 - weight) * loss);
    }
}
