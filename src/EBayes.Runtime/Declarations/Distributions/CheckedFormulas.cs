using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Distributions;

/// <summary>A distribution's log terms at one point, each with a bound on its error, by the first route that keeps its digits.</summary>
/// <remarks>
/// A tail comes from its formula, or else from the integral of the density. A hazard comes from its formula, or from f / S, or from
/// the slope of −ln S. A jet's length tells its order, and the bound is that of its value.
/// </remarks>
internal sealed class CheckedFormulas(DistributionModel model)
{
    /// <summary>The error of a logarithm at which no other route is tried.</summary>
    private const double Accurate = 1e-10;

    /// <summary>The error of a logarithm beyond which it is not reported.</summary>
    private const double Usable = 1e-6;

    private readonly DistributionKernel<Scalar> kernel = model.Kernel<Scalar>();
    private readonly DerivativeLayout layout = new(model.Parameters.Count);
    private DistributionKernel<Tracked>? tracked;

    private DistributionKernel<Tracked> Tracking => tracked ??= model.Kernel<Tracked>();

    public static bool IsAccurate(Tracked log) => IsWithin(log, Accurate);

    public static bool IsUsable(Tracked log) => IsWithin(log, Usable);

    public Tracked LogDensity(double x, ReadOnlySpan<double> parameters) =>
        Tracking.LogDensity(x, Exact(parameters, stackalloc Tracked[parameters.Length]));

    /// <summary>The logarithm of a tail, from its formula alone.</summary>
    public Tracked Formula(Tail tail, double x, ReadOnlySpan<double> parameters) =>
        Tracking.LogTail(tail, x, Exact(parameters, stackalloc Tracked[parameters.Length]));

    public Tracked LogTail(Tail tail, double x, ReadOnlySpan<double> parameters) => LogTail(tail, x, parameters, stackalloc double[1]);

    /// <summary>Writes the jet of the logarithm of a tail.</summary>
    public Tracked LogTail(Tail tail, double x, ReadOnlySpan<double> parameters, Span<double> jet)
    {
        ReadOnlySpan<Scalar> point = Lane.Vectors<Scalar>(parameters);
        Tracked formula = Formula(tail, x, parameters);
        Tracked density = IsAccurate(formula) ? Tracked.Lost : LogDensity(x, parameters);
        if (double.IsFinite(density.Value))
        {
            Span<Scalar> spare = stackalloc Scalar[jet.Length];
            double error = density.Error
                + NumericalTail.Evaluate<Scalar>(kernel, model.Support, tail, Order(jet), x, point, Lane.Vectors<Scalar>(jet), spare).Value;
            if (error < formula.Error)
                return new(jet[0], error);
        }

        jet.Clear();
        if (jet.Length > 1)
            kernel.AddLogTail(tail, Order(jet), [x], [1], point, Lane.Vectors<Scalar>(jet));

        // Where even ln f overflows, so does the logarithm of the tail that the other one leaves no room for.
        bool vanishes = density == double.NegativeInfinity && kernel.LogTail(tail.Other(), x, point).Value > -Usable;
        jet[0] = vanishes ? double.NegativeInfinity : kernel.LogTail(tail, x, point).Value;
        return new(jet[0], vanishes ? 0 : formula.Error);
    }

    /// <summary>Writes the jet of ln h, to order 0 or 2.</summary>
    public Tracked LogHazard(double x, ReadOnlySpan<double> parameters, Span<double> jet)
    {
        ReadOnlySpan<Tracked> point = Exact(parameters, stackalloc Tracked[parameters.Length]);
        Span<Tracked> formula = stackalloc Tracked[jet.Length];
        if (jet.Length == 1)
            formula[0] = Tracking.LogHazard(x, point);
        else
            Tracking.LogHazardDerivatives(x, point, formula);
        for (int k = 0; k < jet.Length; k++)
            jet[k] = formula[k].Value;
        Tracked best = formula[0];
        if (IsAccurate(best))
            return best;

        Span<double> other = stackalloc double[jet.Length];
        Tracked survival = LogTail(Tail.Survival, x, parameters, other);
        Tracked ratio = LogDensity(x, parameters) - survival;
        if (ratio.Error < best.Error)
        {
            jet.Clear();
            kernel.AddLogDensity(Order(jet), [x], [1], Lane.Vectors<Scalar>(parameters), Lane.Vectors<Scalar>(jet));
            Jet.Add(jet, -1, other);
            best = ratio;
        }

        if (IsAccurate(best) || !IsUsable(survival) || !(survival.Value < -100))
            return best;
        Tracked slope = LogSlope(x, parameters, other);
        if (!(slope.Error < best.Error))
            return best;
        other.CopyTo(jet);
        return slope;
    }

    /// <summary>Whether −ln S(x) has the given value, as nearly as the rounding of x allows, and by a route that can tell.</summary>
    public bool IsQuantile(double x, double cumulativeHazard, ReadOnlySpan<double> parameters)
    {
        if (!(x > model.Support.Lower(parameters) && x < model.Support.Upper(parameters)))
            return false;
        bool isUpper = cumulativeHazard > 1;
        Tracked log = LogTail(isUpper ? Tail.Survival : Tail.Cdf, x, parameters);
        double goal = isUpper ? -cumulativeHazard : Functions.LogSpace.Complement(-cumulativeHazard);
        double slack = Math.Min(10, 1e-13 * Math.Exp(Math.Log(Math.Abs(x)) + Density(x, parameters) - log.Value));

        // Where ln f − ln S has no digits the root search has no slope, and stops sooner.
        double tolerance = goal < -1e9 ? 1e-7 : Accurate;
        return IsUsable(log) && Math.Abs(log.Value - goal) <= tolerance * (10 + Math.Abs(goal)) + log.Error + slack;
    }

    /// <summary>A logarithm too large for its exponential to be a double needs only a small relative error.</summary>
    private static bool IsWithin(Tracked log, double tolerance) =>
        log.Error == 0 || (double.IsFinite(log.Error) && log.Error <= tolerance * (1 + Math.Abs(log.Value) / 100));

    private static Span<Tracked> Exact(ReadOnlySpan<double> values, Span<Tracked> into)
    {
        for (int i = 0; i < values.Length; i++)
            into[i] = values[i];
        return into;
    }

    /// <summary>ln h from h = −∂ ln S / ∂x, by a central difference of sixth order. Its error does not grow with |ln S|.</summary>
    private Tracked LogSlope(double x, ReadOnlySpan<double> parameters, Span<double> jet)
    {
        double step = Step(x, parameters), noise = 0, coarse = 0;
        if (step == 0)
            return Tracked.Lost;

        ReadOnlySpan<double> weights = [45.0 / 60, -9.0 / 60, 1.0 / 60], coarseWeights = [8.0 / 12, -1.0 / 12, 0];
        Span<double> tail = stackalloc double[jet.Length];
        jet.Clear();
        for (int k = 0; k < weights.Length; k++)
        {
            for (int sign = -1; sign <= 1; sign += 2)
            {
                noise += Math.Abs(weights[k]) * LogTail(Tail.Survival, x + sign * (k + 1) * step, parameters, tail).Error;
                Jet.Add(jet, -sign * weights[k], tail);
                coarse -= sign * coarseWeights[k] * tail[0];
            }
        }

        // The gap to the rule of fourth order goes as step⁴, and this rule's own error as step⁶.
        double error = jet[0] > 0 ? noise / jet[0] + Math.Pow(Math.Abs(coarse / jet[0] - 1), 1.5) : double.PositiveInfinity;
        Jet.Log(layout, jet);
        return new(jet[0] -= Math.Log(step), error);
    }

    /// <summary>The largest power of 2 that changes ln f, and so ln S far out, by less than a 64th; 0 if x has no room for one.</summary>
    private double Step(double x, ReadOnlySpan<double> parameters)
    {
        double room = Math.Min(x - model.Support.Lower(parameters), model.Support.Upper(parameters) - x), here = Density(x, parameters);
        int low = Math.ILogB(Math.BitIncrement(Math.Abs(x)) - Math.Abs(x)), high = Math.Min(Math.ILogB(room / 64), 1000);
        if (low > high)
            return 0;
        while (low < high)
        {
            int middle = (low + high + 1) >> 1;
            double step = Math.ScaleB(1, middle);
            double change = Math.Max(Math.Abs(Density(x + step, parameters) - here), Math.Abs(Density(x - step, parameters) - here));
            (low, high) = change <= Math.Abs(here) / 64 ? (middle, high) : (low, middle - 1);
        }

        return Math.ScaleB(1, low);
    }

    private double Density(double x, ReadOnlySpan<double> parameters) => kernel.LogDensity(x, Lane.Vectors<Scalar>(parameters)).Value;

    private int Order(ReadOnlySpan<double> jet) => jet.Length == 1 ? 0 : jet.Length == layout.Length(2) ? 2 : 3;
}
