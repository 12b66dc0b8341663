using MathNet.Numerics.Integration;

namespace EBayes.Functions;

/// <summary>The smaller tail of a gamma distribution with a large shape, by quadrature over s = ln(t / x).</summary>
/// <remarks>
/// The tail is x^a · e^(−x) / Γ(a) · ∫ exp(a · s − x · (e^s − 1)) ds. Under that weight, its derivatives in a are moments of s,
/// and those in x are moments of e^s − 1.
/// </remarks>
internal static class GammaTailIntegral
{
    /// <summary>How far the logarithm of the integrand falls before the integral is cut off.</summary>
    private const double Depth = 46;

    private static readonly GaussLegendreRule Rule = new(0, 1, 32);

    public static GammaTail Evaluate(double a, double x, ShapeJet logKernel)
    {
        bool isUpper = x >= a;
        double sign = isUpper ? 1 : -1;

        // Over the range, e^s − 1 − s is at least s²/2 above 0 and s²/3 below.
        double halfGap = Math.Abs(x - a) / 2;
        double reach = Depth / (halfGap + double.Hypot(halfGap, Math.Sqrt(x) * Math.Sqrt(Depth / (isUpper ? 2 : 3))));

        ShapeJet integral = default;
        double growthSum = 0, growthSquares = 0, growthProducts = 0;
        for (int i = 0; i < Rule.Order; i++)
        {
            double s = sign * reach * Rule.GetAbscissa(i);
            double curve = LogSpace.ExpBeyondLinear(s);
            double weight = Rule.GetWeight(i) * Math.Exp((a - x) * s - x * curve);
            double growth = x * (s + curve);
            integral += weight * new ShapeJet(1, s, s * s, s * s * s);
            growthSum += weight * growth;
            growthSquares += weight * growth * growth;
            growthProducts += weight * growth * s;
        }

        ShapeJet log = integral.Log() + new ShapeJet(Math.Log(reach));
        double mean = growthSum / integral.Value;
        ShapeJet bend = new(mean - 1, growthProducts / integral.Value - mean * log.First);
        double twist = 1 - (growthSquares / integral.Value - mean * mean);
        return new(isUpper, logKernel + log, new ShapeJet(-sign / reach) / integral, bend, twist);
    }
}
