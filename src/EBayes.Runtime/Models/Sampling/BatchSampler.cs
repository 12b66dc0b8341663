using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Plans;
using EBayes.Streams;

namespace EBayes.Sampling;

/// <summary>Draws a sample in each lane under a schedule, without sorting.</summary>
/// <remarks>
/// On the hazard scale the gap before a failure is a standard exponential over the number of units running (Rényi), so the ordered
/// sample is a running sum.
/// </remarks>
internal sealed class BatchSampler<T>(Plan schedule, HazardScale<T> scale)
    : LaneSampler<T>(schedule.Side, scale) where T : struct, IReal<T>
{
    private readonly double[] gapFactors =
        schedule is CountedPlan counted ? [.. counted.RunningBeforeEachFailure().Select(running => -1.0 / running)] : [];

    private readonly T[] limits = new T[(schedule as TimedPlan)?.Stages.Length ?? 0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(StreamKey key, long firstReplication)
    {
        RandomStream<T> stream = new(key, firstReplication);
        Draw(ref stream);
    }

    public void Draw(ref RandomStream<T> stream)
    {
        Hazards.Clear();
        if (schedule is CountedPlan counted)
            Draw(counted, ref stream);
        else
            Draw((TimedPlan)schedule, ref stream);
    }

    // A loop in a method that calls nothing keeps its vectors in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void DrawUniforms(ref RandomStream<T> source, Span<T> into)
    {
        RandomStream<T> stream = source;
        for (int i = 0; i < into.Length; i++)
            into[i] = stream.NextUniform();
        source = stream;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void SumGaps(Span<T> uniforms, ReadOnlySpan<double> factors)
    {
        T hazard = 0;
        for (int i = 0; i < uniforms.Length; i++)
            uniforms[i] = hazard = T.MultiplyAdd(T.LogOfNormal(uniforms[i]), factors[i], hazard);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(CountedPlan counted, ref RandomStream<T> source)
    {
        Span<T> hazards = Hazards.Failures.AddSingles(counted.Failures);
        DrawUniforms(ref source, hazards);
        SumGaps(hazards, gapFactors);
        for (int i = counted.FirstRemoval; i < hazards.Length; i++)
        {
            if (counted.RemovedAt(i) != 0)
                Hazards.Censored(Side).Add(hazards[i], counted.RemovedAt(i));
        }

        Hazards.FailureCount = counted.Failures;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(TimedPlan timed, ref RandomStream<T> stream)
    {
        Stage[] stages = timed.Stages;
        T last = 1;
        for (int s = 0; s < stages.Length; s++)
            last = T.Min(last, limits[s] = stages[s].Time is { } time ? Scale.Hazard(time) : double.PositiveInfinity);

        T hazard = 0;
        T failures = 0;
        for (int i = 0, s = 0; i < stages[^1].Failures; i++)
        {
            s += i == stages[s].Failures ? 1 : 0;
            hazard += stream.NextExponential() / (timed.Units - i);
            T seen = hazard <= limits[s];
            if (!T.Any(seen))
                break;
            last = T.Choose(seen, hazard, last);
            failures += seen & 1;
            Hazards.Failures.Add(last, seen & 1);
        }

        // A test stops at the time of the stage in which its next failure would have been, unless it has passed that already.
        T stop = last;
        T stopTime = double.NaN;
        for (int s = stages.Length - 1; s >= 0; s--)
        {
            T byTime = failures < stages[s].Failures & last <= limits[s];
            (stop, stopTime) = (T.Choose(byTime, limits[s], stop), T.Choose(byTime, stages[s].Time ?? double.NaN, stopTime));
        }

        Stops.Clear();
        Stops.Add(stopTime, 0);
        Hazards.RightCensored.Add(stop, timed.Units - failures);
        Hazards.FailureCount = failures;
    }
}
