using EBayes.Arithmetic;
using EBayes.Confidence;
using EBayes.MaximumLikelihood;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;

namespace EBayes.Prediction;

/// <summary>The time of a failure. Its score is the logit of its distribution function at the estimate.</summary>
/// <remarks>In a location-scale family under failure censoring that score is a pivot, and so the interval is exact.</remarks>
internal sealed class TimeCalibration(FutureTime own, FutureTime resampled, MaximumLikelihoodFit fit) : Calibration(fit)
{
    /// <summary>A time beyond an estimated end of the support has no logit. Its score is this, plus its distance from that end.</summary>
    private const double Outside = 1e4;

    private readonly double[] jet = new double[own.Model.Layout.Length(2)], moved = new double[own.Model.Known.Length];

    public override Outcome Predict()
    {
        own.Derivatives(Fit.Parameters, jet);
        if (!double.IsFinite(jet[0]))
            return Outcome.None(own.WhyNotFinite(Fit.Parameters));
        double variance = own.Given(new(2, 0, 0)).Value(Fit.Parameters) - jet[0] * jet[0];
        double spread = double.Hypot(Math.Sqrt(Math.Max(variance, 0)), Fit.StandardError(jet));
        return new() { Value = jet[0], StandardError = double.IsFinite(spread) ? spread : double.NaN };
    }

    public override double Score(Refits refits, ref RandomStream<Scalar> stream) =>
        Score(resampled, resampled.Draw(Fit.Parameters, ref stream), refits.Fit.Parameters);

    /// <summary>Each unknown is drawn given the earlier ones, on its unconstrained scale.</summary>
    public override double ScoreInTheLimit(ref RandomStream<Scalar> stream)
    {
        int[] unknowns = own.Model.Unknowns;
        Span<double> steps = stackalloc double[unknowns.Length], covariance = new double[unknowns.Length * unknowns.Length];
        for (int i = 0; i < covariance.Length; i++)
            covariance[i] = Fit.Covariance(unknowns[i / unknowns.Length], unknowns[i % unknowns.Length]);
        Fit.Parameters.CopyTo(moved);
        for (int i = 0, size = unknowns.Length; i < size; i++)
        {
            stream.NextNormals(out Scalar normal, out _);
            double variance = covariance[i * size + i];
            for (int j = i; j < size && variance > 0; j++)
            {
                steps[j] += covariance[i * size + j] / Math.Sqrt(variance) * normal.Value;
                for (int k = j; k < size && j > i; k++)
                    covariance[j * size + k] -= covariance[i * size + j] * covariance[i * size + k] / variance;
            }

            (Compiled.Bounds domain, double estimate) = (own.Model.Domains[unknowns[i]], moved[unknowns[i]]);
            moved[unknowns[i]] = steps[i] == 0 ? estimate : domain.Move(estimate, steps[i] / domain.Jacobian(estimate));
        }

        return Score(own, own.Draw(Fit.Parameters, ref stream), moved);
    }

    public override (double Lower, double Upper) Interval(double lower, double upper, double tail) => (Time(lower), Time(upper));

    private static double Score(FutureTime future, double time, ReadOnlySpan<double> estimate)
    {
        if (future.At(estimate) is not { } outlook || !double.IsFinite(time))
            return time;
        double logit = outlook.Ranked.Logit(outlook.Gain(time)), side = logit > 0 ? 1 : -1;
        if (!double.IsInfinity(logit))
            return Math.Clamp(logit, -Outside, Outside);
        (double edge, double unit) = Edge(outlook, side);
        return side * (Outside + double.MaxNumber(side * (time - edge) / unit, 0));
    }

    /// <summary>An end of the fitted support, and a width of the prediction in which to measure a distance from it.</summary>
    private static (double Edge, double Unit) Edge(TimeOutlook outlook, double side) =>
        (outlook.Time(side > 0 ? 1e10 : 1e-300), outlook.Time(outlook.Ranked.Centre) - outlook.Time(outlook.Ranked.Centre / 2));

    private double Time(double score)
    {
        TimeOutlook outlook = own.At(Fit.Parameters)!;
        if (Math.Abs(score) <= Outside)
            return outlook.Time(outlook.Ranked.AtLogit(score));
        (double edge, double unit) = Edge(outlook, score);
        return Math.Clamp(
            double.IsInfinity(score) ? score : edge + (score - Math.CopySign(Outside, score)) * unit, own.Range.Lower, own.Range.Upper);
    }
}
