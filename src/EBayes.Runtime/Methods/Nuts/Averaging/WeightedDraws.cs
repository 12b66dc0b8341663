using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Mcmc.Summaries;
using EBayes.Nuts.Sampling;

namespace EBayes.Nuts.Averaging;

/// <summary>The Bayes estimates from a window of a target's draws, under the present weights of that window.</summary>
internal sealed class WeightedDraws(TargetDraws draws, Reweighting reweighting) : IExpectation, IQuantiles
{
    private readonly double[] sorted = new double[draws.Values.Length];
    private readonly int[] order = new int[draws.Values.Length];
    private readonly Dictionary<Moment, MomentTerms> terms = [];
    private Range window;
    private bool isSorted;

    private ReadOnlySpan<double> Values => draws.Values.AsSpan(window);

    /// <summary>Chooses the draws. Their order is found once, and serves any weights.</summary>
    public void Choose(Range chosen) => (window, isSorted) = (chosen, false);

    /// <summary>NaN if the rule gives none.</summary>
    public double Estimate(Decision decision)
    {
        if (decision.Rule == RuleKind.Moments)
            return FromMoments(decision);
        if (decision.Rule == RuleKind.Quantile)
            return decision.FromQuantiles(this);

        Span<double> typical = stackalloc double[TargetDraws.TypicalValues];
        for (int i = 0; i < typical.Length; i++)
            typical[i] = Quantile((i + 0.5) / typical.Length);
        return decision.Minimise(this, typical);
    }

    public double Expect(Penalty penalty)
    {
        ReadOnlySpan<double> values = Values, weights = reweighting.Weights;
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
            sum += weights[i] * penalty.At(values[i]);
        return sum;
    }

    private double FromMoments(Decision decision)
    {
        Span<double> moments = stackalloc double[decision.Moments.Length], logs = stackalloc double[decision.Moments.Length];
        for (int i = 0; i < moments.Length; i++)
        {
            Moment moment = decision.Moments[i];
            if (moment is { Power: 1, Rate: 0, Logs: 0 })
            {
                moments[i] = Dense.Dot(Values, reweighting.Weights);
                logs[i] = Math.Log(Math.Abs(moments[i]));
                continue;
            }

            if (!terms.TryGetValue(moment, out MomentTerms? needed))
                terms[moment] = needed = new(moment);
            needed.Fill(Values, draws.Logs.AsSpan(window), reweighting.LogWeights, wide: true);
            (moments[i], logs[i]) = needed.From(Dense.Dot(needed.Terms, reweighting.Weights));
        }

        return decision.FromMoments(moments, logs);
    }

    /// <summary>The least draw with at least this much weight at or below it.</summary>
    public double Quantile(double probability)
    {
        ReadOnlySpan<double> weights = reweighting.Weights;
        if (!isSorted)
        {
            Values.CopyTo(sorted);
            for (int i = 0; i < weights.Length; i++)
                order[i] = i;
            Array.Sort(sorted, order, 0, weights.Length);
            isSorted = true;
        }

        int rank = 0;
        for (double below = weights[order[0]]; below < probability && rank + 1 < weights.Length;)
            below += weights[order[++rank]];
        return double.IsNaN(sorted[0]) ? double.NaN : sorted[rank];
    }
}
