using EBayes.Mcmc.Summaries;
using EBayes.Nuts.Sampling;
using MathNet.Numerics.Distributions;

namespace EBayes.Nuts;

/// <summary>R-hat and effective sizes over the halves of several chains, by Vehtari and others (2021).</summary>
/// <remarks>Every method takes one quantity's values at all the draws of a table.</remarks>
internal sealed class SplitChains
{
    /// <summary>A correlation that lasts beyond this lag is taken to last to the end: that bounds the work, and errs safely.</summary>
    private const int MostLag = 2500;

    private readonly DrawTable table;
    private readonly int length, halves;
    private readonly double[] series, sorted, scores;
    private readonly int[] order;
    private double within, pooled;

    public SplitChains(DrawTable table)
    {
        (this.table, length, halves) = (table, table.Count / table.Chains / 2, 2 * table.Chains);
        (series, sorted, order) = (new double[halves * length], new double[halves * length], new int[halves * length]);
        scores = new double[series.Length];
        for (int rank = 0; rank < scores.Length; rank++)
            scores[rank] = Score(rank);
    }

    public ChainDiagnostics Diagnose(int parameter, double[] values, double acceptance)
    {
        (double size, double error) = OfMean(values);
        Split(values);
        Rank();
        (double lower, double median, double upper) = (Quantile(0.05), Quantile(0.5), Quantile(0.95));
        (double rHat, double bulk) = (Centre(), EffectiveSize());

        // Chains that agree in location but not in spread differ in their distances from the median.
        Split(values);
        foreach (ref double value in series.AsSpan())
            value = Math.Abs(value - median);
        Rank();
        rHat = Math.Max(rHat, Centre());
        return new(parameter, acceptance, size, rHat, error, bulk, Math.Min(SizeBelow(values, lower), SizeBelow(values, upper)));
    }

    public double ErrorOfMean(double[] values) => OfMean(values).Error;

    private (double Size, double Error) OfMean(double[] values)
    {
        (double mean, double deviation) = Spread.Of(values);
        Split(values);
        foreach (ref double value in series.AsSpan())
            value = (value - mean) / deviation;
        Centre();
        double size = EffectiveSize();
        return (size, deviation / Math.Sqrt(size));
    }

    private double SizeBelow(double[] values, double cut)
    {
        Split(values);
        foreach (ref double value in series.AsSpan())
            value = value <= cut ? 1 : 0;
        Centre();
        return EffectiveSize();
    }

    private Span<double> Half(int index) => series.AsSpan(index * length, length);

    private void Split(double[] values)
    {
        for (int chain = 0; chain < table.Chains; chain++)
        {
            values.AsSpan(table.Start(chain), length).CopyTo(Half(2 * chain));
            values.AsSpan(table.Start(chain + 1) - length, length).CopyTo(Half(2 * chain + 1));
        }
    }

    /// <summary>Blom's normal score of a rank that counts from 0.</summary>
    private double Score(double rank) => Normal.InvCDF(0, 1, (rank + 0.625) / (series.Length + 0.25));

    /// <summary>Replaces each value by the score of its rank, which ties share.</summary>
    private void Rank()
    {
        for (int i = 0; i < order.Length; i++)
            (sorted[i], order[i]) = (series[i], i);
        Array.Sort(sorted, order);
        for (int from = 0, to = 0; from < order.Length; from = ++to)
        {
            while (to + 1 < order.Length && sorted[to + 1] == sorted[from])
                to++;
            double score = to == from ? scores[from] : Score((from + to) / 2.0);
            foreach (int i in order.AsSpan(from..(to + 1)))
                series[i] = score;
        }
    }

    private double Quantile(double probability)
    {
        double position = probability * (sorted.Length - 1);
        int below = (int)position;
        return sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }

    /// <summary>Takes each half's mean from it, and gives R-hat.</summary>
    private double Centre()
    {
        Span<double> means = stackalloc double[halves];
        for (int i = 0; i < halves; i++)
        {
            foreach (double value in Half(i))
                means[i] += value;
            means[i] /= length;
            foreach (ref double value in Half(i))
                value -= means[i];
        }

        double variance = Autocovariance(0), between = Spread.Of(means).Deviation;
        (within, pooled) = (variance * length / (length - 1), variance + between * between);
        return Math.Sqrt(pooled / within);
    }

    /// <summary>Geyer's initial monotone sequence, over correlations that count any gap between the halves.</summary>
    /// <remarks>Draws of NUTS may be antithetic, and so worth more than their number, though no more than log₁₀ of it times that.</remarks>
    private double EffectiveSize()
    {
        (double time, double pair, double even) = (-1, 1 + Correlation(1), 1);
        double least = pair;
        for (int lag = 2; lag < length - 3 && pair > 0; lag += 2)
        {
            least = Math.Min(least, pair);
            time += 2 * least;
            if (lag < MostLag)
                pair = (even = Correlation(lag)) + Correlation(lag + 1);
        }

        time += pair < 0 ? Math.Max(even, 0) : even;
        return double.IsNaN(pair) ? pair : series.Length / Math.Max(time, 1 / Math.Log10(series.Length));
    }

    private double Correlation(int lag) => 1 - (within - Autocovariance(lag)) / pooled;

    private double Autocovariance(int lag)
    {
        double sum = 0;
        for (int i = 0; i < halves; i++)
            sum += Dense.Dot(Half(i)[lag..], Half(i));
        return sum / series.Length;
    }
}
