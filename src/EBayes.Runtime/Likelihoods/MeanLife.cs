using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Likelihoods;

/// <summary>The mean as ∫ Q(H) · e^(−H) dH over the cumulative hazard H, a form that is free of the unit and origin of time.</summary>
/// <remarks>
/// The rule is the trapezoid in t, where H = exp(t − e^(−t)). It walks out from t = 0 on each side until the terms are negligible.
/// A side on which they never are has no finite integral.
/// </remarks>
internal static class MeanLife
{
    private const int NodesPerUnit = 6;
    private const int Centre = 39;
    private const int Count = Centre + 24 * NodesPerUnit;
    private const double LogNegligible = -38;
    private static readonly Node[] Nodes = MakeNodes();

    /// <summary>The logarithm of the mean of a positive variable; ∞ where the mean is.</summary>
    public static T Log<T>(DistributionKernel<T> kernel, ReadOnlySpan<T> parameters) where T : struct, IReal<T>
    {
        T peak = -double.MaxValue, sum = 0, last = 0, slope = double.PositiveInfinity;
        T open = ~(T)0;
        for (int i = Centre; i < Count && T.Any(open); i++)
        {
            // Where even ln Q overflows, the tail is continued as the power law that it last followed.
            double gap = Nodes[i].Hazard - Nodes[i - 1].Hazard;
            T log = kernel.LogQuantile(Nodes[i].Hazard, parameters);
            log = T.Choose(log < double.PositiveInfinity, log, last + slope * gap);
            (slope, last) = ((log - last) / gap, log);
            Add(log + Nodes[i].LogWeight, ref peak, ref sum, ref open);
        }

        T infinite = open | ~(peak < double.PositiveInfinity);
        open = ~infinite;
        for (int i = Centre - 1; i >= 0 && T.Any(open); i--)
            Add(kernel.LogQuantile(Nodes[i].Hazard, parameters) + Nodes[i].LogWeight, ref peak, ref sum, ref open);
        return T.Choose(infinite, double.PositiveInfinity, peak + T.Log(sum));
    }

    /// <summary>The mean of a variable of either sign; ±∞ where one tail is too heavy, and NaN where both are.</summary>
    public static T Signed<T>(DistributionKernel<T> kernel, ReadOnlySpan<T> parameters) where T : struct, IReal<T>
    {
        T origin = kernel.Quantile(Nodes[Centre].Hazard, parameters);
        return origin + (Side(kernel, parameters, origin, 1) - Side(kernel, parameters, origin, -1));
    }

    /// <summary>Adds the derivatives of the mean, which are the means of those of Q. They are NaN if Q overflows too soon.</summary>
    public static void AddDerivatives(Kernels kernels, Bounds support, ReadOnlySpan<double> parameters, Span<double> jet)
    {
        Span<double> quantile = stackalloc double[jet.Length];
        double origin = kernels.Get<Scalar>().Quantile(Nodes[Centre].Hazard, Lane.Vectors<Scalar>(parameters)).Value;
        double size = 0;
        for (int direction = 1; direction >= -1; direction -= 2)
        {
            double term = 0;
            for (int i = direction > 0 ? Centre : Centre - 1; i is >= 0 and < Count; i += direction)
            {
                QuantileJet.Write(kernels, support, Nodes[i].Hazard, parameters, quantile);
                if (!AllFinite(quantile))
                {
                    // At a finite edge Q no longer moves with the parameters.
                    if (!(direction > 0 ? support.HasUpper : support.HasLower) && term > 1e-10 * size)
                        jet.Fill(double.NaN);
                    if (direction > 0)
                        break;
                    continue;
                }

                double weight = Math.Exp(Nodes[i].LogWeight);
                Jet.Add(jet, weight, quantile);
                term = weight * Math.Abs(quantile[0] - origin);
                size += term;
                if (i != Centre && term < Math.Exp(LogNegligible) * size)
                    break;
            }
        }
    }

    private static bool AllFinite(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
                return false;
        }

        return true;
    }

    private static T Side<T>(DistributionKernel<T> kernel, ReadOnlySpan<T> parameters, T origin, int direction) where T : struct, IReal<T>
    {
        T peak = -double.MaxValue, sum = 0;
        T open = ~(T)0;
        for (int i = Centre + direction; i is >= 0 and < Count && T.Any(open); i += direction)
            Add(T.Log(T.Abs(kernel.Quantile(Nodes[i].Hazard, parameters) - origin)) + Nodes[i].LogWeight, ref peak, ref sum, ref open);
        return T.Choose(open | ~(peak < double.PositiveInfinity), double.PositiveInfinity, T.Exp(peak) * sum);
    }

    /// <summary>Adds e^term to the total e^peak · sum in the open lanes, and closes those where it is negligible.</summary>
    private static void Add<T>(T term, ref T peak, ref T sum, ref T open) where T : struct, IReal<T>
    {
        T rises = open & ~(term <= peak);
        T ratio = T.Exp(T.Max(-T.Abs(term - peak), -100));
        sum = T.Choose(rises, sum * ratio + 1, sum + (ratio & open));
        peak = T.Choose(rises, term, peak);
        open &= term - peak > LogNegligible;
    }

    private static Node[] MakeNodes()
    {
        var nodes = new Node[Count];
        for (int i = 0; i < Count; i++)
        {
            double t = (double)(i - Centre) / NodesPerUnit;
            double logHazard = t - Math.Exp(-t);
            nodes[i] = new(Math.Exp(logHazard), logHazard - Math.Exp(logHazard) + Math.Log((1 + Math.Exp(-t)) / NodesPerUnit));
        }

        return nodes;
    }

    private readonly record struct Node(double Hazard, double LogWeight);
}
