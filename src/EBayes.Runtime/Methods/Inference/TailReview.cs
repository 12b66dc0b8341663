using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Distributions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Inference;

/// <summary>Settles, alike for every method, the targets outside the support and the estimates that rest on lost digits.</summary>
internal sealed class TailReview
{
    private readonly Request request;
    private readonly TargetFunction[] targets;
    private readonly Estimator[] estimators;
    private readonly bool mayCancel, hasMovingEnd;
    private readonly double[] point;
    private readonly string lostTarget, lostLikelihood;

    public TailReview(Request request)
    {
        (this.request, estimators, point) = (request, request.Estimators(), new double[request.Known.Length]);
        targets = request.BindTargets();
        mayCancel = request.Model.Distribution.MayCancel != Cancellation.None;
        hasMovingEnd = request.Model.Distribution.HasMovingEnd;
        string cause = $"the formula of {request.Model.Word} loses its digits to rounding";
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
            bool isChecked = mayCancel && FindPoint(fit, outcomes[first..], stride);
            bool isLost = isChecked && !likelihood.KeepsDigits(point);
            for (int t = 0, row = first; t < targets.Length; t++, row += stride)
            {
                if (targets[t].Constant is { } constant)
                    outcomes[row] = targets[t].Undefined is { } reason ? Outcome.None(reason) : Certain(constant, estimators[row].Method);
                else if (isLost)
                    outcomes[row] = Outcome.None(lostLikelihood);
                else if (isChecked && !targets[t].IsIntegral && double.IsNaN(targets[t].Value(point)))
                    outcomes[row] = Outcome.None(hasMovingEnd ? targets[t].WhyNotFinite(point) : lostTarget);
            }
        }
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
            if (targets[t].Target.IsParameter && double.IsFinite(outcomes[t * stride].Value))
                point[targets[t].Target.Parameter] = outcomes[t * stride].Value;
        }

        return Jet.IsFinite(point);
    }
}
