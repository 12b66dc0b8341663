using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Plans;
using EBayes.Streams;

namespace EBayes.Sampling;

/// <summary>Draws a sample in each lane under a built-in plan, without sorting.</summary>
/// <remarks>
/// On the hazard scale the gap before a failure is a standard exponential over the number of units running (Rényi), so the ordered
/// sample is a running sum. Whatever can work on that scale is spared the quantile function.
/// </remarks>
internal sealed class BatchSampler<T> where T : struct, IReal<T>
{
    private readonly Plan plan;
    private readonly HazardScale<T> scale;
    private readonly SampleBatch<T> times = new();
    private readonly double[] gapFactors;
    private T stoppedByTime;

    public BatchSampler(Plan plan, HazardScale<T> scale)
    {
        (this.plan, this.scale) = (plan, scale);
        Side = plan.Side;
        gapFactors = plan is CountedPlan counted ? [.. counted.RunningBeforeEachFailure().Select(running => -1.0 / running)] : [];
    }

    /// <summary>Whether <see cref="Hazards"/> holds −ln S or −ln F.</summary>
    public Tail Side { get; }

    /// <summary>The last samples drawn, on the hazard scale and in rising order of it.</summary>
    public SampleBatch<T> Hazards { get; } = new();

    public void Draw(ref RandomStream<T> stream)
    {
        Hazards.Clear();
        if (plan is CountedPlan counted)
            Draw(counted, ref stream);
        else
            Draw((TimedPlan)plan, ref stream);
    }

    /// <summary>The last samples drawn, as times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SampleBatch<T> Times()
    {
        times.Clear();
        times.FailureCount = Hazards.FailureCount;
        WeightedLanes<T> failures = Hazards.Failures;
        for (int i = 0; i < failures.Count; i++)
            times.Failures.Add(scale.Awaited(scale.Time(failures.Times[i], Side), failures.Weights[i] > 0), failures.Weights[i]);

        WeightedLanes<T> censored = Hazards.Censored(Side);
        for (int i = 0; i < censored.Count; i++)
        {
            T time = scale.Time(censored.Times[i], Side);
            times.Censored(Side).Add(plan is TimedPlan timed ? T.Choose(stoppedByTime, timed.Time, time) : time, censored.Weights[i]);
        }

        return times;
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
            if (counted.RemovedAt(i) > 0)
                Hazards.Censored(Side).Add(hazards[i], counted.RemovedAt(i));
        }

        Hazards.FailureCount = counted.Failures;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(TimedPlan timed, ref RandomStream<T> stream)
    {
        T limit = scale.Hazard(timed.Time);
        T hazard = 0;
        T last = T.Min(limit, 1);
        T failures = 0;
        for (int i = 0; i < timed.Most; i++)
        {
            hazard += stream.NextExponential() / (timed.Units - i);
            T seen = hazard <= (i < timed.Fewest ? double.PositiveInfinity : limit);
            if (!T.Any(seen))
                break;
            last = T.Choose(seen, hazard, last);
            failures += seen & 1;
            Hazards.Failures.Add(last, seen & 1);
        }

        stoppedByTime = failures < timed.Most & last <= limit;
        Hazards.RightCensored.Add(T.Choose(stoppedByTime, limit, last), timed.Units - failures);
        Hazards.FailureCount = failures;
    }
}
