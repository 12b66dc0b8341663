namespace EBayes.Quadrature;

/// <summary>Integrates a function that is known by its logarithm, and whose mass may lie in one narrow peak.</summary>
internal static class PeakedIntegral
{
    private const double ScanStep = 0.25;

    private static ReadOnlySpan<double> Distances => [1.0 / 256, 1.0 / 32, 0.25, 1, 2, 4, 8, double.PositiveInfinity];

    /// <summary>ln ∫ exp(logF), and where the peak is. The logarithm is NaN if the tolerance cannot be met.</summary>
    /// <remarks>A corner can slip between the nodes of both rules, so panels end at those that are known.</remarks>
    public static (double Log, double Peak) Find<F>(
        F logF, double lower, double upper, double tolerance, List<(double Lower, double Upper)>? partition = null,
        ReadOnlySpan<double> corners = default)
        where F : struct, IFunction
    {
        (double peak, double height) = (lower, double.NegativeInfinity);
        for (double x = lower; x <= upper; x += ScanStep)
        {
            double value = logF.At(x);
            if (value > height)
                (peak, height) = (x, value);
        }

        if (!double.IsFinite(height))
            return (height, peak);
        (peak, height) = Search.Maximum(ref logF, Math.Max(lower, peak - ScanStep), peak, height, Math.Min(upper, peak + ScanStep), 24);

        int side = Distances.Length;
        Span<double> breaks = stackalloc double[2 * side + corners.Length];
        for (int i = 0; i < side; i++)
            (breaks[side - 1 - i], breaks[side + i]) = (Math.Max(lower, peak - Distances[i]), Math.Min(upper, peak + Distances[i]));
        corners.CopyTo(breaks[(2 * side)..]);
        breaks.Sort();

        // A large logarithm is rounded in proportion to its size, and no rule can do better than that.
        Scaled<F> scaled = new(logF, height);
        double integral = Kronrod.Integrate(ref scaled, breaks, tolerance + 1e-15 * Math.Abs(height), partition: partition);
        return (height + Math.Log(integral), peak);
    }

    private struct Scaled<F>(F logF, double height) : IFunction where F : struct, IFunction
    {
        public double At(double x) => Math.Exp(logF.At(x) - height);
    }
}
