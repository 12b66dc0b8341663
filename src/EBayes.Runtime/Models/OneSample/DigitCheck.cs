using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Distributions;
using EBayes.Models;

namespace EBayes.OneSample;

/// <summary>Checks that a formula which may cancel still has digits at the times of a sample.</summary>
internal sealed class DigitCheck(DistributionModel distribution)
{
    private readonly CheckedFormulas formulas = new(distribution);
    private readonly double[] point = new double[distribution.Parameters.Count];

    /// <summary>Whether each kind of term can be computed at its extreme times, where it loses the most.</summary>
    public bool Passes(ScreenedData sample, ReadOnlySpan<double> at)
    {
        at.CopyTo(point);
        bool keeps = (sample.RightCensored.Count == 0 || KeepsDigits(Tail.Survival, sample.RightCensored.Extremes().Most))
            && (sample.LeftCensored.Count == 0 || KeepsDigits(Tail.Cdf, sample.LeftCensored.Extremes().Least));
        foreach (Observation interval in sample.Intervals)
            keeps = keeps && KeepsDigits(Tail.Survival, interval.Lower) && KeepsDigits(Tail.Cdf, interval.Upper);
        if (!keeps || sample.Failures.Count == 0 || !distribution.MayCancel.Includes(Cancellation.Density))
            return keeps;
        (double first, double last) = sample.Failures.Extremes();
        return KeepsDensity(first) && KeepsDensity(last);
    }

    private bool KeepsDensity(double time) => !IsInside(time) || CheckedFormulas.IsUsable(formulas.LogDensity(time, point));

    private bool KeepsDigits(Tail tail, double time)
    {
        if (!IsInside(time) || distribution.Support.IsCount)
            return true;
        if (!(distribution.Kernel<Scalar>().LogTail(tail, time, Lane.Vectors<Scalar>(point.AsSpan())).Value > -10))
            return CheckedFormulas.IsUsable(formulas.LogTail(tail, time, point));

        // Short of a far tail the formula serves as it is, and may still cancel beside a parameter at which it reads 0 / 0.
        Tracked formula = formulas.Formula(tail, time, point);
        return CheckedFormulas.IsUsable(formula) || !double.IsFinite(formula.Error);
    }

    private bool IsInside(double time) => Bounds.Of(distribution.Support, point).Contains(time);
}
