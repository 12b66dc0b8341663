using System.Runtime.InteropServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Plans;
using EBayes.Streams;

namespace EBayes.Sampling;

/// <summary>Fills the lanes under a plan whose steps depend on chance, by running one test after another.</summary>
internal sealed class SteppedSampler<T> : LaneSampler<T> where T : struct, IReal<T>
{
    private readonly Plan plan;
    private readonly HazardScale<Scalar> own;
    private readonly HazardBench[] benches;

    /// <summary>For each lane, a hazard inside the support, for the entries that it does not have.</summary>
    private T fillers;

    public SteppedSampler(Plan plan, DistributionModel distribution, HazardScale<T> scale) : base(plan.Side, scale)
    {
        (this.plan, own) = (plan, new(distribution));
        benches = [.. Enumerable.Range(0, T.Count).Select(_ => new HazardBench(own))];
    }

    public override void Draw(StreamKey key, long firstReplication)
    {
        (T failures, T misfits, int failed, int withdrawn, int skipped) = (0, 0, 0, 0, 0);
        for (int lane = 0; lane < T.Count; lane++)
        {
            for (int i = 0; i < own.Parameters.Length; i++)
                own.Parameters[i] = Lane.At(ref Scale.Parameters[i], lane);
            (HazardBench bench, RandomStream<Scalar> stream) = (benches[lane], new(key, firstReplication + lane));
            bench.Run(plan, ref stream);

            double filler = bench.Failed is [var first, ..] ? first.Hazard : bench.Withdrawn is [.., var last] ? last.Hazard : 0;
            if ((bench.Sight & ~plan.Sight) != 0 || !(filler > 0))
                misfits |= Lane.Only<T>(lane);
            (Lane.At(ref fillers, lane), Lane.At(ref failures, lane)) = (filler > 0 ? filler : 1, bench.Failed.Count);
            (failed, withdrawn) = (Math.Max(failed, bench.Failed.Count), Math.Max(withdrawn, bench.Withdrawn.Count));
            skipped = Math.Max(skipped, bench.Skipped.Count);
        }

        (Hazards.FailureCount, Misfits) = (failures, misfits);
        Gather(static bench => bench.Failed, failed, Hazards.Failures, []);
        Stops.Reset(withdrawn, double.NaN, out Span<T> stops, out _);
        Gather(static bench => bench.Withdrawn, withdrawn, Hazards.Censored(Side), stops);
        Gather(static bench => bench.Skipped, skipped, Hazards.Censored(Side.Other()), []);
    }

    /// <summary>Each lane's entries end with the list. A unit censored before the support begins tells nothing, and is left out.</summary>
    private void Gather(Func<HazardBench, List<HazardBench.Mark>> log, int count, WeightedLanes<T> into, Span<T> times)
    {
        into.Reset(count, fillers, out Span<T> hazards, out Span<T> weights);
        for (int lane = 0; lane < T.Count; lane++)
        {
            ReadOnlySpan<HazardBench.Mark> marks = CollectionsMarshal.AsSpan(log(benches[lane]));
            for (int i = 0, row = count - marks.Length; i < marks.Length; i++, row++)
            {
                if (marks[i].Hazard == 0)
                    continue;
                (Lane.At(ref hazards[row], lane), Lane.At(ref weights[row], lane)) = (marks[i].Hazard, marks[i].Count);
                if (!times.IsEmpty)
                    Lane.At(ref times[row], lane) = marks[i].Time;
            }
        }
    }
}
