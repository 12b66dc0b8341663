using EBayes.Data;
using EBayes.Files.Reading.Sources;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Files.Reading.Schemes;

/// <summary>Rows that are each the one measured unit of a set, with its rank there. The others lie below or above it.</summary>
internal sealed class RankedSets(int size, Remarks remarks) : Scheme(remarks)
{
    private const string Flag = "--ranked-set";

    private readonly List<(int Rank, long Sets, int Row)> rows = [];

    public override void Add(Observation observation, int pattern, int line, long rank, LifeData into)
    {
        RequireExact(observation, line, Flag);
        if (rank < 1 || rank > size)
            throw Remarks.Error(line, $"the rank is {rank}, but in a set of {size} it must be from 1 to {size}.");
        if (into.Units + (double)observation.Count * size > int.MaxValue)
            throw Remarks.Error(line, $"the sets add up to over {Figure.Count(int.MaxValue)} units, which is the limit.");
        into.Add(observation, pattern);
        into.Add(Observation.FailedBefore(observation.Lower, observation.Count * (rank - 1)), pattern);
        into.Add(Observation.RunningAt(observation.Lower, observation.Count * (size - rank)), pattern);
        rows.Add(((int)rank, observation.Count, pattern));
    }

    public override void Finish(LifeData data)
    {
        RefuseAlterations(data.Table, Flag);
        Dictionary<(int, long), Plan> plans = [];
        Plan Repeat((int Rank, long Sets, int Row) row) => plans.TryGetValue((row.Rank, row.Sets), out Plan? plan) ? plan
            : plans[(row.Rank, row.Sets)] = new Sets(size, row.Rank, (int)row.Sets);
        data.Plan = new ArmedPlan(Flag, rows.ConvertAll(Repeat)) { Rows = [.. rows.Select(row => row.Row)] };
        Remarks.Echo.Add($"{Flag} {size}: each time is that of the unit with its rank in a set of {size}. "
            + "The set's other units count as censored on either side of it.");
    }

    /// <summary>Some sets in which the same rank is measured.</summary>
    private sealed class Sets(int size, int rank, int sets) : CustomPlan(Flag, size * sets)
    {
        internal override bool RunsInSets => true;

        protected override void Run(LifeTest test)
        {
            for (int set = 0; set < sets; set++)
            {
                test.Start(size);
                test.SkipToFailure(rank);
            }
        }
    }
}
