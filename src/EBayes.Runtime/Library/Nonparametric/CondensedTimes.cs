using EBayes.Data;

namespace EBayes.Nonparametric;

/// <summary>Condenses a sorted list of times.</summary>
/// <remarks>
/// Each run of close times becomes two times with the same count, mean and variance, so the error is of third order in the run's width.
/// Runs shrink to single times toward both ends, where a log-likelihood bends most.
/// </remarks>
internal static class CondensedTimes
{
    /// <summary>A run's greatest width, relative to its distance from 0, and its greatest count, relative to the units beyond it.</summary>
    private const double Narrowness = 0.01;

    public static void Add(WeightedTimes list, WeightedTimes into)
    {
        ReadOnlySpan<double> times = list.Times, weights = list.Weights;
        for (int first = 0, end; first < times.Length; first = end)
        {
            double width = Narrowness * Math.Min(Math.Abs(times[first]), times[^1] - times[0]);
            double room = Narrowness * Math.Min(into.Units, list.Units - into.Units) - weights[first];
            for (end = first + 1; end < times.Length && times[end] - times[first] <= width && weights[end] <= room; end++)
                room -= weights[end];
            if (TryAddPair(times[first..end], weights[first..end], into))
                continue;
            for (int i = first; i < end; i++)
                into.Add(times[i], weights[i]);
        }
    }

    /// <summary>Adds a time for the units below the run's mean and one for the rest, unless either would lie outside the run.</summary>
    private static bool TryAddPair(ReadOnlySpan<double> times, ReadOnlySpan<double> weights, WeightedTimes into)
    {
        if (times.Length <= 2)
            return false;
        (double units, double offset, double below, double squares) = (0, 0, 0, 0);
        for (int i = 0; i < times.Length; i++)
            (units, offset) = (units + weights[i], offset + weights[i] * (times[i] - times[0]));
        double mean = times[0] + offset / units;
        for (int i = 0; i < times.Length; i++)
        {
            below += times[i] < mean ? weights[i] : 0;
            squares += weights[i] * (times[i] - mean) * (times[i] - mean);
        }

        double odds = below / (units - below);
        (double early, double late) = (mean - Math.Sqrt(squares / units / odds), mean + Math.Sqrt(squares / units * odds));
        if (!(times[0] <= early && early < late && late <= times[^1]))
            return false;
        into.Add(early, below);
        into.Add(late, units - below);
        return true;
    }
}
