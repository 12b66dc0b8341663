using System.ComponentModel;
using System.Runtime.CompilerServices;
using EBayes.Distributions;

namespace EBayes.Compiled;

/// <summary>The quantile of a distribution that has no formula for it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NumericalQuantile
{
    private const int MostSteps = 120;

    /// <summary>No double lies further along an axis than this.</summary>
    private const double Reach = 746;

    /// <summary>
    /// A larger root counts as overflow. Further out a power of x overflows, or a quadrature runs out of doubles, and a heavy tail
    /// would seem to end there.
    /// </summary>
    private const double Largest = 1e80;

    /// <summary>The x at which −ln S(x) has the given value; infinite if S never falls so far.</summary>
    /// <remarks>Newton's method on ln(−ln S) along the support's axis, where that is close to a line, kept inside a bracket.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Solve<T>(DistributionKernel<T> kernel, Support support, T cumulativeHazard, ReadOnlySpan<T> parameters)
        where T : struct, IReal<T>
    {
        ArgumentNullException.ThrowIfNull(kernel);
        Axis<T> axis = new(support, parameters);
        T goal = T.Log(cumulativeHazard);
        T open = cumulativeHazard > 0 & cumulativeHazard < -kernel.LogNeverFailing(parameters);
        T root = T.Choose(cumulativeHazard >= 0, axis.End(cumulativeHazard > 0), double.NaN);
        T s = 0, low = -Reach, high = Reach, lastStep = 4 * Reach, stepBefore = 4 * Reach;
        for (int i = 0; i < MostSteps && T.Any(open); i++)
        {
            T x = axis.At(s, out T stretch);
            T inside = axis.Holds(x);
            T logSurvival = kernel.LogSurvival(x, parameters);
            T logHazard = T.Log(T.Abs(logSurvival));
            T miss = logHazard - goal;
            T step = -miss * T.Exp(logHazard + logSurvival - kernel.LogDensity(x, parameters) - T.Log(stretch));

            // A formula that gives no number has overflowed, which it does far out, on the side that the search has gone to.
            T isAbove = T.Choose(inside & T.Abs(miss) >= 0, miss > 0, s > 0);
            (low, high) = (T.Choose(isAbove, low, s), T.Choose(isAbove, s, high));

            T converged = inside & T.Abs(miss) < 1e-8 & T.Abs(step) < 1e-7;
            T cornered = high - low < 4e-16 * (1 + T.Abs(s));
            T best = T.Choose(converged, x + step * stretch, x);
            root = T.Choose(open, T.Choose(converged & ~axis.Holds(best), x, best), root);
            open &= ~(converged | cornered | T.Abs(x) > Largest & T.Choose(isAbove, x < 0, x > 0));

            // Far up a tail ln f − ln S has lost its digits, and the slope with them.
            T trusted = inside & logSurvival > -1e12 & s + step > low & s + step < high & T.Abs(step) < 0.7 * T.Abs(stepBefore);
            T stride = 4 + 2 * T.Abs(s);
            T next = T.Max(s - stride, T.Min(s + stride, T.Choose(trusted, s + step, 0.5 * (low + high))));
            T isBracketed = low > -Reach & high < Reach;
            (stepBefore, lastStep) = (lastStep, T.Choose(isBracketed, next - s, lastStep));
            s = T.Choose(open, next, s);
        }

        return T.Choose(T.Abs(root) > Largest, axis.End(root > 0), root);
    }
}
