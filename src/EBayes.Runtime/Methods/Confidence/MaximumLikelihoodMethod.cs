using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;
using MathNet.Numerics;

namespace EBayes.Confidence;

/// <summary>Each target at the maximum likelihood estimate, with its standard error and confidence interval.</summary>
internal sealed class MaximumLikelihoodMethod
{
    private const string NoError = "A target is too near the limits of double precision for a standard error. The bootstrap needs none.";
    private const string InSteps = "A quantile of counts moves in steps, so it has no standard error. The bootstrap gives an interval.";
    private const string NoProfile = "The profile likelihood could not be followed to an end of the interval, which is left out.";
    private const string AtEnd = "What depends on an estimate at an end has no interval of this kind, which would not keep its level. "
        + "A Bayes estimate has a credible interval.";

    private const string OutsideSupport = "A target's time lies outside the estimated support, so its error is 0 and it has no interval "
        + "of this kind. The bootstrap and a posterior allow for the error of the support.";

    private const string Unbounded = "The profile likelihood never falls far enough on one side, so the data set no limit there.";

    private readonly MaximumLikelihoodFit fit;
    private readonly Interval? interval;
    private readonly bool hasEdges, areCounts;
    private readonly double z;
    private readonly int[] rows;
    private readonly TargetFunction[] targets;
    private readonly ProfileInterval[] profiles = [];
    private readonly ProfileBound? bound;
    private readonly ProfileImage? image;
    private readonly Bootstrap? bootstrap;
    private readonly double[] jet;

    public MaximumLikelihoodMethod(Request request, Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        this.fit = fit;
        (interval, areCounts) = (request.ConfidenceInterval, request.Model.Distribution.Support.IsCount);
        hasEdges = request.Model.Edges is not (-1, -1) || request.Model.Distribution.HasMovingEnd;
        z = Math.Sqrt(2) * SpecialFunctions.ErfInv(request.Level);
        Estimator[] estimators = request.Estimators();
        rows = [.. Enumerable.Range(0, estimators.Length).Where(row => estimators[row] is { Method: Method.Mle, Target.IsRandom: false })];
        targets = Array.ConvertAll(rows, row => estimators[row].Target.Bind(request.Model));
        jet = new double[likelihood.Layout.Length(2)];
        if (interval == Interval.Profile)
            profiles = Array.ConvertAll(targets, target => new ProfileInterval(request, likelihood, fit, target));
        else if (interval == Interval.Bootstrap)
            bootstrap = new(request, targets);
        if (interval == Interval.Profile && request.Unknowns.Length == 1)
            (bound, image) = (new(request, likelihood), new(request, likelihood, fit));
    }

    /// <summary>Fills this method's rows, after the fit has run.</summary>
    public void Estimate(LifeData data, StreamKey key, long replication, Span<Outcome> outcomes)
    {
        if (fit.Exists)
            bootstrap?.Run(data, fit, key, replication);
        bool isBounded = !fit.Exists && bound?.TryFind(z) == true;
        for (int t = 0; t < rows.Length; t++)
            outcomes[rows[t]] = fit.Exists ? Estimate(t) : Bound(t, isBounded);
    }

    private Outcome Bound(int index, bool isBounded)
    {
        Outcome outcome = Outcome.None(fit.Undefined!);
        if (isBounded)
            (outcome.Lower, outcome.Upper) = bound!.Of(targets[index]);
        return outcome;
    }

    private Outcome Estimate(int index)
    {
        TargetFunction target = targets[index];
        target.Derivatives(fit.Parameters, jet);
        if (!double.IsFinite(jet[0]))
            return Outcome.None(target.WhyNotFinite(fit.Parameters));

        var outcome = new Outcome { Value = jet[0], StandardError = fit.StandardError(jet), Computation = fit.Computation };
        if (fit.Ends.Count > 0 && double.IsNaN(outcome.StandardError) && (bootstrap is null || fit.Ends.Any(end => end.IsEdge)))
            return outcome with { Warning = interval is Interval.Profile or Interval.Bootstrap ? AtEnd : null };
        if (areCounts && double.IsNaN(jet[1]) && double.IsInteger(outcome.Value) && bootstrap is null)
            return outcome with { Warning = InSteps };
        if (!double.IsFinite(outcome.StandardError) && fit.Ends.Count == 0)
            (outcome.StandardError, outcome.Warning) = (double.NaN, areCounts ? null : NoError);
        if (bootstrap is not null)
            bootstrap.Fill(index, ref outcome);
        else if (interval == Interval.Wald)
            (outcome.Lower, outcome.Upper) = (outcome.Value - z * outcome.StandardError, outcome.Value + z * outcome.StandardError);
        else if (interval is not null)
            FillOnFreeScale(index, ref outcome);
        return outcome;
    }

    private void FillOnFreeScale(int index, ref Outcome outcome)
    {
        TargetFunction target = targets[index];
        target.FreeDerivatives(fit.Parameters, jet);
        (double centre, double error) = (jet[0], fit.StandardError(jet));
        if (!double.IsFinite(centre + error))
        {
            outcome.Warning = hasEdges && target.Target.Time is not null && double.IsInfinity(centre) ? OutsideSupport : NoError;
            return;
        }

        (double lower, double upper) = (centre - z * error, centre + z * error);
        if (interval == Interval.Profile && upper > lower)
        {
            (lower, upper) = (profiles[index].End(centre, error, -z), profiles[index].End(centre, error, z));
            outcome.Warning = double.IsNaN(upper - lower) ? NoProfile : double.IsInfinity(upper - lower) ? Unbounded : outcome.Warning;
        }

        (outcome.Lower, outcome.Upper) = (target.Range.FromFree(lower), target.Range.FromFree(upper));
        if (image is null || target.IsMonotone || target.Target.IsParameter)
            return;
        image.Widen(target, z, ref outcome);
        outcome.Warning = outcome.Warning == NoProfile && !double.IsNaN(outcome.Upper - outcome.Lower) ? null : outcome.Warning;
    }
}
