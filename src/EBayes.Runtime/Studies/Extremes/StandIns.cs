using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Streams;
using EBayes.Structured;

namespace EBayes.Studies.Extremes;

/// <summary>Independent tests that stand for the samples of a joint one, in which each is stopped by the failures of the others.</summary>
internal sealed class StandIns
{
    private const int Trials = 32;

    public StandIns(StructuredModel model, ArmedPlan plan, double[] truth)
    {
        (ArmSampler sampler, UnitLife unit, LifeData data) = (new(model), new(model.Structure), new());
        RandomStream<Scalar> stream = new(StreamKey.FromSeed(1), 0);
        (double[] means, long least, long most) = (new double[plan.Arms.Count], long.MaxValue, 0);
        for (int trial = 0; trial < Trials; trial++)
        {
            sampler.Draw(plan, truth, ref stream, data);
            foreach ((Observation observation, int pattern) in data.Rows)
                means[model.Structure.RowOf(pattern)] += double.IsFinite(observation.Upper) ? (double)observation.Count / Trials : 0;
            long failures = (long)(data.Units - data.RightCensored.Units);
            (least, most) = (Math.Min(least, failures), Math.Max(most, failures));
        }

        Plan Alone(Plan arm, int index)
        {
            unit.Place(index, truth);
            double time = unit.Time(-Math.Log(1 - Math.Max(means[index], 1.0 / Trials) / arm.Units));
            int fewest = (int)Math.Max(0, least - (plan.Units - arm.Units));
            return means[index] >= arm.Units || !double.IsFinite(time) ? arm
                : fewest > 0 ? Plan.HybridII(arm.Units, fewest, time) : Plan.TypeI(arm.Units, time);
        }

        Timed = [.. plan.Arms.Select(Alone)];
        if (least == most && least >= means.Length)
        {
            // Each failure that rounding leaves over goes to the sample that is furthest behind its mean.
            int[] counts = [.. means.Select(mean => Math.Max(1, (int)mean))];
            while (counts.Sum() < least)
                counts[Enumerable.Range(0, counts.Length).MaxBy(i => means[i] - counts[i])]++;
            Counted = [.. plan.Arms.Select((arm, i) => Plan.TypeII(arm.Units, counts[i]))];
        }
    }

    /// <summary>Each sample stopped at the time by which it has its usual failures, so that it may have far fewer.</summary>
    public Plan[] Timed { get; }

    /// <summary>Each stopped at its usual share of the failures, for when all are early or late; null if their total varies.</summary>
    public Plan[]? Counted { get; }
}
