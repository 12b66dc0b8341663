using EBayes.Arithmetic;
using EBayes.Confidence;
using EBayes.MaximumLikelihood;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;
using MathNet.Numerics.Distributions;

namespace EBayes.Prediction;

/// <summary>A count of failures, which has a <see cref="CountScore"/>.</summary>
internal sealed class CountCalibration(FutureFailures own, FutureFailures resampled, MaximumLikelihoodFit fit) : Calibration(fit)
{
    private const string NoChance = "at the estimate a running unit has no chance of having lived so long";
    private const string OnlyAtEstimate = "At the estimate a count of failures is certain, which it is not at other parameters, so it has "
        + "no error or interval. A posterior allows for those.";

    private readonly double[] gradient = new double[own.Model.Layout.Length(1)];
    private CountScore scoring;

    public override Outcome Predict()
    {
        scoring = ScoreUnder(own, Fit);
        if (double.IsNaN(own.Expected))
            return Outcome.None(NoChance);
        if (scoring.IsCertain)
            return new() { Value = own.Expected, Warning = OnlyAtEstimate };
        double error = own.Units * Math.Exp(-scoring.Hazard) * scoring.Hazard * scoring.Error;
        return new() { Value = own.Expected, StandardError = Math.Sqrt(own.Variance + error * error) };
    }

    public override double Score(Refits refits, ref RandomStream<Scalar> stream) =>
        ScoreUnder(resampled, refits.Fit).Of(resampled.Draw(Fit.Parameters, ref stream));

    public override double ScoreInTheLimit(ref RandomStream<Scalar> stream)
    {
        stream.NextNormals(out Scalar errors, out _);
        return scoring.Moved(errors.Value).Of(own.DrawPooled(ref stream));
    }

    /// <summary>
    /// Where nearly every resample's count is at an end of its range, they cannot show how far a score strays from that end.
    /// </summary>
    public override (double Lower, double Upper) Interval(double lower, double upper, double tail)
    {
        double usual = Normal.InvCDF(0, 1, 1 - tail);
        return (
            scoring.Least(own.Units - own.Expected < 1 ? Math.Min(lower, -usual) : lower),
            scoring.Least(own.Expected < 1 ? Math.Max(upper, usual) : upper));
    }

    private CountScore ScoreUnder(FutureFailures failures, MaximumLikelihoodFit estimate)
    {
        double hazard = failures.PooledHazard(estimate.Parameters, gradient);
        double sharpness = failures.Variance > 1e-100 ? failures.Expected * Math.Exp(-hazard) / failures.Variance : 1;
        return new(failures.Units, hazard, estimate.StandardError(gradient), sharpness);
    }
}
