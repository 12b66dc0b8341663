using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Quadrature;

/// <summary>Chebyshev interpolation on the points cos(jπ / (n − 1)). They include both ends, so no jump can hide there.</summary>
internal static class Chebyshev
{
    public static double Node(int index, int count) => double.CosPi((double)index / (count - 1));

    /// <summary>The matrix that takes values at the nodes to coefficients, a row for each degree. It is symmetric.</summary>
    public static double Transform(int degree, int node, int count)
    {
        double ends = (degree == 0 || degree == count - 1 ? 0.5 : 1) * (node == 0 || node == count - 1 ? 0.5 : 1);
        return 2 * ends / (count - 1) * Node(degree * node, count);
    }

    /// <summary>The coefficients through these values. Equal values give a constant, even if they are NaN or infinite.</summary>
    public static void Fit(ReadOnlySpan<double> values, Span<double> series)
    {
        series.Clear();
        series[0] = values[0];
        for (int node = 1; node < values.Length; node++)
        {
            for (int degree = 0; degree < series.Length && !values[node].Equals(values[0]); degree++)
                series[degree] += Transform(degree, node, values.Length) * (values[node] - values[0]);
        }
    }

    /// <summary>Sums a series at x in [−1, 1] by Clenshaw's recurrence. Its terms lie a stride apart, from the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sum<T>(ReadOnlySpan<T> series, int stride, T x) where T : struct, IReal<T>
    {
        (T twice, T next, T current) = (x + x, 0, 0);
        for (int i = (series.Length - 1) / stride * stride; i > 0; i -= stride)
            (next, current) = (current, T.MultiplyAdd(twice, current, series[i] - next));
        return T.MultiplyAdd(x, current, series[0] - next);
    }

    /// <summary>The length of the series once trailing terms within the tolerance are cut.</summary>
    public static int TermsAbove(ReadOnlySpan<double> series, double tolerance)
    {
        int terms = series.Length;
        while (terms > 1 && (series[terms - 1] == 0 || (double.IsFinite(series[terms - 1]) && Math.Abs(series[terms - 1]) <= tolerance)))
            terms--;
        return terms;
    }

    /// <summary>The weight of a node in the integral over (−1, 1): Clenshaw and Curtis's rule.</summary>
    public static double Weight(int node, int count)
    {
        double weight = 0;
        for (int degree = 0; degree < count; degree += 2)
            weight += Transform(degree, node, count) * 2 / (1 - degree * degree);
        return weight;
    }
}
