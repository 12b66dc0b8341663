namespace EBayes.Nonparametric;

/// <summary>Condenses intervals: those alike in start and width become four, with the same count, means and covariances.</summary>
internal static class CondensedIntervals
{
    /// <summary>How far the starts or widths in a group may differ, relative to their size and to the spread of the whole sample.</summary>
    private const double Narrowness = 0.06;

    public static IEnumerable<Observation> Of(List<Observation> intervals)
    {
        double spread = Math.Sqrt(Covariance(intervals, each => each.Upper, each => each.Upper));
        double Band(double value) => Math.Floor((Math.Log(Math.Abs(value)) + Math.Abs(value) / spread) / Narrowness);

        return intervals.GroupBy(each => (Math.Sign(each.Lower), Band(each.Lower), Band(Width(each))))
            .SelectMany(group => Condense([.. group]));
    }

    private static List<Observation> Condense(List<Observation> group)
    {
        if (group.Count < 8)
            return group;

        // Counts stay whole, so up to three units are kept as they are.
        List<Observation> rest = [.. group], kept = [];
        for (int i = 0; i < group.Sum(each => each.Count) % 4; i++)
        {
            rest[i] = rest[i] with { Count = rest[i].Count - 1 };
            kept.Add(rest[i] with { Count = 1 });
        }

        // The four lie at the mean, plus and minus each column of the Cholesky factor of twice the covariance.
        (double start, double width) = (Mean(rest, Start), Mean(rest, Width));
        double along = Math.Sqrt(2 * Covariance(rest, Start, Start));
        double skew = along > 0 ? 2 * Covariance(rest, Start, Width) / along : 0;
        double across = Math.Sqrt(Math.Max(0, 2 * Covariance(rest, Width, Width) - skew * skew));
        long quarter = rest.Sum(each => each.Count) / 4;
        Observation At(double later, double wider) => new(start + later, start + later + width + wider, quarter);

        Observation[] four = [At(along, skew), At(-along, -skew), At(0, across), At(0, -across)];
        return four.All(each => each.Lower < each.Upper) ? [.. kept, .. four] : group;
    }

    private static double Start(Observation interval) => interval.Lower;

    private static double Width(Observation interval) => interval.Upper - interval.Lower;

    private static double Mean(List<Observation> intervals, Func<Observation, double> value) =>
        intervals.Sum(each => each.Count * value(each)) / intervals.Sum(each => each.Count);

    private static double Covariance(List<Observation> intervals, Func<Observation, double> first, Func<Observation, double> second)
    {
        (double x, double y) = (Mean(intervals, first), Mean(intervals, second));
        return Mean(intervals, each => (first(each) - x) * (second(each) - y));
    }
}
