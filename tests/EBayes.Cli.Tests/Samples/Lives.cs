using System.Globalization;
using EBayes.Data;
using EBayes.Fitting;
using EBayes.Nonparametric;

namespace EBayes.Cli.Tests.Samples;

/// <summary>Samples for the tests of comparisons and reports.</summary>
internal static class Lives
{
    /// <summary>The first 12 failures among 20 grinders.</summary>
    public const string Grinders = "time\n12.5\n24.4\n58.2\n68.0\n69.1\n95.5\n96.6\n97.0\n114.2\n123.1\n125.6\n152.7\n";

    /// <summary>Motor insulation at four temperatures: imotor in R's survival package.</summary>
    public const string Motorettes = "celsius,hours,status,count\n150,8064,0,10\n170,1764,1,1\n170,2772,1,1\n170,3444,1,1\n170,3542,1,1\n"
        + "170,3780,1,1\n170,4860,1,1\n170,5196,1,1\n170,5448,0,3\n190,408,1,2\n190,1344,1,2\n190,1440,1,1\n190,1680,0,5\n"
        + "220,408,1,2\n220,504,1,3\n220,528,0,5\n";

    public static SortedSample Sorted(params IEnumerable<Observation> observations)
    {
        var data = new LifeData();
        foreach (Observation observation in observations)
            data.Add(observation);
        return new(data);
    }

    /// <summary>Weibull lives of scale 1000, each watched until a uniform time below 3000.</summary>
    public static Observation[] Weibull(int units, double shape, int seed)
    {
        var random = new Random(seed);
        return
        [
            .. from _ in Enumerable.Range(0, units)
               let life = 1000 * Math.Pow(-Math.Log(random.NextDouble()), 1 / shape)
               let watch = 3000 * random.NextDouble()
               select life < watch ? Observation.FailedAt(life) : Observation.RunningAt(watch),
        ];
    }

    /// <summary>The same lives, with each failure seen only between two of its unit's own inspections.</summary>
    public static IEnumerable<Observation> Inspected(Observation[] lives, int seed)
    {
        var random = new Random(seed);
        return from life in lives
               let period = 100 + 50 * random.NextDouble()
               let before = life.Lower - period * random.NextDouble()
               select life.Lower == life.Upper ? new Observation(Math.Max(before, 0), before + period) : life;
    }

    public static string Csv(IEnumerable<Observation> observations) => "lower,upper\n" + string.Concat(observations.Select(each =>
        string.Create(CultureInfo.InvariantCulture, $"{each.Lower},{(double.IsFinite(each.Upper) ? each.Upper : null)}\n")));

    /// <summary>The curve just after a time.</summary>
    public static double After(this SurvivalCurve estimate, double time) =>
        estimate.Drops.Where(drop => drop.Upper <= time).Select(drop => drop.After).LastOrDefault(1);
}
