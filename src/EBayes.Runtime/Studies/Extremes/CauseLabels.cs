using EBayes.Data;
using EBayes.Structured;
using MathNet.Numerics.Distributions;

namespace EBayes.Studies.Extremes;

/// <summary>Gives the failures of scripted tests their causes, and reckons how unlikely those are.</summary>
/// <remarks>Causes take turns by their shares in the usual sample, so a failure keeps its cause along a path.</remarks>
internal sealed class CauseLabels
{
    /// <summary>With more failures of its own, a cause's spread has all the moments that a study reports.</summary>
    private const int MostRare = 5;

    private readonly Structure structure;
    private readonly UnitLife unit;

    /// <summary>Each cause's chance, by arm and then by failure of the usual sample.</summary>
    private readonly double[][][] shares;

    /// <summary>For each arm, its usual failures, and the units that could fail.</summary>
    private readonly (int Failures, int Trials)[] sizes;

    public CauseLabels(Structure structure, IReadOnlyList<Plan> plans, ExtremeTest[] tests)
    {
        (this.structure, unit) = (structure, new(structure));
        sizes = [.. tests.Select((test, arm) => (test.Failures, test.HasTimeLimit ? plans[arm].Units : test.Failures))];
        shares = new double[tests.Length][][];
        foreach ((int arm, ExtremeTest test) in tests.Index())
        {
            unit.Place(arm, test.Usual.Truth);
            double[] times = test.Usual.Data?.Failures is { Count: > 0 } seen ? seen.Times.ToArray() : [unit.Time(1.0 / plans[arm].Units)];
            shares[arm] = Array.ConvertAll(
                times, double[] (time) => [.. Enumerable.Range(0, structure.Causes).Select(cause => Math.Exp(unit.LogShare(cause, time)))]);
        }
    }

    /// <summary>The fewest failures that each cause is likely enough to have in the arms of a group.</summary>
    public IEnumerable<RareCause> Rare(int[] arms)
    {
        int trials = (int)Math.Min(arms.Sum(arm => (long)sizes[arm].Trials), int.MaxValue);

        // A cause's own regression needs a failure in an arm for each coefficient.
        int needed = Math.Min(arms.Length, structure.Sources.Max(source => source.IsShared ? 1 : Math.Max(source.Width, 1)));
        for (int cause = 0; cause < structure.Causes && structure.Causes > 1 && trials > 0; cause++)
        {
            double Expected(int arm) => Math.Max(sizes[arm].Failures, 0.5) * shares[arm].Average(each => each[cause]);
            double mean = arms.Sum(Expected);
            int[] likely =
            [
                .. Enumerable.Range(needed, MostRare).Where(count =>
                    mean > 0 && -Binomial.PMFLn(Math.Min(mean / trials, 1), trials, count) <= ExtremeSamples.MostRarityOfCount),
            ];

            // Where its failures each end a test, a cause may have no estimate, so one more is tried as well.
            foreach (int count in likely.Where(count => count == likely[0] || count == needed + 1))
            {
                Dictionary<int, int> counts = arms.OrderByDescending(Expected).Index()
                    .ToDictionary(each => each.Item, each => each.Index == 0 ? count - needed + 1 : each.Index < needed ? 1 : 0);
                yield return new(cause, counts, IsUsual: mean < count + 1);
            }
        }
    }

    /// <summary>Adds the timed failures of one arm, and gives what their causes add to the sample's rarity.</summary>
    /// <param name="arm">The arm.</param>
    /// <param name="sample">Its test.</param>
    /// <param name="rare">Any cause that is to have few failures.</param>
    /// <param name="owed">How many failures each cause is short of its share so far.</param>
    /// <param name="into">The whole sample.</param>
    public double AddFailures(int arm, ExtremeSample sample, RareCause? rare, double[] owed, LifeData into)
    {
        unit.Place(arm, sample.Truth);
        ReadOnlySpan<double> times = sample.Data!.Failures.Times;
        (int barred, int forced) = rare is not null && rare.Counts.TryGetValue(arm, out int count) ? (rare.Cause, count) : (-1, 0);
        double rarity = forced > times.Length ? double.PositiveInfinity : 0;
        for (int i = 0; i < times.Length; i++)
        {
            (int cause, double chance) =
                i >= times.Length - forced ? (barred, 1) : Turn(shares[arm][Math.Min(i, shares[arm].Length - 1)], barred, owed);
            rarity += Math.Log(chance) - unit.LogShare(cause, times[i]);
            into.Add(Observation.FailedAt(times[i]), structure.PatternOf(arm, cause));
        }

        return rarity;
    }

    /// <summary>The cause that is furthest behind its share, with its chance among those that are not barred.</summary>
    private static (int Cause, double Chance) Turn(double[] shares, int barred, double[] owed)
    {
        (double total, int next) = (barred < 0 ? 1 : 1 - shares[barred], barred == 0 ? 1 : 0);
        for (int cause = 0; cause < shares.Length; cause++)
        {
            if (cause != barred && (owed[cause] += shares[cause] / total) > owed[next])
                next = cause;
        }

        owed[next]--;
        return (next, shares[next] / total);
    }
}

/// <summary>A cause whose only failures in a group are the last few of some arms.</summary>
/// <param name="Cause">The cause.</param>
/// <param name="Counts">The number of its failures in each arm of the group.</param>
/// <param name="IsUsual">Whether it is expected to have about that many.</param>
internal sealed record RareCause(int Cause, Dictionary<int, int> Counts, bool IsUsual);
