using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.MaximumLikelihood;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;

namespace EBayes.Confidence;

/// <summary>Percentile intervals from refitting samples that are drawn from the fitted model.</summary>
internal sealed class Bootstrap
{
    private readonly TargetFunction[] targets;
    private readonly Refits refits;
    private readonly double[][] values;
    private readonly int[] counts;
    private string? refusal;

    public Bootstrap(Request request, TargetFunction[] targets)
    {
        (this.targets, refits, counts) = (targets, new(request), new int[targets.Length]);
        values = Array.ConvertAll(targets, _ => new double[refits.Count]);
    }

    public void Run(LifeData data, MaximumLikelihoodFit fit, StreamKey key, long replication)
    {
        Array.Clear(counts);
        refusal = refits.Load(data, fit);
        key = key.Substream("bootstrap").Substream(replication);
        for (int i = 0; i < refits.Count && refusal is null; i++)
        {
            var stream = new RandomStream<Scalar>(key, i);
            if (!refits.TryRefit(i, ref stream))
                continue;
            for (int t = 0; t < targets.Length; t++)
            {
                double value = targets[t].Value(refits.Fit.Parameters);
                if (!double.IsNaN(value))
                    values[t][counts[t]++] = value;
            }
        }
    }

    /// <summary>Gives the interval of the last run to the outcome of the target with this index.</summary>
    public void Fill(int target, ref Outcome outcome)
    {
        if (counts[target] <= refits.Count / 2)
        {
            outcome.Warning = refusal ?? Refits.TooFew;
            return;
        }

        (outcome.Lower, outcome.Upper) = refits.Ends(values[target].AsSpan(0, counts[target]));
        outcome.Warning = refits.Shortfall(counts[target]) ?? outcome.Warning;
    }
}
