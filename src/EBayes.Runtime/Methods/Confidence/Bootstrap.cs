using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Sampling;
using EBayes.Streams;
using EBayes.Targets;
using static System.FormattableString;

namespace EBayes.Confidence;

/// <summary>Percentile intervals from refitting samples that are drawn from the fitted model.</summary>
internal sealed class Bootstrap
{
    private const double MostFailedUnits = 1e6;
    private const string TooLarge = "There is no bootstrap interval: the limit is a million failed units. Use the profile interval.";
    private const string NoPlan = "There is no bootstrap interval: the plan of the test is not known. Use the profile interval.";
    private const string TooFew = "There is no bootstrap interval: most resamples have no estimate. Use the profile interval.";

    private readonly TargetFunction[] targets;
    private readonly Watch watch;
    private readonly Resampler resampler;
    private readonly LifeData resample = new();
    private readonly Likelihood likelihood;
    private readonly MaximumLikelihoodFit refit;
    private readonly double tail;
    private readonly int resamples;
    private readonly double[][] values;
    private readonly int[] counts;
    private readonly string?[] warnings;
    private string? refusal;

    public Bootstrap(Request request, TargetFunction[] targets)
    {
        (this.targets, watch) = (targets, request.Watch);
        resampler = request.Model.CreateResampler();
        Request repeated = request with { Workload = Workload.Replications };
        (likelihood, refit) = (repeated.CreateLikelihood(), new(repeated));
        tail = (1 - request.Level) / 2;

        // At least ten resamples lie beyond each end.
        resamples = (int)Math.Clamp(Math.Round(10 / tail), 2_000, 200_000) - 1;
        values = Array.ConvertAll(targets, _ => new double[resamples]);
        counts = new int[targets.Length];
        warnings = new string?[resamples];
    }

    public void Run(LifeData data, MaximumLikelihoodFit fit, StreamKey key, long replication)
    {
        Array.Clear(counts);

        // The work of a draw grows with the units that fail.
        refusal = data.Units - data.RightCensored.Units > MostFailedUnits ? TooLarge
            : resampler.TryLoad(data, fit.Parameters) ? null : NoPlan;
        key = key.Substream("bootstrap").Substream(replication);
        for (int i = 0; i < resamples && refusal is null; i++)
        {
            watch.Report((double)i / resamples);
            var stream = new RandomStream<Scalar>(key, i);
            resampler.Draw(ref stream, resample);
            likelihood.Load(resample);
            if (likelihood.Data.Impossible is not null)
                continue;
            refit.Run(likelihood);
            for (int t = 0; t < targets.Length && refit.Exists; t++)
            {
                double value = targets[t].Value(refit.Parameters);
                if (!double.IsNaN(value))
                    values[t][counts[t]++] = value;
            }
        }
    }

    /// <summary>Gives the interval of the last run to the outcome of the target with this index.</summary>
    public void Fill(int target, ref Outcome outcome)
    {
        int count = counts[target];
        if (count <= resamples / 2)
        {
            outcome.Warning = refusal ?? TooFew;
            return;
        }

        Span<double> sorted = values[target].AsSpan(0, count);
        sorted.Sort();
        (outcome.Lower, outcome.Upper) = (Percentile(sorted, tail), Percentile(sorted, 1 - tail));
        if (count < resamples)
            outcome.Warning = warnings[count] ??= LeftOut(resamples - count);
    }

    private static double Percentile(ReadOnlySpan<double> sorted, double probability) =>
        sorted[Math.Clamp((int)Math.Round(probability * (sorted.Length + 1)) - 1, 0, sorted.Length - 1)];

    private string LeftOut(int failed) =>
        Invariant($"The bootstrap interval leaves out {failed} of {resamples} resamples, which have no estimate, so it may be too narrow.");
}
