using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Sampling;
using EBayes.Streams;
using static EBayes.Observation;

namespace EBayes.Runtime.Tests.Inference;

/// <summary>Samples for the tests.</summary>
internal static class Lives
{
    /// <summary>Every kind of observation, with counts and an interval from 0.</summary>
    public static Observation[] Mixed =>
    [
        FailedAt(2.1), FailedAt(3.4, 2), FailedAt(5.9), FailedAt(7.7), FailedAt(12.5), RunningAt(6, 3), RunningAt(14, 2),
        FailedBefore(1.5, 2), new(0, 2.5), new(3, 6, 4), new(8, 11, 2),
    ];

    /// <summary>Five failures among eight units, with a total time of 20.</summary>
    public static Observation[] Short => [FailedAt(0.5), FailedAt(1), FailedAt(1.5), FailedAt(2), FailedAt(3.75), RunningAt(3.75, 3)];

    public static LifeData Of(params IEnumerable<Observation> observations)
    {
        var data = new LifeData();
        foreach (Observation observation in observations)
            data.Add(observation);
        return data;
    }

    /// <summary>Failures in rising order, with the other units still running at the last one.</summary>
    public static LifeData TypeII(double[] times, long units) =>
        Of([.. times.Select(time => FailedAt(time)), RunningAt(times[^1], units - times.Length)]);

    public static LifeData Mapped(IEnumerable<Observation> observations, Func<double, double> map) =>
        Of(observations.Select(each => each with { Lower = map(each.Lower), Upper = map(each.Upper) }));

    public static LifeData Drawn(DistributionModel model, double[] truth, Plan plan, long seed)
    {
        var data = new LifeData();
        var stream = new RandomStream<Scalar>(StreamKey.FromSeed(seed), 0);
        new PlanSampler(model).Draw(plan, truth, ref stream, data);
        return data;
    }
}
