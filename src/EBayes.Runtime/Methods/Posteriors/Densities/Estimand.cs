using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Posteriors.Densities;

/// <summary>A target under some priors. Its working value is its logarithm if it is positive, lest it overflow.</summary>
/// <param name="Index">Its place among the request's targets.</param>
/// <param name="Function">The target as a function of the parameters.</param>
/// <param name="Axis">Its place among the unknowns, or −1 if it is not one of them.</param>
/// <param name="Range">The values that the priors leave it.</param>
internal sealed record Estimand(int Index, TargetFunction Function, int Axis, Bounds Range)
{
    public bool IsPositive { get; } = Range.Lower >= 0;

    public bool IsRandom => Function is Predictand;

    public Target Target => Function.Target;

    public double ValueAt(double working) => IsPositive ? Math.Exp(working) : working;

    public double WorkingOf(double value) => IsPositive ? Math.Log(Math.Max(value, 0)) : value;

    public (double Value, double Log) ValueAndLog(double working) =>
        IsPositive ? (Math.Exp(working), working) : (working, Math.Log(Math.Abs(working)));

    /// <summary>Whether a moment's function is bounded over the range, so that its mean is finite under any proper posterior.</summary>
    public bool Confines(Moment moment) =>
        (Range.HasUpper || moment.Rate < 0 || (moment.Rate == 0 && (moment.Power < 0 || moment == default)))
        && (Range.HasLower ? Range.Lower != 0 || moment.Power > 0 || (moment.Power == 0 && moment.Logs == 0) : moment == default);
}
