using System.Globalization;

namespace EBayes.Cli.Tests.Plans;

/// <summary>Each plan as its definition has it, on lives that are drawn one by one from S = exp(−x²).</summary>
internal sealed class NaivePlans(int seed)
{
    private readonly Random random = new(seed);

    public double Life() => Math.Sqrt(-Math.Log(1 - random.NextDouble()));

    /// <summary>One test, with the branch of the stopping rule that it took.</summary>
    public (List<Observation> Seen, string Branch) Run(string word)
    {
        double[] a = [.. word.Split(':')[1].Split(',').Select(each => double.Parse(each, CultureInfo.InvariantCulture))];
        int n = (int)a[0];
        return word.Split(':')[0] switch
        {
            "generalised-hybrid1" => Stopped(n, a, x => Math.Max(x(a[1]), Math.Min(x(a[2]), a[3]))),
            "generalised-hybrid2" => Stopped(n, a, x => Math.Max(a[2], Math.Min(x(a[1]), a[3]))),
            "unified-hybrid" => Stopped(n, a, x => Math.Max(x(a[1]), Math.Min(Math.Max(x(a[2]), a[3]), a[4]))),
            "progressive-hybrid" => Progressive(a[1..], (i, _, _) => a[1 + i], least: 0, most: a.Length - 1, a[0]),
            "generalised-progressive-hybrid" => Progressive(a[2..], (i, _, _) => a[2 + i], least: n, most: a.Length - 2, a[1]),
            "adaptive" => Progressive(a[1..], (i, x, _) => x < a[0] ? a[1 + i] : 0, a.Length - 1, a.Length - 1, a[0]),
            "adaptive1" => Progressive(a[1..], (i, _, _) => i < a.Length - 2 ? a[1 + i] : 0, least: 0, most: int.MaxValue, a[0]),
            "binomial-removals" => Progressive([a[0] - 1], (_, _, gone) => Binomial(n - (int)a[1] - gone, a[2]), (int)a[1], (int)a[1], 0),
            "first-failure" => (FirstFailures(n, a[1..]), ""),
            "doubly" => (OrderStatistics(n, (int)a[1], (int)a[2]), ""),
            "random" => ([.. Lives(n).Select(x => Censor(x, -Math.Log(1 - random.NextDouble()) / a[1]))], ""),
            "inspections" => ([.. Lives(n).Select(x => Inspect(x, a[1..]))], ""),
            "ranked-set" => ([.. Enumerable.Range(0, n * (int)a[1]).SelectMany(set => OrderStatistics(n, set % n + 1, set % n + 1))], ""),
            var name => (Records(n, (int)a[1], name == "records" ? 1 : -1), ""),
        };
    }

    /// <summary>A progressive test of samples whose lives are scaled apart. Each observation has its sample.</summary>
    public IEnumerable<(Observation Seen, int Sample)> Joint((int Units, double Scale)[] samples, int[] removals, double limit)
    {
        List<(double Life, int Sample)> running =
            [.. samples.SelectMany((each, i) => Lives(each.Units).Select(x => (x * each.Scale, i))).Order()];
        double stop = 0;
        for (int i = 0; i < removals.Length && (stop = Math.Min(running[0].Life, limit)) < limit; i++)
        {
            yield return (Observation.FailedAt(stop), Take(running, 0).Sample);
            for (int k = 0; k < removals[i]; k++)
                yield return (Observation.RunningAt(stop), Take(running, random.Next(running.Count)).Sample);
        }

        foreach ((_, int sample) in running)
            yield return (Observation.RunningAt(stop), sample);
    }

    private static Observation Censor(double life, double stop) => life <= stop ? Observation.FailedAt(life) : Observation.RunningAt(stop);

    private static Observation Inspect(double life, double[] times) =>
        new(times.LastOrDefault(t => t < life, double.NegativeInfinity), times.FirstOrDefault(t => t >= life, double.PositiveInfinity));

    private static T Take<T>(List<T> list, int index)
    {
        T taken = list[index];
        list.RemoveAt(index);
        return taken;
    }

    private List<double> Lives(int units) => [.. Enumerable.Range(0, units).Select(_ => Life()).Order()];

    private int Binomial(int trials, double chance) => Enumerable.Range(0, trials).Count(_ => random.NextDouble() < chance);

    private (List<Observation>, string) Stopped(int units, double[] settings, Func<Func<double, double>, double> rule)
    {
        List<double> lives = Lives(units);
        double stop = rule(rank => lives[(int)rank - 1]);
        return (lives.ConvertAll(life => Censor(life, stop)), settings.Contains(stop) ? $"t = {stop}" : $"X({lives.IndexOf(stop) + 1})");
    }

    private (List<Observation>, string) Progressive(
        double[] planned, Func<int, double, int, double> removal, int least, int most, double time)
    {
        (List<double> running, List<Observation> seen, int failures) = (Lives(planned.Length + (int)planned.Sum()), [], 0);
        double last = 0;
        for (; failures < most && running.Count > 0 && (failures < least || running[0] < time); failures++)
        {
            seen.Add(Observation.FailedAt(last = Take(running, 0)));
            for (double k = removal(failures, last, seen.Count - failures - 1); k > 0; k--)
            {
                Take(running, random.Next(running.Count));
                seen.Add(Observation.RunningAt(last));
            }
        }

        seen.Add(Observation.RunningAt(failures == most ? last : Math.Max(last, time), running.Count));
        return (seen, last > time ? "late" : failures >= planned.Length ? "early" : "short");
    }

    private List<Observation> FirstFailures(int size, double[] removals)
    {
        List<double> groups = [.. Enumerable.Range(0, removals.Length + (int)removals.Sum()).Select(_ => Lives(size)[0]).Order()];
        List<Observation> seen = [];
        foreach (double removal in removals)
        {
            double time = Take(groups, 0);
            seen.AddRange(Observation.FailedAt(time), Observation.RunningAt(time, size - 1));
            for (int k = 0; k < removal; k++)
            {
                Take(groups, random.Next(groups.Count));
                seen.Add(Observation.RunningAt(time, size));
            }
        }

        return seen;
    }

    private List<Observation> OrderStatistics(int units, int first, int last)
    {
        List<double> lives = Lives(units);
        return lives.ConvertAll(x => x < lives[first - 1] ? Observation.FailedBefore(lives[first - 1]) : Censor(x, lives[last - 1]));
    }

    /// <summary>Watches a sequence of lives. The wait for a record has no mean, so a very long one is cut short by inversion.</summary>
    private List<Observation> Records(int count, int k, int sign)
    {
        List<double> best = [.. Lives(k).Select(life => sign * life).Order()];
        List<Observation> seen = [Observation.FailedAt(sign * best[0])];
        for (int wait = 0; seen.Count < count; wait++)
        {
            double square = best[0] * best[0], u = 1 - random.NextDouble();
            double next = wait < 200 ? sign * Life()
                : sign * Math.Sqrt(sign > 0 ? square - Math.Log(u) : -Math.Log(1 - u * (1 - Math.Exp(-square))));
            if (next <= best[0])
                continue;
            (best[0], wait) = (next, 0);
            best.Sort();
            seen.Add(Observation.FailedAt(sign * best[0]));
        }

        return seen;
    }
}
