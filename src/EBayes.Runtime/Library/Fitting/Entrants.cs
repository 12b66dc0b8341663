using EBayes.Data;
using EBayes.Structured;

namespace EBayes.Fitting;

/// <summary>Turns the negative counts of units that joined a test late into a table of entries, as real data have.</summary>
internal static class Entrants
{
    /// <summary>Units of one age are alike, so any exit after an entry may be taken for that unit's own.</summary>
    public static LifeData Tabulate(LifeData drawn)
    {
        if (!drawn.HasEntrants)
            return drawn;

        // In a test that ran backward, a unit joins at its cutoff.
        int sign = drawn.RightCensored.HasEntrants ? 1 : -1;
        double Reached(Observation seen) => sign > 0 ? seen.Lower : -seen.Upper;

        // At one time, units leave before others join, and an interval that begins there may be a newcomer's.
        static int Turn(Observation seen) => seen.Count < 0 ? 1 : seen.Upper - seen.Lower is > 0 and < double.PositiveInfinity ? 2 : 0;

        (LifeData data, List<double> limits, Stack<Observation> waiting) = (new(), [sign * double.NegativeInfinity], []);
        foreach (Observation seen in drawn.Observations().OrderBy(Reached).ThenBy(Turn))
        {
            long left = seen.Count;
            while (left > 0 && waiting.TryPop(out Observation entry))
            {
                long taken = Math.Min(left, -entry.Count);
                if (taken < -entry.Count)
                    waiting.Push(entry with { Count = entry.Count + taken });
                data.Add(seen with { Count = taken }, limits.Count);
                limits.Add(sign * Reached(entry));
                left -= taken;
            }

            if (left < 0)
                waiting.Push(seen);
            else
                data.Add(seen with { Count = left });
        }

        data.Table = sign > 0 ? new(limits.Count, []) { Entries = [.. limits] } : new(limits.Count, []) { Cutoffs = [.. limits] };
        data.Plan = drawn.Plan is { } plan ? new ArmedPlan(plan.Word, [plan]) : null;
        return data;
    }
}
