using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Sampling;
using EBayes.Streams;
using static System.FormattableString;

namespace EBayes.Confidence;

/// <summary>The samples of a parametric bootstrap, each drawn from the fitted model and fitted in its turn.</summary>
internal sealed class Refits
{
    public const string TooFew = "There is no bootstrap interval: most resamples have no estimate. Use the profile interval.";

    private const double MostFailedUnits = 1e6;
    private const string TooLarge = "There is no bootstrap interval: the limit is a million failed units. Use the profile interval.";
    private const string NoPlan = "There is no bootstrap interval: the plan of the test is not known. Use the profile interval.";

    private readonly Watch watch;
    private readonly Resampler resampler;
    private readonly string?[] warnings;

    public Refits(Request request)
    {
        (watch, resampler, Tail) = (request.Watch, request.Model.CreateResampler(), (1 - request.Level) / 2);
        Request repeated = request with { Workload = Workload.Replications };
        (Likelihood, Fit) = (repeated.CreateLikelihood(), new(repeated));

        // At least ten resamples lie beyond each end.
        Count = (int)Math.Clamp(Math.Round(10 / Tail), 2_000, 200_000) - 1;
        warnings = new string?[Count];
    }

    public int Count { get; }

    /// <summary>The chance beyond each end of an interval.</summary>
    public double Tail { get; }

    /// <summary>The last resample.</summary>
    public LifeData Sample { get; } = new();

    public Likelihood Likelihood { get; }

    public MaximumLikelihoodFit Fit { get; }

    /// <summary>Takes a sample with its fit. It gives the reason, if that cannot be resampled.</summary>
    public string? Load(LifeData data, MaximumLikelihoodFit fit) =>
        data.Units - data.RightCensored.Units > MostFailedUnits ? TooLarge : resampler.TryLoad(data, fit.Parameters) ? null : NoPlan;

    /// <summary>Draws the resample with this index, and tells whether it has an estimate.</summary>
    public bool TryRefit(int index, ref RandomStream<Scalar> stream)
    {
        watch.Report((double)index / Count);
        resampler.Draw(ref stream, Sample);
        Likelihood.Load(Sample);
        if (Likelihood.Data.Impossible is not null)
            return false;
        Fit.Run(Likelihood);
        return Fit.Exists;
    }

    /// <summary>The percentiles that end an interval. The values are sorted in place.</summary>
    public (double Lower, double Upper) Ends(Span<double> values)
    {
        values.Sort();
        return (values[Rank(Tail, values.Length)], values[Rank(1 - Tail, values.Length)]);
    }

    /// <summary>The warning for an interval from so many resamples; null if that is all of them.</summary>
    public string? Shortfall(int used) => used == Count ? null : warnings[used] ??= Invariant(
        $"The bootstrap interval leaves out {Count - used} of {Count} resamples, which have no estimate, so it may be too narrow.");

    private static int Rank(double probability, int count) => Math.Clamp((int)Math.Round(probability * (count + 1)) - 1, 0, count - 1);
}
