using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Targets;

/// <summary>The jets of the hazard, the density and the cumulative hazard at a time x that itself depends on the parameters.</summary>
/// <remarks>
/// Kernels supply no derivatives in x, so those of λ, the logarithm of the hazard or the density, are central differences of sixth order.
/// </remarks>
internal static class MovingTime
{
    /// <summary>Writes the jet of the hazard or the density, given that of the time.</summary>
    public static void WriteRate(
        DistributionKernel<Scalar> kernel, ReadingKind kind, Bounds support, ReadOnlySpan<double> time, ReadOnlySpan<double> point,
            Span<double> jet)
    {
        Span<double> slope = stackalloc double[jet.Length];
        WriteLog(kernel, kind, time[0], point, jet);
        if (time[1..].ContainsAnyExcept(0))
            Add(new(point.Length), jet, time, slope, AddSlope(kernel, kind, support, time[0], point, jet[0], slope));
        double rate = Math.Exp(jet[0]);
        Jet.Compose(new(point.Length), jet, rate, rate, rate);
    }

    /// <summary>Adds what the time's motion gives to the jet of H, whose slope in x is h.</summary>
    public static void AddToCumulativeHazard(
        DistributionKernel<Scalar> kernel, Bounds support, ReadOnlySpan<double> time, ReadOnlySpan<double> point, Span<double> jet)
    {
        Span<double> hazard = stackalloc double[jet.Length], slope = stackalloc double[jet.Length];
        WriteLog(kernel, ReadingKind.Hazard, time[0], point, hazard);
        AddSlope(kernel, ReadingKind.Hazard, support, time[0], point, hazard[0], slope);
        double value = Math.Exp(hazard[0]);
        Jet.Compose(new(point.Length), hazard, value, value, value);
        Add(new(point.Length), jet, time, hazard, value * slope[0]);
    }

    /// <summary>Turns the jet of u(x, θ) at a fixed x into that at x(θ), given the jet of u_x, and u_xx.</summary>
    private static void Add(
        DerivativeLayout layout, Span<double> jet, ReadOnlySpan<double> time, ReadOnlySpan<double> slope, double curvature)
    {
        Jet.Add(jet[1..], slope[0], time[1..]);
        for (int i = 1; i <= layout.Parameters; i++)
        {
            for (int j = 1; j <= i; j++)
                jet[layout.Second(i - 1, j - 1)] += slope[i] * time[j] + slope[j] * time[i] + curvature * time[i] * time[j];
        }
    }

    /// <summary>Adds the jet of λ_x, and gives λ_xx.</summary>
    private static double AddSlope(
        DistributionKernel<Scalar> kernel, ReadingKind kind, Bounds support, double time, ReadOnlySpan<double> point, double log,
            Span<double> slope)
    {
        ReadOnlySpan<Scalar> parameters = Lane.Vectors<Scalar>(point);
        double spacing = Math.Exp(-kernel.LogHazard(time, parameters).Value), curvature = 0;
        double step = QuantileJet.Step(support, time, -kernel.LogSurvival(time, parameters).Value, spacing);

        ReadOnlySpan<double> first = [45, -9, 1], second = [270, -27, 2];
        Span<double> beside = stackalloc double[slope.Length];
        for (int k = 0; k < 2 * first.Length; k++)
        {
            (int rank, int side) = (k / 2, k % 2 == 0 ? 1 : -1);
            WriteLog(kernel, kind, time + side * (rank + 1) * step, point, beside);
            Jet.Add(slope, side * first[rank] / (60 * step), beside);
            curvature += second[rank] * (beside[0] - log);
        }

        return curvature / (180 * step) / step;
    }

    private static void WriteLog(
        DistributionKernel<Scalar> kernel, ReadingKind kind, double time, ReadOnlySpan<double> point, Span<double> jet)
    {
        ReadOnlySpan<Scalar> parameters = Lane.Vectors<Scalar>(point);
        jet.Clear();
        if (kind == ReadingKind.Density)
        {
            kernel.AddLogDensity(2, [time], [1], parameters, Lane.Vectors<Scalar>(jet));
            return;
        }

        kernel.LogHazardDerivatives(time, parameters, Lane.Vectors<Scalar>(jet));
        jet[0] = kernel.LogHazard(time, parameters).Value;
    }
}
