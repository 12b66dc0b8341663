using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Requests;

namespace EBayes.Mcmc.Summaries;

/// <summary>A credible interval from a fixed number of draws. Only the two tails are sorted, since either kind ends in them.</summary>
internal sealed class DrawInterval(Interval kind, double level, int count)
{
    private const int MostScouts = 300;

    /// <summary>How much longer than the shortest run an HPD interval may be so as to reach an end of the range.</summary>
    private const double Slack = 1.002;

    /// <summary>The draws that a chain may, by chance, fail to place next to an end where the density is highest.</summary>
    private const double MostMissed = 40;

    private readonly double[] least = new double[TailLength(kind, level, count)];
    private readonly double[] negatedGreatest = new double[TailLength(kind, level, count)];
    private readonly double[] scouts = new double[Math.Min(MostScouts, count)];
    private readonly double[] candidates = new double[count];

    /// <summary>The interval of a target with this range; NaN if a draw is.</summary>
    public (double Lower, double Upper) Of(ReadOnlySpan<double> draws, Bounds range)
    {
        if (draws.Contains(double.NaN))
            return (double.NaN, double.NaN);
        for (int i = 0; i < scouts.Length; i++)
            scouts[i] = draws[(int)((long)i * count / scouts.Length)];
        Array.Sort(scouts);

        // A few spaced draws tell where a tail is all but sure to have ended.
        double expected = (double)least.Length / count * scouts.Length;
        int rank = Math.Min(scouts.Length - 1, (int)(expected + 3 * Math.Sqrt(expected)));
        SortTail(draws, 1, scouts[rank], least);
        SortTail(draws, -1, -scouts[^(rank + 1)], negatedGreatest);
        return kind == Interval.Hpd ? Shortest(range) : (Quantile((1 - level) / 2), Quantile((1 + level) / 2));
    }

    private static int TailLength(Interval kind, double level, int count) =>
        Math.Min(count, (int)((1 - level) * count / (kind == Interval.Hpd ? 1 : 2)) + 3);

    /// <summary>Writes the least values of sign · draw, which are sought first among those up to the cut.</summary>
    private void SortTail(ReadOnlySpan<double> draws, double sign, double cut, Span<double> tail)
    {
        int found = Gather(draws, sign, cut);
        if (found < tail.Length)
            found = Gather(draws, sign, double.PositiveInfinity);
        Array.Sort(candidates, 0, found);
        candidates.AsSpan(0, tail.Length).CopyTo(tail);
    }

    private int Gather(ReadOnlySpan<double> draws, double sign, double cut)
    {
        int found = 0;
        foreach (double draw in draws)
        {
            candidates[found] = sign * draw;
            found += sign * draw <= cut ? 1 : 0;
        }

        return found;
    }

    /// <summary>Chen and Shao's interval: the shortest run of sorted draws that spans the level.</summary>
    private (double Lower, double Upper) Shortest(Bounds range)
    {
        int span = Math.Min(count - 1, (int)Math.Round(level * count));
        int best = 0;
        for (int i = 1; i + span < count; i++)
        {
            if (Sorted(i + span) - Sorted(i) < Sorted(best + span) - Sorted(best))
                best = i;
        }

        // Where the density is highest at an end of the range, the interval holds that end, which no draw does.
        double allowed = Slack * (Sorted(best + span) - Sorted(best));
        int tenth = scouts.Length / 10;
        double fromLower = Approaches(range.Lower, Sorted(0), scouts[tenth]) ? Sorted(span) - range.Lower : double.PositiveInfinity;
        double fromUpper = Approaches(range.Upper, Sorted(count - 1), scouts[^(tenth + 1)])
            ? range.Upper - Sorted(count - 1 - span)
            : double.PositiveInfinity;
        return !(Math.Min(fromLower, fromUpper) <= allowed) ? (Sorted(best), Sorted(best + span))
            : fromLower <= fromUpper ? (range.Lower, Sorted(span))
            : (Sorted(count - 1 - span), range.Upper);
    }

    /// <summary>Whether the gap between an end and the nearest draw would hold few draws at the density of the nearest tenth.</summary>
    /// <remarks>Under a heavy tail any gap is small beside the interval's width, even one in which the density falls to 0.</remarks>
    private bool Approaches(double end, double nearest, double decile) =>
        0.1 * count * Math.Abs(nearest - end) <= MostMissed * Math.Abs(decile - end);

    /// <summary>Interpolates between neighbouring draws, as R's default does.</summary>
    private double Quantile(double probability)
    {
        double position = probability * (count - 1);
        int below = Math.Min((int)position, count - 2);
        (double low, double high) = (Sorted(below), Sorted(below + 1));
        return double.IsFinite(high - low) ? low + (position - below) * (high - low) : position - below < 0.5 ? low : high;
    }

    private double Sorted(int rank) => rank < least.Length ? least[rank] : -negatedGreatest[count - 1 - rank];
}
