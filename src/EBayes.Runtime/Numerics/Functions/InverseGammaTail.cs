using EBayes.Arithmetic;

namespace EBayes.Functions;

/// <summary>The quantile of a gamma distribution with rate 1.</summary>
internal static class InverseGammaTail
{
    private const int MostSteps = 100;

    /// <summary>Halley's method in ln x on the logarithm of the smaller tail, which is concave there.</summary>
    public static double Solve(double a, double cumulativeHazard)
    {
        if (!(a > 0 && cumulativeHazard >= 0))
            return double.NaN;
        if (double.IsInfinity(a + cumulativeHazard))
            return double.PositiveInfinity;

        // P ≤ x^a / Γ(a + 1) bounds x below, and is exact for a tiny x. Chernoff's bound on Q bounds it above.
        double logP = LogSpace.Complement(-cumulativeHazard);
        double least = Math.Min(Math.Exp((logP + GammaFunction.LogRatio(1, a)) / a), double.MaxValue);
        if (least < 1e-17)
            return least;
        double most = a + Math.Sqrt(2 * a) * Math.Sqrt(cumulativeHazard) + cumulativeHazard;

        // Wilson and Hilferty's start: the cube root of x is nearly normal.
        double root = 1 - 1 / (9 * a) - StandardNormal.QuantileFromLog<Scalar>(-cumulativeHazard).Value / (3 * Math.Sqrt(a));
        double x = Math.Min(Math.Max(a * root * root * root, least), most);

        bool upper = -cumulativeHazard < logP;
        for (int i = 0; i < MostSteps; i++)
        {
            GammaTail tail = IncompleteGamma.LogTail(a, x, upper);
            double step = ((upper ? -cumulativeHazard : logP) - tail.Log.Value) / tail.Slope.Value;
            double correction = step * (1 + tail.Bend.Value) / 2;
            double next = x * Math.Exp(Math.Abs(correction) < 0.5 ? step / (1 + correction) : step);
            if (Math.Abs(step) < 1e-15 || Math.Abs(step) + Math.Abs(correction) < 1e-6)
                return next;
            x = Math.Min(Math.Max(next, least), most);
        }

        return x;
    }
}
