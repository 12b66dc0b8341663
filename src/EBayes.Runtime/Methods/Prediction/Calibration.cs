using EBayes.Arithmetic;
using EBayes.Confidence;
using EBayes.MaximumLikelihood;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;

namespace EBayes.Prediction;

/// <summary>One prediction under maximum likelihood, with a score whose distribution hardly depends on the truth.</summary>
/// <param name="fit">The sample's fit.</param>
internal abstract class Calibration(MaximumLikelihoodFit fit)
{
    /// <summary>The score of each resample's future, under that resample's own estimate.</summary>
    public List<double> Scores { get; } = [];

    protected MaximumLikelihoodFit Fit => fit;

    /// <summary>The calibration of a prediction, given the same prediction for the resamples.</summary>
    public static Calibration Of(Predictand own, Predictand resampled, MaximumLikelihoodFit fit) => own is FutureTime time
        ? new TimeCalibration(time, (FutureTime)resampled, fit)
        : new CountCalibration((FutureFailures)own, (FutureFailures)resampled, fit);

    /// <summary>The mean at the estimate with its error. It has a warning if no interval can be calibrated.</summary>
    public abstract Outcome Predict();

    /// <summary>Draws the last resample's future from the fitted model, and scores it; NaN if it has none.</summary>
    public abstract double Score(Refits refits, ref RandomStream<Scalar> stream);

    /// <summary>The same for an estimate that is drawn from its normal limit, which needs no resample.</summary>
    public abstract double ScoreInTheLimit(ref RandomStream<Scalar> stream);

    /// <summary>The values that have two scores under the sample's own estimate, given the chance that lies beyond each.</summary>
    public abstract (double Lower, double Upper) Interval(double lower, double upper, double tail);
}
