using System.Runtime.InteropServices;
using EBayes.Arithmetic;
using EBayes.Confidence;
using EBayes.Data;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;

namespace EBayes.Prediction;

/// <summary>
/// Predicts by the mean at the maximum likelihood estimate, with an interval by a calibrated bootstrap, and settles alike for every
/// method the predictions that a sample leaves certain or impossible.
/// </summary>
/// <remarks>
/// Each resample gets a future from the fitted model, which is scored under that resample's own estimate. The interval holds the values
/// whose scores under the real estimate lie between those scores' percentiles, so it allows for the error of the estimate.
/// </remarks>
internal sealed class Forecast
{
    /// <summary>
    /// Beyond this many rows, with many failures, the estimate's error is drawn from its normal limit instead of by refitting.
    /// </summary>
    private const int MostRowsRefitted = 5_000;

    private const int FailuresForNormalLimit = 200;

    private readonly Request request;
    private readonly Likelihood likelihood;
    private readonly MaximumLikelihoodFit fit;
    private readonly CurrentSample resample = new();
    private readonly (int Row, Predictand Predictand, Calibration? Calibration)[] rows;
    private readonly List<(int Row, Calibration Calibration)> open = [];
    private Refits? refits;

    public Forecast(Request request, Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        (this.request, this.likelihood, this.fit) = (request, likelihood, fit);
        rows =
        [
            .. from row in request.Estimators().Index()
               where row.Item.Target.IsRandom
               let own = (Predictand)row.Item.Target.Bind(request.Model)
               select (row.Index, own, row.Item.Method == Method.Mle
                   ? Calibration.Of(own, (Predictand)row.Item.Target.Following(resample).Bind(request.Model), fit)
                   : null),
        ];
    }

    /// <summary>Fills maximum likelihood's rows of predictions, and reviews the others, after every method has run.</summary>
    /// <exception cref="EBayesException">The one sample of a fit leaves nothing to predict.</exception>
    public void Estimate(LifeData data, StreamKey key, long replication, Span<Outcome> outcomes)
    {
        open.Clear();
        foreach ((int row, Predictand predictand, Calibration? calibration) in rows)
        {
            ref Outcome outcome = ref outcomes[row];
            bool hasInterval = (calibration is null ? request.CredibleInterval : request.ConfidenceInterval) is not null;
            if (predictand.Obstacle is { } obstacle)
            {
                outcome = request.Workload == Workload.Single
                    ? throw new EBayesException($"{predictand.Target.Word} cannot be predicted: {obstacle}.")
                    : Outcome.None(obstacle);
            }
            else if (predictand.Certain is { } value)
            {
                double end = hasInterval ? value : double.NaN;
                outcome = new() { Value = value, StandardError = 0, Lower = end, Upper = end, Computation = Computation.ClosedForm };
            }
            else if (calibration is not null)
            {
                outcome = fit.Exists ? calibration.Predict() with { Computation = fit.Computation } : Outcome.None(fit.Undefined!);
                calibration.Scores.Clear();
                if (hasInterval && fit.Exists && outcome.Warning is null)
                    open.Add((row, calibration));
            }
            else if (predictand.IsCount)
            {
                // An end that was taken from draws may lie between two of them.
                (outcome.Lower, outcome.Upper) = (Math.Ceiling(outcome.Lower), Math.Ceiling(outcome.Upper));
            }
        }

        if (open.Count > 0)
            Bound(data, key.Substream("prediction").Substream(replication), refits ??= new(request), outcomes);
    }

    private void Bound(LifeData data, StreamKey key, Refits refits, Span<Outcome> outcomes)
    {
        string? refusal = Calibrate(data, key, refits);
        foreach ((int row, Calibration each) in open)
        {
            ref Outcome outcome = ref outcomes[row];
            if (each.Scores.Count <= refits.Count / 2)
            {
                outcome.Warning = (refusal ?? Refits.TooFew).Replace(" Use the profile interval.", "", StringComparison.Ordinal);
                continue;
            }

            (double lower, double upper) = refits.Ends(CollectionsMarshal.AsSpan(each.Scores));
            (outcome.Lower, outcome.Upper) = each.Interval(lower, upper, refits.Tail);
            outcome.Warning = refits.Shortfall(each.Scores.Count);
        }
    }

    private string? Calibrate(LifeData data, StreamKey key, Refits refits)
    {
        bool isLarge =
            likelihood.Data.FailedUnits > FailuresForNormalLimit && likelihood.Data.Rows + likelihood.Data.FailedUnits > MostRowsRefitted;
        string? refusal = isLarge ? null : refits.Load(data, fit);
        for (int i = 0; i < refits.Count && refusal is null; i++)
        {
            var stream = new RandomStream<Scalar>(key, i);
            if (!isLarge && !refits.TryRefit(i, ref stream))
                continue;
            resample.Load(refits.Sample, key, i);
            foreach ((_, Calibration each) in open)
            {
                double score = isLarge ? each.ScoreInTheLimit(ref stream) : each.Score(refits, ref stream);
                if (!double.IsNaN(score))
                    each.Scores.Add(score);
            }
        }

        return refusal;
    }
}
