using EBayes.Arithmetic;
using EBayes.Mcmc.Summaries;

namespace EBayes.Nuts.Averaging;

/// <summary>The importance weights that turn draws under one gamma prior on an unknown into draws under another.</summary>
internal sealed class Reweighting(int count)
{
    private readonly double[] values = new double[count], logs = new double[count];
    private readonly double[] logWeights = new double[count], weights = new double[Lane.Padded(count)];
    private (double Shape, double Rate) sampled;
    private int length;

    /// <summary>The weights of the chosen draws, which add up to 1.</summary>
    public ReadOnlySpan<double> Weights => weights.AsSpan(0, length);

    /// <summary>Their logarithms, less a constant.</summary>
    public ReadOnlySpan<double> LogWeights => logWeights.AsSpan(0, length);

    /// <summary>Kish's effective number of the chosen draws.</summary>
    public double EffectiveSize { get; private set; }

    public void Load(DrawTable table, int parameter, (double Shape, double Rate) prior)
    {
        sampled = prior;
        table.Copy(parameter, values);
        for (int i = 0; i < count; i++)
            logs[i] = Math.Log(values[i]);
    }

    /// <summary>Weighs some of the draws for the prior Gamma(shape, rate).</summary>
    public void Weigh(double shape, double rate, Range draws)
    {
        (int start, length) = draws.GetOffsetAndLength(count);
        (double greatest, double sum, double squares) = (double.NegativeInfinity, 0, 0);
        for (int i = 0; i < length; i++)
        {
            logWeights[i] = (shape - sampled.Shape) * logs[start + i] - (rate - sampled.Rate) * values[start + i];
            greatest = double.MaxNative(greatest, logWeights[i]);
        }

        for (int i = 0; i < length; i++)
            weights[i] = Math.Max(logWeights[i] - greatest, -600);
        Exponentials.Apply(weights.AsSpan(0, Lane.Padded(length)), lessOne: false, wide: true);
        foreach (double weight in Weights)
            (sum, squares) = (sum + weight, squares + weight * weight);
        foreach (ref double weight in weights.AsSpan(0, length))
            weight /= sum;
        EffectiveSize = sum * sum / squares;
    }
}
