namespace EBayes.Quadrature;

/// <summary>The rule with the fewest nodes that integrates polynomials of degree below twice its size against a measure.</summary>
internal sealed record GaussRule(double[] Nodes, double[] Weights)
{
    /// <summary>The rule for a discrete probability measure on [0, 1].</summary>
    public static GaussRule For(ReadOnlySpan<double> points, ReadOnlySpan<double> masses, int size)
    {
        (double[] diagonal, double[] beside) = Recurrence(points, masses, size);
        double[] nodes = new double[size], weights = new double[size];
        for (int i = 0; i < size; i++)
        {
            nodes[i] = Eigenvalue(diagonal, beside, i);
            weights[i] = Christoffel(diagonal, beside, nodes[i]);
        }

        // Where the measure is very narrow, the rounding of the nodes moves the weights' sum away from 1.
        double total = 0;
        foreach (double weight in weights)
            total += weight;
        for (int i = 0; i < size; i++)
            weights[i] /= total;
        return new(nodes, weights);
    }

    /// <summary>
    /// Stieltjes's procedure: x p(k) = beside(k + 1) p(k + 1) + diagonal(k) p(k) + beside(k) p(k − 1), for orthonormal p.
    /// </summary>
    private static (double[] Diagonal, double[] Beside) Recurrence(ReadOnlySpan<double> points, ReadOnlySpan<double> masses, int size)
    {
        double[] diagonal = new double[size], beside = new double[size + 1];
        double[] previous = new double[points.Length], current = new double[points.Length];
        for (int j = 0; j < points.Length; j++)
            current[j] = Math.Sqrt(masses[j]);
        for (int k = 0; k < size; k++)
        {
            for (int j = 0; j < points.Length; j++)
                diagonal[k] += points[j] * current[j] * current[j];
            double norm = 0;
            for (int j = 0; j < points.Length; j++)
            {
                previous[j] = (points[j] - diagonal[k]) * current[j] - beside[k] * previous[j];
                norm += previous[j] * previous[j];
            }

            beside[k + 1] = Math.Sqrt(norm);
            for (int j = 0; j < points.Length; j++)
                previous[j] /= beside[k + 1];
            (previous, current) = (current, previous);
        }

        return (diagonal, beside);
    }

    /// <summary>The Jacobi matrix less x has as many negative pivots as it has eigenvalues below x.</summary>
    private static double Eigenvalue(double[] diagonal, double[] beside, int index)
    {
        double lower = 0, upper = 1;
        for (int step = 0; step < 80 && upper - lower > 1e-16 * upper; step++)
        {
            double x = (lower + upper) / 2, pivot = 1;
            int below = 0;
            for (int k = 0; k < diagonal.Length; k++)
            {
                pivot = diagonal[k] - x - beside[k] * beside[k] / pivot;
                below += pivot < 0 ? 1 : 0;
            }

            (lower, upper) = below > index ? (lower, x) : (x, upper);
        }

        return (lower + upper) / 2;
    }

    private static double Christoffel(double[] diagonal, double[] beside, double x)
    {
        double previous = 0, current = 1, sum = 0;
        for (int k = 0; k < diagonal.Length; k++)
        {
            sum += current * current;
            (previous, current) = (current, ((x - diagonal[k]) * current - beside[k] * previous) / beside[k + 1]);
        }

        return 1 / sum;
    }
}
