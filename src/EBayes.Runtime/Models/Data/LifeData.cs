using EBayes.Compiled;

namespace EBayes.Data;

/// <summary>A sample sorted by kind of observation, in buffers that are reused from one replication to the next.</summary>
/// <remarks>
/// In a sample that a plan has drawn, a unit that joined late is a censored one with the count −1. A <see cref="Table"/> gives the
/// entries of real data.
/// </remarks>
internal sealed class LifeData
{
    private readonly List<int> intervalPatterns = [];

    public WeightedTimes Failures { get; } = new();

    public WeightedTimes RightCensored { get; } = new();

    public WeightedTimes LeftCensored { get; } = new();

    public List<Observation> Intervals { get; } = [];

    /// <summary>The plan that gave the sample, where it is known. The bootstrap repeats it.</summary>
    public Plan? Plan { get; set; }

    /// <summary>
    /// Set where the sample is known only by the r and T of the one unknown's exponential form, as when a study draws T directly.
    /// The lists are then empty.
    /// </summary>
    public Statistic? Statistic { get; set; }

    /// <summary>The rows that patterns index; null for a plain sample.</summary>
    public UnitTable? Table { get; set; }

    public double Units => Failures.Units + RightCensored.Units + LeftCensored.Units + IntervalUnits;

    public double IntervalUnits { get; private set; }

    /// <summary>Each row with its pattern, in the order of <see cref="Observations"/>, without allocating.</summary>
    public RowCursor Rows => new(this);

    public bool HasEntrants => RightCensored.HasEntrants || LeftCensored.HasEntrants;

    /// <summary>The units that contribute this tail to the likelihood.</summary>
    public WeightedTimes Censored(Tail tail) => tail == Tail.Survival ? RightCensored : LeftCensored;

    public int PatternOfInterval(int index) => intervalPatterns[index];

    public IEnumerable<Observation> Observations()
    {
        static IEnumerable<Observation> Each(WeightedTimes list, Func<double, long, Observation> observe) =>
            Enumerable.Range(0, list.Count).Select(i => observe(list.Times[i], (long)list.Weights[i]));

        return Each(Failures, Observation.FailedAt).Concat(Each(RightCensored, Observation.RunningAt))
            .Concat(Each(LeftCensored, Observation.FailedBefore)).Concat(Intervals);
    }

    public void Clear()
    {
        Failures.Clear();
        RightCensored.Clear();
        LeftCensored.Clear();
        Intervals.Clear();
        intervalPatterns.Clear();
        (IntervalUnits, Plan, Statistic, Table) = (0, null, null, null);
    }

    /// <summary>Adds some units, under the pattern by which the model knows them.</summary>
    public void Add(Observation observation, int pattern = 0)
    {
        (double lower, double upper, long count) = observation;
        if (count == 0)
            return;
        if (lower == upper)
        {
            Failures.Add(lower, count, pattern);
        }
        else if (double.IsPositiveInfinity(upper))
        {
            RightCensored.Add(lower, count, pattern);
        }
        else if (double.IsNegativeInfinity(lower))
        {
            LeftCensored.Add(upper, count, pattern);
        }
        else
        {
            Intervals.Add(observation);
            intervalPatterns.Add(pattern);
            IntervalUnits += count;
        }
    }
}
