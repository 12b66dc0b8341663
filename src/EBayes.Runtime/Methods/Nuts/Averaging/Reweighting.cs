using EBayes.Arithmetic;
using EBayes.Mcmc.Summaries;
using EBayes.Priors;
using EBayes.Requests;

namespace EBayes.Nuts.Averaging;

/// <summary>The importance weights that turn draws under some constants of a hyperprior's priors into draws under others.</summary>
internal sealed class Reweighting(Hyperprior hyperprior, int count)
{
    private readonly OpenPrior[] priors = Array.ConvertAll(hyperprior.Terms, term => term.Open(term.Support));
    private readonly (double, double)[][] places = Array.ConvertAll(hyperprior.Terms, _ => new (double, double)[count]);
    private readonly double[] sampled = new double[count], logWeights = new double[count], weights = new double[Lane.Padded(count)];
    private int length;
    private double logSum;

    /// <summary>The weights of the chosen draws, which add up to 1.</summary>
    public ReadOnlySpan<double> Weights => weights.AsSpan(0, length);

    /// <summary>Their logarithms, less a constant.</summary>
    public ReadOnlySpan<double> LogWeights => logWeights.AsSpan(0, length);

    /// <summary>Kish's effective number of the chosen draws.</summary>
    public double EffectiveSize { get; private set; }

    /// <summary>Takes draws, and the constants that they were made under.</summary>
    public void Load(DrawTable table, ReadOnlySpan<double> constants)
    {
        Array.Clear(sampled);
        for (int term = 0; term < priors.Length; term++)
        {
            for (int i = 0; i < count; i++)
            {
                places[term][i] = priors[term].Place(priors[term].Bounds.ToFree(table[i][hyperprior.Terms[term].Parameter]));
                sampled[i] -= priors[term].Term((constants[2 * term], constants[2 * term + 1]), places[term][i]);
            }
        }
    }

    /// <summary>ln of the marginal likelihood under some constants, less what is free of them. It weighs all the draws for those.</summary>
    public double LogEvidence(ReadOnlySpan<double> constants)
    {
        Weigh(constants, ..);
        double log = logSum;
        for (int term = 0; term < priors.Length; term++)
            log -= priors[term].LogMass((constants[2 * term], constants[2 * term + 1]));
        return log;
    }

    /// <summary>Weighs some of the draws for other constants.</summary>
    public void Weigh(ReadOnlySpan<double> constants, Range draws)
    {
        (int start, length) = draws.GetOffsetAndLength(count);
        (double greatest, double sum, double squares) = (double.NegativeInfinity, 0, 0);
        sampled.AsSpan(draws).CopyTo(logWeights);
        for (int term = 0; term < priors.Length; term++)
        {
            (OpenPrior prior, (double, double) own) = (priors[term], (constants[2 * term], constants[2 * term + 1]));
            for (int i = 0; i < length; i++)
                logWeights[i] += prior.Term(own, places[term][start + i]);
        }

        foreach (double log in LogWeights)
            greatest = double.MaxNative(greatest, log);
        for (int i = 0; i < length; i++)
            weights[i] = Math.Max(logWeights[i] - greatest, -600);
        Exponentials.Apply(weights.AsSpan(0, Lane.Padded(length)), lessOne: false, wide: true);
        foreach (double weight in Weights)
            (sum, squares) = (sum + weight, squares + weight * weight);
        foreach (ref double weight in weights.AsSpan(0, length))
            weight /= sum;
        (EffectiveSize, logSum) = (sum * sum / squares, greatest + Math.Log(sum));
    }
}
