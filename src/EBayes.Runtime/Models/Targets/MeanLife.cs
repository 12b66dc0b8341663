using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Targets;

/// <summary>The mean as ∫ Q(H) · e^(−H) dH over the cumulative hazard H, a form that is free of the unit and origin of time.</summary>
/// <remarks>
/// The rule is the trapezoid in t, where H = exp(t − e^(−t)), halved until it agrees with the midpoint rule. It walks out from t = 0
/// on each side until the terms are negligible. A side on which they never are has no finite integral.
/// </remarks>
internal static class MeanLife
{
    public const double LogNegligible = -38;
    private const double FirstStep = 1.0 / 3;
    private const double LeastStep = FirstStep / 128;

    /// <summary>The error of the trapezoid rule is about squared by each halving, so this leaves none.</summary>
    private const double Agreement = 1e-6;

    /// <summary>The logarithm of the mean of a positive variable, ∞ where the mean is, and the step that it took.</summary>
    public static T Log<T>(DistributionKernel<T> kernel, ReadOnlySpan<T> parameters, out double step) where T : struct, IReal<T>
    {
        (step, kernel) = (FirstStep, kernel.ForMean(parameters, isSigned: false));
        if (kernel is CountKernel<T> count)
            return T.Log(count.Mean(parameters));
        T mean = LogRule(kernel, parameters, 0, step);
        for (T open = mean < double.PositiveInfinity; T.Any(open) && step > LeastStep; step /= 2)
        {
            T midpoint = LogRule(kernel, parameters, step / 2, step);
            T differs = T.Abs(midpoint - mean) > Agreement;
            mean = T.Choose(open, Real.LogAddExp(mean, midpoint) - Math.Log(2), mean);

            // A mean far beyond the range of a double is needed only for its order of magnitude.
            open &= differs & mean < 1000;
        }

        return mean;
    }

    /// <summary>The mean of a variable of either sign: ±∞ where one tail is too heavy, and NaN where both are.</summary>
    public static T Signed<T>(DistributionKernel<T> kernel, ReadOnlySpan<T> parameters, out double step) where T : struct, IReal<T>
    {
        (step, kernel) = (FirstStep, kernel.ForMean(parameters, isSigned: true));
        if (kernel is CountKernel<T> count)
            return count.Mean(parameters);
        T origin = kernel.Quantile(Node.At(0, step).Hazard, parameters);
        T above = T.Exp(LogSide(kernel, parameters, step, step, origin)), below = T.Exp(LogSide(kernel, parameters, -step, -step, origin));
        T shift = above - below;
        for (T open = Lane.IsFinite(shift); T.Any(open) && step > LeastStep; step /= 2)
        {
            T midpoint = T.Exp(LogSide(kernel, parameters, step / 2, step, origin))
                - T.Exp(LogSide(kernel, parameters, -step / 2, -step, origin));
            T differs = T.Abs(midpoint - shift) > Agreement * (above + below) + 1e-15 * T.Abs(origin);
            shift = T.Choose(open, 0.5 * (shift + midpoint), shift);
            open &= differs;
        }

        return origin + shift;
    }

    private static T LogRule<T>(DistributionKernel<T> kernel, ReadOnlySpan<T> parameters, double first, double step)
        where T : struct, IReal<T>
    {
        T above = LogSide(kernel, parameters, first, step, null);
        T below = LogSide(kernel, parameters, first - step, -step, null);
        return T.Choose(above < double.PositiveInfinity, Real.LogAddExp(above, below), above);
    }

    /// <summary>The logarithm of the sum from one node outward: of Q, or of its distance from an origin.</summary>
    private static T LogSide<T>(DistributionKernel<T> kernel, ReadOnlySpan<T> parameters, double first, double step, T? origin)
        where T : struct, IReal<T>
    {
        // The total is e^peak · sum.
        T peak = -double.MaxValue, sum = 0, last = 0, slope = double.PositiveInfinity, open = ~(T)0;
        double lastHazard = 0;
        for (int i = 0; T.Any(open) && Node.At(first + i * step, step) is { Exists: true } node; i++)
        {
            T log = origin is { } centre
                ? T.Log(T.Abs(kernel.Quantile(node.Hazard, parameters) - centre))
                : kernel.LogQuantile(node.Hazard, parameters);
            if (step > 0)
            {
                // Where even ln Q overflows, the tail is continued as the power law that it last followed.
                log = T.Choose(log < double.PositiveInfinity, log, last + slope * (node.Hazard - lastHazard));
                (slope, last, lastHazard) = ((log - last) / (node.Hazard - lastHazard), log, node.Hazard);
            }

            // A quantile that has lost its digits lies in a lower tail of no weight.
            T term = (step > 0 ? log : Tails.OrLogZero(log)) + node.LogWeight;
            T rises = open & term > peak;
            T ratio = T.Exp(T.Max(-T.Abs(term - peak), -100));
            sum = T.Choose(rises, sum * ratio + 1, sum + (ratio & open));
            peak = T.Choose(rises, term, peak);

            // A quantile may underflow at first, and rise only far out in the tail.
            open &= step > 0 && origin is null ? term - peak > LogNegligible | peak <= -double.MaxValue : term - peak > LogNegligible;
        }

        if (step > 0 && origin is null)
            (peak, open) = (T.Choose(peak <= -double.MaxValue, double.NegativeInfinity, peak), open & peak > -double.MaxValue);
        return T.Choose(open | ~(peak < double.PositiveInfinity), double.PositiveInfinity, peak + T.Log(sum));
    }

    /// <summary>A node of the rule. None exists where H would underflow, or beyond H = 2.6e10.</summary>
    public readonly record struct Node(bool Exists, double Hazard, double LogWeight)
    {
        public static Node At(double t, double step)
        {
            double decay = Math.Exp(-t), hazard = Math.Exp(t - decay);
            return new(t is > -6.5 and < 24, hazard, t - decay - hazard + Math.Log((1 + decay) * Math.Abs(step)));
        }
    }
}
