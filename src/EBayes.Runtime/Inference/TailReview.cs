using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Distributions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Requests;

namespace EBayes.Inference;

/// <summary>Settles, alike for every method, the targets outside the support and the estimates that rest on lost digits.</summary>
internal sealed class TailReview
{
    private readonly Request request;
    private readonly TargetFunction[] targets;
    private readonly Estimator[] estimators;
    private readonly CheckedFormulas? formulas;
    private readonly double[] point;
    private readonly string lostTarget, lostLikelihood;

    public TailReview(Request request)
    {
        (this.request, estimators, point) = (request, request.Estimators(), new double[request.Known.Length]);
        targets = [.. request.Targets.Select(target => new TargetFunction(request, target))];
        formulas = request.Distribution.MayCancel == Cancellation.None ? null : new(request.Distribution);
        string cause = $"the formula of {request.Distribution.Word} loses its digits to rounding";
        const string Advice = "Declare it in a form that does not subtract nearly equal numbers there";
        lostTarget = $"{cause} this far in the tail, and so does its density. {Advice}";
        lostLikelihood = $"at the estimate {cause} at the most extreme times of the data, so the likelihood is not known. {Advice}";
    }

    /// <summary>Rewrites the outcomes that need it, after every method has run.</summary>
    public void Apply(Likelihood likelihood, MaximumLikelihoodFit fit, Span<Outcome> outcomes)
    {
        // Rows run by target, so one estimator's rows lie this far apart.
        int stride = targets.Length == 0 ? 0 : estimators.Length / targets.Length;
        for (int first = 0; first < stride; first++)
        {
            bool isChecked = formulas is not null && FindPoint(fit, outcomes[first..], stride);
            bool isLost = isChecked && !likelihood.IsStatisticOnly && !KeepsDigits(likelihood.Evidence);
            for (int t = 0, row = first; t < targets.Length; t++, row += stride)
            {
                if (targets[t].Constant is { } constant)
                    outcomes[row] = targets[t].Undefined is { } reason ? Outcome.None(reason) : Certain(constant, estimators[row].Method);
                else if (isLost)
                    outcomes[row] = Outcome.None(lostLikelihood);
                else if (isChecked && targets[t].Target.Kind is not (TargetKind.Parameter or TargetKind.Mean)
                    && double.IsNaN(targets[t].Value(point)))
                    outcomes[row] = Outcome.None(lostTarget);
            }
        }
    }

    private static (double Least, double Most) Extremes(WeightedTimes list)
    {
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double time in list.Times)
            (least, most) = (Math.Min(least, time), Math.Max(most, time));
        return (least, most);
    }

    private Outcome Certain(double value, Method method)
    {
        bool hasInterval = method is not (Method.Lindley or Method.TierneyKadane)
            && (method == Method.Mle ? request.ConfidenceInterval : request.CredibleInterval) is not null;
        double end = hasInterval ? value : double.NaN, risk = request.Risks && method != Method.Mle ? 0 : double.NaN;
        return new()
        {
            Value = value,
            StandardError = 0,
            Lower = end,
            Upper = end,
            PosteriorRisk = risk,
            PosteriorMse = risk,
            Computation = Computation.ClosedForm,
        };
    }

    /// <summary>Takes one estimator's values of the parameters, and the ML estimate for any that it lacks.</summary>
    private bool FindPoint(MaximumLikelihoodFit fit, ReadOnlySpan<Outcome> outcomes, int stride)
    {
        (fit.Exists ? fit.Parameters : request.Known).CopyTo(point.AsSpan());
        for (int t = 0; t < targets.Length; t++)
        {
            if (targets[t].Target.Kind == TargetKind.Parameter && double.IsFinite(outcomes[t * stride].Value))
                point[targets[t].Target.Parameter] = outcomes[t * stride].Value;
        }

        return Jet.IsFinite(point);
    }

    /// <summary>Whether each kind of term can be computed at its extreme times, where it loses the most.</summary>
    private bool KeepsDigits(Evidence evidence)
    {
        bool keeps = (evidence.Running.Count == 0 || KeepsDigits(Tail.Survival, Extremes(evidence.Running).Most))
            && (evidence.Failed.Count == 0 || KeepsDigits(Tail.Cdf, Extremes(evidence.Failed).Least));
        foreach (Observation interval in evidence.Intervals)
            keeps = keeps && KeepsDigits(Tail.Survival, interval.Lower) && KeepsDigits(Tail.Cdf, interval.Upper);
        if (!keeps || evidence.Failures.Count == 0 || !request.Distribution.MayCancel.Includes(Cancellation.Density))
            return keeps;
        (double first, double last) = Extremes(evidence.Failures);
        return KeepsDensity(first) && KeepsDensity(last);
    }

    private bool KeepsDensity(double time) => !IsInside(time) || CheckedFormulas.IsUsable(formulas!.LogDensity(time, point));

    private bool KeepsDigits(Tail tail, double time) =>
        !IsInside(time)
        || request.Distribution.Kernel<Scalar>().LogTail(tail, time, Lane.Vectors<Scalar>(point.AsSpan())).Value > -10
        || CheckedFormulas.IsUsable(formulas!.LogTail(tail, time, point));

    private bool IsInside(double time) => Bounds.Of(request.Distribution.Support, point).Contains(time);
}
