using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Plans;
using EBayes.Requests;

namespace EBayes.Studies.Fitting;

/// <summary>Tells where <see cref="SlopeSolver{T}"/> applies.</summary>
internal static class SlopeSolver
{
    /// <summary>The length of what <see cref="FormKernel{T}.SolveBoth"/> writes.</summary>
    public const int SolutionLength = 5;

    /// <summary>The index of a form whose parameter and slope parameter are the two unknowns, and which holds under the plan.</summary>
    public static int? FormOf(Request request, Plan plan)
    {
        CountedPlan? counted = plan as CountedPlan;
        foreach ((int index, ExponentialForm form) in request.Distribution.Forms.Index())
        {
            bool holds = form.Tail == (counted?.Side ?? Tail.Survival) || counted is { IsComplete: true };
            if (holds && request.Unknowns().SequenceEqual(new[] { form.Parameter, form.SlopeParameter }.Order()))
                return index;
        }

        return null;
    }
}

/// <summary>Maximum likelihood where the log hazard is a straight line, ln m + slope · y(x), with both coefficients unknown.</summary>
/// <remarks>
/// The true log hazard z is itself linear in y, so the line is fitted to z and then mapped back; the times are never needed. With m
/// profiled out, the slope s solves 1/s + mean(z) = K′(s), where K(s) = ln Σ e^(s·z). One pass gives four cumulants, and so K′ to third
/// order about s. The first pass, at s = 1, has its exponentials from the sampler.
/// </remarks>
internal sealed class SlopeSolver<T>(DistributionModel model, int formIndex, BatchSampler<T> sampler, T[] truth)
    : LaneSolver<T>(truth.Length) where T : struct, IReal<T>
{
    private const int MostPasses = 40;

    /// <summary>A step of this many standard deviations of z leaves an error of about 1e-12 in the slope, and 1e-9 in its variance.</summary>
    private const double LastStep = 1e-3;

    private readonly ExponentialForm form = model.Forms[formIndex];
    private readonly FormKernel<T> kernel = model.Kernel<T>().Form(formIndex);
    private readonly T[] solution = new T[SlopeSolver.SolutionLength];
    private T[] offsets = [];
    private T[] weights = [];
    private T[] terms = [];
    private int count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override T Solve()
    {
        T failures = sampler.Hazards.FailureCount;
        T top = Load(out T failureSum);
        T mean = failureSum / failures;
        T slope = 1;
        T solved = 0;
        T hopeless = ~(mean < -1e-9);
        Cumulants found = default;
        for (int pass = 0; pass < MostPasses && T.Any(~(solved | hopeless)); pass++)
        {
            if (pass > 0)
                Tilt(slope);
            Cumulants here = Cumulants.Of(terms.AsSpan(0, count), offsets);
            T step = here.StepToRoot(slope, mean);
            T arrived = step * step * here.Second < LastStep * LastStep & T.Abs(step) < LastStep * slope;
            found = Cumulants.Choose(solved, found, here.Moved(step));
            slope = T.Choose(solved, slope, slope + step);
            solved |= arrived;
        }

        Finish(failures, slope, top, found);
        return solved & ~hopeless;
    }

    /// <summary>Stores each z less the largest, which keeps every exponential at most 1, and gives that largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Load(out T failureSum)
    {
        WeightedLanes<T> failures = sampler.Hazards.Failures;
        WeightedLanes<T> censored = sampler.Hazards.Censored(sampler.Side);
        count = failures.Count + censored.Count;
        if (offsets.Length < count)
            (offsets, weights, terms) = (new T[2 * count], new T[2 * count], new T[2 * count]);
        failures.Times.CopyTo(terms);
        failures.Weights.CopyTo(weights);
        censored.Times.CopyTo(terms.AsSpan(failures.Count));
        censored.Weights.CopyTo(weights.AsSpan(failures.Count));

        Span<T> hazards = terms.AsSpan(0, count);
        Span<T> z = offsets.AsSpan(0, count);
        Span<T> counts = weights.AsSpan(0, count);
        for (int i = 0; sampler.Side != form.Tail && i < hazards.Length; i++)
            hazards[i] = HazardScale<T>.OtherSide(hazards[i]);

        // The hazards rise, or fall if they changed sides, and a lane's unused entries repeat its last failure.
        T largest = sampler.Side != form.Tail ? hazards[0]
            : T.Max(hazards[Math.Max(failures.Count - 1, 0)], hazards[^1] & counts[^1] > 0);
        T inverse = 1 / largest;
        T sum = 0;
        for (int i = 0; i < hazards.Length; i++)
        {
            T ratio = T.Min(hazards[i] * inverse, 1);
            z[i] = T.LogOfNormal(ratio);
            hazards[i] = ratio * counts[i];
            if (i < failures.Count)
                sum = T.MultiplyAdd(z[i], counts[i], sum);
        }

        failureSum = sum;
        return T.Log(largest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tilt(T slope)
    {
        Span<T> into = terms.AsSpan(0, count);
        ReadOnlySpan<T> z = offsets.AsSpan(0, count);
        ReadOnlySpan<T> counts = weights.AsSpan(0, count);
        for (int i = 0; i < into.Length; i++)
            into[i] = counts[i] * T.Exp(slope * z[i]);
    }

    /// <summary>Maps the line back to the declared parameters, and its covariance by the delta method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(T failures, T slope, T top, Cumulants at)
    {
        T shift = kernel.LogMultiplier(truth) - top;
        T trueSlope = kernel.Slope(truth);
        kernel.SolveBoth(T.Log(failures / at.Total) + slope * shift, slope * trueSlope, truth, solution);
        truth.CopyTo(Parameters, 0);
        (Parameters[form.Parameter], Parameters[form.SlopeParameter]) = (solution[0], solution[1]);

        // The slope is uncorrelated with ln m + K′ · slope, whose variance is 1 / r.
        T slopeVariance = 1 / (failures * (at.Second + 1 / (slope * slope)));
        T thetaBySlope = solution[3] * trueSlope - solution[2] * (at.First - shift);
        T kappaBySlope = solution[4] * trueSlope;
        (int theta, int kappa, int size) = (form.Parameter, form.SlopeParameter, truth.Length);
        Covariance[theta * size + theta] = solution[2] * solution[2] / failures + thetaBySlope * thetaBySlope * slopeVariance;
        Covariance[theta * size + kappa] = Covariance[kappa * size + theta] = thetaBySlope * kappaBySlope * slopeVariance;
        Covariance[kappa * size + kappa] = kappaBySlope * kappaBySlope * slopeVariance;
    }

    /// <summary>e^K and the first four derivatives of K.</summary>
    private readonly record struct Cumulants(T Total, T First, T Second, T Third, T Fourth)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static Cumulants Of(ReadOnlySpan<T> terms, ReadOnlySpan<T> offsets)
        {
            (T total, T first, T second, T third, T fourth) = (0, 0, 0, 0, 0);
            for (int i = 0; i < terms.Length; i++)
            {
                T z = offsets[i];
                T square = z * z;
                T once = terms[i] * z;
                total += terms[i];
                first += once;
                second = T.MultiplyAdd(once, z, second);
                third = T.MultiplyAdd(once, square, third);
                fourth = T.MultiplyAdd(once * z, square, fourth);
            }

            T share = 1 / total;
            T mean = first * share;
            T meanSquared = mean * mean;
            T variance = second * share - meanSquared;
            T skew = third * share - mean * (3 * variance + meanSquared);
            T central = fourth * share - mean * (4 * skew + mean * (6 * variance + meanSquared));
            return new Cumulants(total, mean, variance, skew, central - 3 * variance * variance);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Cumulants Choose(T mask, in Cumulants set, in Cumulants other) =>
            new(T.Choose(mask, set.Total, other.Total), T.Choose(mask, set.First, other.First), T.Choose(mask, set.Second, other.Second), 0, 0);

        /// <summary>Newton's step in 1/s, which is exact where K′ is level, refined on the cubic where that can be trusted.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T StepToRoot(T slope, T mean)
        {
            T stiffness = Second * slope * slope;
            T plain = slope * (1 + stiffness) / (slope * (First - mean) + stiffness) - slope;
            T step = plain;
            for (int round = 0; round < 2; round++)
            {
                T inverse = 1 / (slope + step);
                T excess = inverse + mean - (First + step * (Second + step * (0.5 * Third + step * (1.0 / 6) * Fourth)));
                step += excess / (inverse * inverse + Second + step * (Third + step * 0.5 * Fourth));
            }

            return T.Choose(T.Abs(step - plain) <= 0.5 * T.Min(T.Abs(plain), slope + plain), step, plain);
        }

        /// <summary>The same a small step further, by Taylor's series.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Cumulants Moved(T step) => new(
            Total * T.Exp(step * (First + step * (0.5 * Second + step * (1.0 / 6) * (Third + step * 0.25 * Fourth)))),
            First + step * (Second + step * (0.5 * Third + step * (1.0 / 6) * Fourth)),
            Second + step * (Third + step * 0.5 * Fourth),
            0,
            0);
    }
}
