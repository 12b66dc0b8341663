using MathNet.Numerics.Statistics;

namespace EBayes.Mcmc.Summaries;

/// <summary>A credible interval from a fixed number of draws. Only the two tails are sorted, since either kind ends in them.</summary>
internal sealed class DrawInterval
{
    private readonly Interval kind;
    private readonly double level;
    private readonly int count;
    private readonly double[] least;
    private readonly double[] greatest;

    public DrawInterval(Interval kind, double level, int count)
    {
        (this.kind, this.level, this.count) = (kind, level, count);
        int tail = Math.Min(count, (int)((1 - level) * count / (kind == Interval.Hpd ? 1 : 2)) + 3);
        (least, greatest) = (new double[tail], new double[tail]);
    }

    /// <summary>The interval of draws that hold no NaN. It reorders them.</summary>
    public (double Lower, double Upper) Of(double[] draws)
    {
        int tail = least.Length;
        ArrayStatistics.OrderStatisticInplace(draws, tail);
        draws.AsSpan(0, tail).CopyTo(least);
        ArrayStatistics.OrderStatisticInplace(draws, count - tail + 1);
        draws.AsSpan(count - tail).CopyTo(greatest);
        if (tail == count)
            least.CopyTo(greatest, 0);
        Array.Sort(least);
        Array.Sort(greatest);
        return kind == Interval.Hpd ? Shortest() : (Quantile((1 - level) / 2), Quantile((1 + level) / 2));
    }

    /// <summary>Chen and Shao's interval: the shortest run of sorted draws that spans the level.</summary>
    private (double Lower, double Upper) Shortest()
    {
        int span = Math.Min(count - 1, (int)Math.Round(level * count));
        int best = 0;
        for (int i = 1; i + span < count; i++)
        {
            if (Sorted(i + span) - Sorted(i) < Sorted(best + span) - Sorted(best))
                best = i;
        }

        return (Sorted(best), Sorted(best + span));
    }

    /// <summary>Interpolates between neighbouring draws, as R's default does.</summary>
    private double Quantile(double probability)
    {
        double position = probability * (count - 1);
        int below = Math.Min((int)position, count - 2);
        (double low, double high) = (Sorted(below), Sorted(below + 1));
        return double.IsFinite(high - low) ? low + (position - below) * (high - low) : position - below < 0.5 ? low : high;
    }

    private double Sorted(int rank) => rank < least.Length ? least[rank] : greatest[rank - (count - greatest.Length)];
}
