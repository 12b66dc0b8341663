using EBayes.Posteriors.Marginals;

namespace EBayes.Prediction;

/// <summary>The quantiles and the shortest interval of a count, from its distribution function.</summary>
internal static class WholeNumbers
{
    /// <summary>How many lower ends are tried at a time in the search for the shortest interval.</summary>
    private const int Trials = 12;

    /// <summary>The least count with at least this much probability at or below it; NaN if that cannot be found.</summary>
    public static double Quantile(Cumulative count, double probability)
    {
        (double below, double least) = (-1, Math.Ceiling(Math.Exp(count.Guess().Centre)));
        double reached;
        while ((reached = AtMost(count, least)) < probability && least < count.Estimand.Range.Upper)
            (below, least) = (least, 2 * least);
        while (least - below > 1 && !double.IsNaN(reached))
        {
            double middle = Math.Floor((below + least) / 2);
            (below, least) = (reached = AtMost(count, middle)) >= probability ? (below, middle) : (middle, least);
        }

        return double.IsNaN(reached) || least >= count.Estimand.Range.Upper ? double.NaN : least;
    }

    /// <summary>The fewest consecutive counts that hold the coverage, and of those the ones that hold most.</summary>
    public static (double Lower, double Upper) Shortest(Cumulative count, double coverage)
    {
        (double from, double to) = (0, Quantile(count, 1 - coverage));
        (double Lower, double Upper, double Held) best = (double.NaN, double.NaN, 0);
        for (double step = double.PositiveInfinity; step > 1; (from, to) =
            (Math.Max(from, best.Lower - step), Math.Min(to, best.Lower + step)))
        {
            step = Math.Ceiling((to - from) / Trials);
            for (double lower = from; lower <= to; lower += Math.Max(step, 1))
            {
                double before = AtMost(count, lower - 1), upper = Quantile(count, before + coverage), held = AtMost(count, upper) - before;
                if (held >= coverage
                    && (!(upper - lower >= best.Upper - best.Lower) || (upper - lower == best.Upper - best.Lower && held > best.Held)))
                    best = (lower, upper, held);
            }
        }

        return (best.Lower, best.Upper);
    }

    private static double AtMost(Cumulative count, double value) =>
        value < 0 ? 0 : double.IsNaN(value) ? value : count.At(Math.Log(value)).Probability;
}
