using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Targets;

/// <summary>The derivatives of a quantile q in the parameters, by differentiating ln S(q) = constant.</summary>
/// <remarks>With G = ln S, hazard h and λ = ln h: q_i = G_i / h, and q_ij = G_ij / h − λ_i q_j − λ_j q_i − λ_x q_i q_j.</remarks>
internal static class QuantileJet
{
    /// <summary>Writes the jet. If the cumulative hazard itself depends on the parameters, its jet joins G.</summary>
    public static void Write(
        DistributionKernel<Scalar> kernel, Bounds support, double cumulativeHazard, ReadOnlySpan<double> parameters, Span<double> jet,
        ReadOnlySpan<double> ofHazard = default)
    {
        DerivativeLayout layout = new(parameters.Length);
        ReadOnlySpan<Scalar> point = Lane.Vectors<Scalar>(parameters);
        double quantile = kernel.Quantile(cumulativeHazard, point).Value;
        if (kernel is CountKernel<Scalar>)
        {
            // It moves in steps, so no derivative describes its error.
            jet.Fill(double.NaN);
            jet[0] = quantile;
            return;
        }

        Span<double> logHazard = stackalloc double[jet.Length];
        SurvivalJet.Write(kernel, quantile, cumulativeHazard, parameters, jet);
        Jet.Add(jet, 1, ofHazard);
        kernel.LogHazardDerivatives(quantile, point, Lane.Vectors<Scalar>(logHazard));

        double spacing = Math.Exp(-logHazard[0]);
        double timeSlope = TimeSlope(kernel, quantile, Step(support, quantile, cumulativeHazard, spacing), point);
        jet[0] = quantile;
        for (int i = 1; i <= layout.Parameters; i++)
        {
            jet[i] *= spacing;
            for (int j = 1; j <= i; j++)
            {
                ref double second = ref jet[layout.Second(i - 1, j - 1)];
                second = second * spacing - logHazard[i] * jet[j] - logHazard[j] * jet[i] - timeSlope * jet[i] * jet[j];
            }
        }
    }

    /// <summary>
    /// A step for differences in time, given 1 / h. It is a power of two and no less than the time's last digit, and so exact.
    /// </summary>
    public static double Step(Bounds support, double time, double cumulativeHazard, double spacing)
    {
        double room = Math.Min(spacing * Math.Min(cumulativeHazard, 1), Math.Min(time - support.Lower, support.Upper - time));
        return Math.ScaleB(1, Math.ILogB(Math.Max(room / 128, Math.BitIncrement(Math.Abs(time)) - Math.Abs(time))));
    }

    /// <summary>λ_x, which kernels do not supply, by a central difference of sixth order.</summary>
    private static double TimeSlope(DistributionKernel<Scalar> kernel, double time, double step, ReadOnlySpan<Scalar> point)
    {
        ReadOnlySpan<double> weights = [45, -9, 1];
        double sum = 0;
        for (int k = 1; k <= weights.Length; k++)
            sum += weights[k - 1] * (kernel.LogHazard(time + k * step, point) - kernel.LogHazard(time - k * step, point)).Value;
        return sum / (60 * step);
    }
}
