using System.Runtime.CompilerServices;

namespace EBayes.Nuts.Sampling;

/// <summary>
/// A dense metric, as the map x = centre + L · z from the chains' coordinates to the unconstrained ones. L · Lᵀ is about the posterior
/// covariance, so z is about standard normal however the unknowns are scaled and correlated.
/// </summary>
internal sealed class Metric(int size)
{
    /// <summary>The sampling variances of a correlation and of a log variance, times the number of draws behind them.</summary>
    private const double CorrelationNoise = 2, VarianceNoise = 6;

    private readonly double[] centre = new double[size], sums = new double[size], deviations = new double[size];
    private readonly double[] lower = new double[size * size], update = new double[size * size], products = new double[size * size];
    private int count;

    /// <summary>Starts from a guess at the mean and the covariance, which is by rows.</summary>
    public void Begin(ReadOnlySpan<double> mean, ReadOnlySpan<double> covariance)
    {
        mean.CopyTo(centre);
        covariance.CopyTo(lower);
        Factor(lower);
        Forget();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToFree(ReadOnlySpan<double> z, Span<double> free)
    {
        for (int i = 0; i < size; i++)
            free[i] = centre[i] + Dense.Dot(Row(lower, i), z);
    }

    /// <summary>Turns a gradient in the unconstrained coordinates into one in z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PullBack(ReadOnlySpan<double> gradient, Span<double> into)
    {
        into.Clear();
        for (int i = 0; i < size; i++)
            Dense.Add(into, gradient[i], Row(lower, i));
    }

    public void Observe(ReadOnlySpan<double> z)
    {
        count++;
        Dense.Add(sums, 1, z);
        for (int i = 0; i < size; i++)
            Dense.Add(Row(products, i), z[i], z[..(i + 1)]);
    }

    /// <summary>Corrects the metric by the observed draws, and tells whether it was about right already.</summary>
    /// <remarks>
    /// With many unknowns a sample covariance is far worse than Laplace's. So the draws' departure from the present metric is believed
    /// only as far as it exceeds their noise, in the manner of Schäfer and Strimmer (2005).
    /// </remarks>
    public bool Adapt()
    {
        double squares = 0;
        for (int i = 0; i < size; i++)
        {
            deviations[i] = Math.Sqrt(Math.Max(Covariance(i, i), 1e-6));
            for (int j = 0; j < i; j++)
            {
                double correlation = update[i * size + j] = Covariance(i, j) / deviations[i] / deviations[j];
                squares += correlation * correlation;
            }
        }

        double trust = Trust(squares, CorrelationNoise * size * (size - 1) / 2);
        for (int i = 0; i < size; i++)
        {
            double log = 2 * Math.Log(deviations[i]);
            deviations[i] = Math.Exp(Trust(log * log, VarianceNoise) * log / 2);
            for (int j = 0; j <= i; j++)
                update[i * size + j] = (i == j ? 1 : trust * update[i * size + j]) * deviations[i] * deviations[j];
        }

        Factor(update);
        bool wasRight = true;
        for (int i = 0; i < size; i++)
        {
            wasRight &= update[i * size + i] is > 0.7 and < 1.4;
            Array.Clear(sums);
            for (int k = 0; k <= i; k++)
                Dense.Add(sums, lower[i * size + k], Row(update, k));
            sums.AsSpan(0, i + 1).CopyTo(Row(lower, i));
        }

        Forget();
        return wasRight;
    }

    /// <summary>Writes the z, under the metric that <see cref="Adapt"/> made, of a point that had this z before.</summary>
    public void Carry(ReadOnlySpan<double> z, Span<double> into)
    {
        for (int i = 0; i < size; i++)
            into[i] = (z[i] - Dense.Dot(Row(update, i)[..i], into)) / update[i * size + i];
    }

    private double Trust(double squares, double noise) => squares * count > noise ? 1 - noise / (squares * count) : 0;

    private double Covariance(int i, int j) => products[i * size + j] / count - sums[i] / count * (sums[j] / count);

    private void Forget()
    {
        count = 0;
        Array.Clear(sums);
        Array.Clear(products);
    }

    private Span<double> Row(double[] matrix, int i) => matrix.AsSpan(i * size, i + 1);

    /// <summary>Cholesky's factor, in place. A pivot that rounding has swallowed is raised, since any metric gives a valid chain.</summary>
    private void Factor(double[] matrix)
    {
        for (int i = 0; i < size; i++)
        {
            Span<double> row = Row(matrix, i);
            for (int j = 0; j < i; j++)
                row[j] = (row[j] - Dense.Dot(row[..j], Row(matrix, j))) / matrix[j * size + j];
            row[i] = Math.Sqrt(Math.Max(row[i] - Dense.Dot(row[..i], row), 1e-15 * row[i]));
        }
    }
}
