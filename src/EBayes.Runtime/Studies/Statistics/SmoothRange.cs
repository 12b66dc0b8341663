using EBayes.Quadrature;
using EBayes.Studies.Parts;

namespace EBayes.Studies.Statistics;

/// <summary>
/// A range of ln(m · T) that holds nearly all draws, and on which every error, to its fourth power, is one short polynomial.
/// </summary>
/// <param name="Centre">The middle of the range.</param>
/// <param name="HalfWidth">Half its width.</param>
/// <param name="Values">The part's cells at each interpolation node.</param>
internal sealed record SmoothRange(double Centre, double HalfWidth, double[][] Values)
{
    public int Nodes { get; } = Values.Length;

    public double InverseHalfWidth { get; } = 1 / HalfWidth;

    /// <summary>Finds the shortest series that passes the check, if any does.</summary>
    public static SmoothRange? Find(PartAnalysis analysis, int failures, double logMultiplier, double[] truths)
    {
        // By Wilson and Hilferty's approximation, 3.5 standard deviations either way; a few failures need a nearer lower end.
        double Quantile(double z) =>
            Math.Log(failures) + 3 * Math.Log(Math.Max(0.2, 1 - 1 / (9.0 * failures) + z / (3 * Math.Sqrt(failures))));
        (double lowest, double highest) = (Quantile(-3.5), Quantile(3.5));
        foreach (int nodes in (ReadOnlySpan<int>)[24, 32, 64])
        {
            SmoothRange range = new((lowest + highest) / 2, (highest - lowest) / 2, new double[nodes][]);
            for (int node = 0; node < nodes; node++)
            {
                double logTotal = range.Centre + range.HalfWidth * Chebyshev.Node(node, nodes) - logMultiplier;
                analysis.ReadCells(failures, logTotal, range.Values[node] = new double[truths.Length]);

                // The shared sums do not tell the draws apart, so they could not say which one warned.
                if (analysis.Warned().Length > 0)
                    return null;
            }

            if (Enumerable.Range(0, truths.Length).All(cell => range.IsSmooth(cell, truths[cell], analysis.Accuracy(cell))))
                return range;
        }

        return null;
    }

    public bool Holds(double draw) => Math.Abs(draw - Centre) <= HalfWidth;

    private bool IsSmooth(int cell, double truth, double accuracy)
    {
        double[] errors = [.. Values.Select(row => row[cell] - truth)];
        double typical = errors.Select(Math.Abs).Order().ElementAt(Nodes / 4);
        double[] series = new double[Nodes];
        foreach (int power in (ReadOnlySpan<int>)[1, 2, 4])
        {
            // The fourth power only gives a Monte Carlo error, which needs fewer digits.
            double tolerance = (power == 4 ? 1000 : power) * accuracy * (Math.Abs(truth) + typical) * Math.Pow(typical, power - 1);
            Chebyshev.Fit([.. errors.Select(error => Math.Pow(error, power))], series);
            if (Chebyshev.TermsAbove(series, tolerance) > Nodes - 2)
                return false;
        }

        return true;
    }
}
