namespace EBayes.MaximumLikelihood;

/// <summary>The factors L · D · Lᵀ of a small symmetric matrix. Its tests are relative to the diagonal, so free of units.</summary>
internal sealed class Cholesky(int size)
{
    /// <summary>The share of a diagonal entry below which a pivot is rounding error.</summary>
    public const double LeastPivot = 1e-11;

    private readonly double[] lower = new double[size * size];
    private readonly double[] pivots = new double[size];

    public ReadOnlySpan<double> Pivots => pivots;

    /// <summary>Factors the matrix plus shift · diag(scales), by rows, and tells whether that is positive definite.</summary>
    public bool TryFactor(ReadOnlySpan<double> matrix, double shift, ReadOnlySpan<double> scales)
    {
        for (int i = 0; i < size; i++)
        {
            double diagonal = matrix[i * size + i] + shift * scales[i];
            double pivot = diagonal;
            for (int j = 0; j < i; j++)
            {
                double entry = matrix[i * size + j];
                for (int k = 0; k < j; k++)
                    entry -= lower[i * size + k] * lower[j * size + k] * pivots[k];
                lower[i * size + j] = entry / pivots[j];
                pivot -= lower[i * size + j] * entry;
            }

            if (!(pivot > LeastPivot * Math.Abs(diagonal)))
                return false;
            pivots[i] = pivot;
        }

        return true;
    }

    /// <summary>Multiplies a vector by the inverse, in place.</summary>
    public void Solve(Span<double> vector)
    {
        for (int i = 1; i < size; i++)
        {
            for (int j = 0; j < i; j++)
                vector[i] -= lower[i * size + j] * vector[j];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            vector[i] /= pivots[i];
            for (int j = i + 1; j < size; j++)
                vector[i] -= lower[j * size + i] * vector[j];
        }
    }
}
