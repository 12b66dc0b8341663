using EBayes.Compiled;
using EBayes.Data;
using EBayes.Files.Reading.Sources;
using EBayes.Plans;
using EBayes.Words;

namespace EBayes.Files.Reading.Schemes;

/// <summary>Rows that are groups of units, each of which leaves the test at its first failure.</summary>
internal sealed class FirstFailures(int size, Remarks remarks) : Scheme(remarks)
{
    public override void Add(Observation observation, int pattern, int line, long rank, LifeData into)
    {
        (double lower, double upper, long groups) = observation;
        if (lower != upper && double.IsFinite(upper))
            throw Remarks.Error(line, "this failure has no exact time, which --first-failure needs to censor the rest of its group.");
        if (into.Units + (double)groups * size > Limits.Units)
            throw Remarks.Error(line, $"the groups add up to over {Figure.Count(Limits.Units)} units, which is the limit.");
        long failed = lower == upper ? groups : 0;
        into.Add(Observation.FailedAt(lower, failed), pattern);
        into.Add(Observation.RunningAt(lower, groups * size - failed), pattern);
    }

    public override void Finish(LifeData data)
    {
        data.Plan = data.Plan is CountedPlan { Side: Tail.Survival } groups && data.Units <= int.MaxValue
            ? Plan.Progressive([.. Enumerable.Range(0, groups.Failures).Select(i => size * (groups.RemovedAt(i) + 1) - 1)])
            : null;
        Remarks.Echo.Add($"--first-failure {size}: the file counts groups of {Figure.Count(size, "unit")}. "
            + "A time is a group's first failure, at which its other units were still running.");
    }
}
