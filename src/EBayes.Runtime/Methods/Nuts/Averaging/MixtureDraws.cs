using EBayes.Mcmc.Summaries;

namespace EBayes.Nuts.Averaging;

/// <summary>Equally weighted draws of a mixture, by systematic resampling within each chain, one run after another.</summary>
internal sealed class MixtureDraws(DrawTable table)
{
    private readonly double[] masses = new double[table.Count], owed = new double[table.Chains];
    private readonly int[] taken = new int[table.Chains];
    private double share;

    public void Clear()
    {
        Array.Clear(taken);
        Array.Fill(owed, 0.5);
    }

    /// <summary>Adds a component, by its share of the mixture and its weights on the present run's draws.</summary>
    public void Add(double weight, ReadOnlySpan<double> weights)
    {
        share += weight;
        Sampling.Dense.Add(masses, weight, weights);
    }

    /// <summary>Takes from a run the draws that the components added since the last run are due.</summary>
    public void Resample(DrawTable run)
    {
        for (int chain = 0; chain < table.Chains && share > 0; chain++)
        {
            (int start, int length, double total) = (table.Start(chain), table.Length(chain), 0);
            foreach (double mass in masses.AsSpan(start, length))
                total += mass;
            for (int i = start; i < start + length; i++)
            {
                for (owed[chain] += masses[i] / total * share * length; owed[chain] >= 1 && taken[chain] < length; owed[chain]--)
                    run[i].CopyTo(table[start + taken[chain]++]);
            }
        }

        share = 0;
        Array.Clear(masses);
    }
}
