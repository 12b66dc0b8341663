using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Sampling;

namespace EBayes.Studies.Fitting;

/// <summary>Maximum likelihood where the log hazard is a straight line, ln m + slope · y(x), with both coefficients unknown.</summary>
/// <remarks>
/// The true log hazard z is itself linear in y, so the line is fitted to z and then mapped back; the times are never needed. With m
/// profiled out, the slope s solves 1/s + mean(z) = K′(s), where K(s) = ln Σ e^(s·z). One pass gives four cumulants, and so K′ to third
/// order about s. The first pass, at s = 1, has its exponentials from the sampler.
/// </remarks>
internal sealed class SlopeSolver<T>(DistributionModel model, int formIndex, LaneSampler<T> sampler, T[] truth)
    : LaneSolver<T>(truth.Length) where T : struct, IReal<T>
{
    private const int MostPasses = 40;

    /// <summary>
    /// A step of this many standard deviations of z leaves an error of about 1e-12 in the slope, and 1e-9 in its variance.
    /// </summary>
    private const double LastStep = 1e-3;

    private readonly ExponentialForm form = model.Forms[formIndex];
    private readonly FormKernel<T> kernel = model.Kernel<T>().Form(formIndex);
    private readonly T[] solution = new T[5];
    private readonly SampleBatch<T> turned = new();
    private T[] offsets = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override T Solve()
    {
        SampleBatch<T> hazards = sampler.Side == form.Tail ? sampler.Hazards : Turned();
        (WeightedLanes<T> failures, WeightedLanes<T> censored) = (hazards.Failures, hazards.Censored(form.Tail));
        if (failures.Count == 0)
            return 0;
        if (offsets.Length < failures.Count + censored.Count)
            offsets = new T[2 * (failures.Count + censored.Count)];
        Span<T> failed = offsets.AsSpan(0, failures.Count);
        Span<T> others = offsets.AsSpan(failures.Count, censored.Count);

        // Each z is kept less the largest, so that no exponential exceeds 1. A lane's unused entries repeat one that it uses.
        T largest = T.Max(failures.Times[^1], censored.Count == 0 ? 0 : censored.Times[^1] & censored.Weights[^1] > 0);
        PowerSums<T> sums = default;
        T mean = Start(failures.Times, failures.Weights, 1 / largest, failed, ref sums) / sampler.Hazards.FailureCount;
        Start(censored.Times, censored.Weights, 1 / largest, others, ref sums);

        T slope = 1;
        T solved = 0;
        T hopeless = ~(mean < -1e-9);
        Cumulants<T> found = default;
        for (int pass = 1; ; pass++)
        {
            var here = Cumulants<T>.Of(sums);
            T step = here.StepToRoot(slope, mean);
            T arrived = step * step * here.Second < LastStep * LastStep & T.Abs(step) < LastStep * slope & ~solved;
            if (T.Any(arrived))
                found = Cumulants<T>.Choose(arrived, here.Moved(step), found);
            slope = T.Choose(solved, slope, slope + step);
            solved |= arrived;
            if (pass == MostPasses || !T.Any(~(solved | hopeless)))
                break;
            sums = default;
            Tilt(failed, failures.Weights, slope, ref sums);
            Tilt(others, censored.Weights, slope, ref sums);
        }

        Finish(sampler.Hazards.FailureCount, slope, T.Log(largest), found);
        return solved & ~hopeless;
    }

    /// <summary>Writes each z, adds the terms at s = 1, and gives the sum of z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static T Start(ReadOnlySpan<T> hazards, ReadOnlySpan<T> weights, T unit, Span<T> z, ref PowerSums<T> into)
    {
        for (int i = 0; i < z.Length; i++)
            z[i] = T.LogOfNormal(T.Min(hazards[i] * unit, 1));

        PowerSums<T> sums = into;
        T total = 0;
        for (int i = 0; i < z.Length; i++)
        {
            sums.Add(weights[i] * hazards[i] * unit, z[i]);
            total = T.MultiplyAdd(weights[i], z[i], total);
        }

        into = sums;
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Tilt(ReadOnlySpan<T> z, ReadOnlySpan<T> weights, T slope, ref PowerSums<T> into)
    {
        PowerSums<T> sums = into;
        for (int i = 0; i < z.Length; i++)
            sums.Add(weights[i] * T.Exp(slope * z[i]), z[i]);
        into = sums;
    }

    /// <summary>A complete sample on the other side's hazard scale, where it rises from the other end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SampleBatch<T> Turned()
    {
        ReadOnlySpan<T> drawn = sampler.Hazards.Failures.Times;
        Span<T> hazards = turned.Failures.AddSingles(drawn.Length);
        for (int i = 0; i < hazards.Length; i++)
            hazards[i] = HazardScale<T>.OtherSide(drawn[^(i + 1)]);
        return turned;
    }

    /// <summary>Maps the line back to the declared parameters, and its covariance by the delta method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(T failures, T slope, T top, in Cumulants<T> at)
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
}
