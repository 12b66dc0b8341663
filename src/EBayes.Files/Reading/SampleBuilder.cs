using EBayes.Data;
using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Schemes;
using EBayes.Files.Reading.Sources;
using EBayes.Files.Reading.Variables;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Files.Reading;

/// <summary>Gathers a file's observations, takes logarithms if asked, and works out the plan that the layout implies.</summary>
internal sealed class SampleBuilder(ReadingOptions options, Remarks remarks, UnitRows? table = null)
{
    /// <summary>A progressive plan's word lists every removal, so a very long one is not worth keeping.</summary>
    private const int MostStages = 100_000;

    private readonly List<(double Time, long Removed)> stages = [];
    private readonly Scheme? scheme = Scheme.Of(options, remarks);
    private long units, failures;

    public LifeData Data { get; } = new();

    /// <summary>What is known of the units besides their times; null if nothing is.</summary>
    public UnitRows? Table => table;

    public Extremes Extremes { get; } = new();

    /// <summary>The rank in its set of the row that is being read.</summary>
    public long Rank { get; set; }

    private bool IsLeftCensored => options.IsLeftCensored == true;

    public void Add(Observation observation, int line)
    {
        if (observation.Count == 0)
            return;
        if ((units += observation.Count) > Limits.Units)
            throw remarks.Error(line, $"the counts add up to over {Figure.Count(Limits.Units)} units, which is the limit.");
        if (options.Units is not null && observation.Lower != observation.Upper)
            throw remarks.Error(line, "this unit is censored, but --units is for a file that lists only the failures. Leave --units out.");
        int pattern = table?.Add(ref observation, line) ?? 0;
        Observation fitted = options.Log ? Logarithm(observation, line) : observation;
        failures += fitted.Lower == fitted.Upper ? fitted.Count : 0;
        Keep(fitted, pattern, line);
    }

    /// <summary>Withdraws running units at each of so many failures.</summary>
    public void Remove(double time, long removed, long failed, int line)
    {
        if (removed > 0 && failed != 1)
            remarks.Warn(line, "the count repeats the row's removals too. If they were made only once, give them a row with count 1.");
        Add(Observation.RunningAt(time, (long)Math.Min((double)removed * failed, Limits.Units + 1)), line);
        for (long i = 0; i < failed && stages.Count <= MostStages; i++)
            stages.Add((time, removed));
    }

    /// <summary>Adds the units that the file does not list, and sets the plan.</summary>
    public void Finish()
    {
        table?.Conclude();
        if (units == 0)
            throw remarks.Error($"it has no row that can be used. {string.Join(' ', remarks.Warnings)}".TrimEnd());
        if (options.Units is { } total)
            AddUnlisted(total);
        Data.Table = table?.ToTable();
        Data.Plan = table is not null || units > int.MaxValue || failures is 0 or > Plan.MostFailures ? null : ImpliedPlan();
        scheme?.Finish(Data);
    }

    private Plan? ImpliedPlan() => failures == units ? Plan.Complete((int)units)
        : options.Units is not null ? IsLeftCensored ? Plan.LeftTypeII((int)units, (int)failures) : Plan.TypeII((int)units, (int)failures)
        : stages.Count == failures && failures + stages.Sum(stage => stage.Removed) == units
            ? Plan.Progressive([.. stages.OrderBy(stage => stage.Time).Select(stage => (int)stage.Removed)])
            : null;

    private void Keep(Observation observation, int pattern, int line)
    {
        Extremes.Include(observation, line);
        if (scheme is null)
            Data.Add(observation, pattern);
        else
            scheme.Add(observation, pattern, line, Rank, Data);
    }

    private void AddUnlisted(long total)
    {
        if (total < failures)
            throw remarks.Error($"it lists {Figure.Count(failures, "failure")}, but --units, which counts all units on test, is {total}.");
        (units, long others) = (total, total - failures);
        if (others == 0)
            return;

        (Observation edge, int line) = IsLeftCensored ? Extremes.FirstFailure : Extremes.LastFailure;
        Observation unlisted = IsLeftCensored ? Observation.FailedBefore(edge.Lower, others) : Observation.RunningAt(edge.Lower, others);
        Keep(unlisted, table?.AddUnlisted(line) ?? 0, line);
        string fate = IsLeftCensored ? "had failed before the first failure seen" : "were still running at the last failure";
        remarks.Echo.Add($"--units {total}: the other {Figure.Count(others)} {fate} (type II censoring).");
    }

    private Observation Logarithm(Observation observation, int line)
    {
        (double lower, double upper, long count) = observation;
        double least = double.IsFinite(lower) ? lower : upper;
        return upper <= 0 || least < 0
            ? throw remarks.Error(line, $"time is {Figure.Exact(least)}, but --log needs times above 0."
                + (least == 0 ? FileOrigin.Remedy : ""))
            : new Observation(lower > 0 ? Math.Log(lower) : double.NegativeInfinity, Math.Log(upper), count);
    }
}
