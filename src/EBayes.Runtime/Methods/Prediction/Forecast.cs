using EBayes.Arithmetic;
using EBayes.Confidence;
using EBayes.Data;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;
using MathNet.Numerics.Distributions;

namespace EBayes.Prediction;

/// <summary>
/// Predicts failures to come by their mean at the maximum likelihood estimate, with an interval by a calibrated bootstrap.
/// </summary>
/// <remarks>
/// Each resample gets a future from the fitted model, which is scored under that resample's own estimate. The interval holds the counts
/// whose scores under the real estimate lie between those scores' percentiles, so it allows for the error of the estimate.
/// </remarks>
internal sealed class Forecast(Request request, Likelihood likelihood, MaximumLikelihoodFit fit, bool predicts)
{
    /// <summary>
    /// Beyond this many rows, with many failures, the estimate's error is drawn from its normal limit instead of by refitting.
    /// </summary>
    private const int MostRowsRefitted = 5_000;
    private const int FailuresForNormalLimit = 200;
    private const string OnlyByLikelihood = "failures to come are predicted by mle alone";
    private const string NoChance = "at the estimate a running unit has no chance of having lived so long";

    private readonly Estimator[] estimators = request.Estimators();
    private readonly FutureFailures future = new();
    private readonly List<Prediction> predictions = [];
    private Refits? refits;

    /// <summary>Fills the rows of predictions.</summary>
    public void Estimate(LifeData data, StreamKey key, long replication, Span<Outcome> outcomes)
    {
        predictions.Clear();
        for (int row = 0; row < estimators.Length; row++)
        {
            if (estimators[row] is not { Target: FailuresTarget target, Method: var method } || (method == Method.Mle && !predicts))
                continue;
            outcomes[row] = method != Method.Mle ? Outcome.None(OnlyByLikelihood)
                : fit.Exists ? Predict(row, target, data) : Outcome.None(fit.Undefined!);
        }

        if (predictions.Count == 0 || request.ConfidenceInterval is null)
            return;
        refits ??= new(request);
        string? refusal = Calibrate(data, key.Substream("prediction").Substream(replication), refits);
        foreach (Prediction each in predictions)
        {
            ref Outcome outcome = ref outcomes[each.Row];
            if (each.Scores.Count <= refits.Count / 2)
            {
                outcome.Warning = (refusal ?? Refits.TooFew).Replace(" Use the profile interval.", "", StringComparison.Ordinal);
                continue;
            }

            (double lower, double upper) = refits.Ends([.. each.Scores]);

            // Where nearly every resample's count is at an end of its range, they cannot show how far a score strays from that end.
            double usual = Normal.InvCDF(0, 1, 1 - refits.Tail);
            lower = each.Future.Units - each.Future.Mean < 1 ? Math.Min(lower, -usual) : lower;
            upper = each.Future.Mean < 1 ? Math.Max(upper, usual) : upper;
            (outcome.Lower, outcome.Upper) = (each.Score.Least(lower), each.Score.Least(upper));
            outcome.Warning = refits.Shortfall(each.Scores.Count);
        }
    }

    private Outcome Predict(int row, FailuresTarget target, LifeData data)
    {
        var own = new FutureFailures();
        CountScore score = own.Score(likelihood, data.RightCensored, target, fit);
        if (double.IsNaN(own.Mean))
            return Outcome.None(NoChance);
        double error = score.IsCertain ? 0 : own.Units * Math.Exp(-score.Hazard) * score.Hazard * score.Error;
        double spread = Math.Sqrt(own.Variance + error * error);
        var outcome = new Outcome { Value = own.Mean, StandardError = spread, Computation = fit.Computation };
        if (!score.IsCertain)
            predictions.Add(new(row, target, own, score));
        else if (request.ConfidenceInterval is not null)
            outcome.Lower = outcome.Upper = own.Mean;
        return outcome;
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
            foreach (Prediction each in predictions)
            {
                double score = isLarge ? ScoreInTheLimit(each, ref stream) : ScoreResample(each, refits, ref stream);
                if (!double.IsNaN(score))
                    each.Scores.Add(score);
            }
        }

        return refusal;
    }

    private static double ScoreInTheLimit(Prediction prediction, ref RandomStream<Scalar> stream)
    {
        stream.NextNormals(out Scalar errors, out _);
        return prediction.Score.Moved(errors.Value).Of(prediction.Future.DrawPooled(ref stream));
    }

    private double ScoreResample(Prediction prediction, Refits refits, ref RandomStream<Scalar> stream)
    {
        double count = future.Load(refits.Likelihood, refits.Sample.RightCensored, prediction.Target, fit.Parameters).Draw(ref stream);
        return future.Score(refits.Likelihood, refits.Sample.RightCensored, prediction.Target, refits.Fit).Of(count);
    }

    /// <summary>One row, with the count's distribution at the estimate, and the scores of the resamples.</summary>
    private sealed record Prediction(int Row, FailuresTarget Target, FutureFailures Future, CountScore Score)
    {
        public List<double> Scores { get; } = [];
    }
}
