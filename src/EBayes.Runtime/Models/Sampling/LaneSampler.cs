using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Streams;

namespace EBayes.Sampling;

/// <summary>Draws a sample in each lane, on the hazard scale. Whatever can work on that scale is spared the quantile function.</summary>
internal abstract class LaneSampler<T>(Tail side, HazardScale<T> scale) where T : struct, IReal<T>
{
    private readonly SampleBatch<T> times = new();

    /// <summary>Whether <see cref="Hazards"/> holds −ln S or −ln F.</summary>
    public Tail Side => side;

    /// <summary>The last samples drawn, on the hazard scale. Each list ends with its greatest, unless the plan has several sets.</summary>
    public SampleBatch<T> Hazards { get; } = new();

    /// <summary>The mask of lanes whose samples hold something else, and so must be drawn and fitted alone.</summary>
    public T Misfits { get; protected set; }

    protected HazardScale<T> Scale => scale;

    /// <summary>For each entry of the units that were withdrawn, the time that the plan named, or NaN. It may be empty.</summary>
    protected WeightedLanes<T> Stops { get; } = new();

    public abstract void Draw(StreamKey key, long firstReplication);

    /// <summary>The last samples drawn, as times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SampleBatch<T> Times()
    {
        times.Clear();
        times.FailureCount = Hazards.FailureCount;
        WeightedLanes<T> failures = Hazards.Failures;
        for (int i = 0; i < failures.Count; i++)
            times.Failures.Add(scale.Awaited(scale.Time(failures.Times[i], side), failures.Weights[i] > 0), failures.Weights[i]);

        WeightedLanes<T> withdrawn = Hazards.Censored(side), skipped = Hazards.Censored(side.Other());
        for (int i = 0; i < withdrawn.Count; i++)
        {
            T time = scale.Time(withdrawn.Times[i], side), stop = i < Stops.Count ? Stops.Times[i] : double.NaN;
            times.Censored(side).Add(T.Choose(stop < double.PositiveInfinity, stop, time), withdrawn.Weights[i]);
        }

        for (int i = 0; i < skipped.Count; i++)
            times.Censored(side.Other()).Add(scale.Time(skipped.Times[i], side), skipped.Weights[i]);
        return times;
    }
}
