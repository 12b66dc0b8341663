using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;

namespace EBayes.Targets;

/// <summary>A reliability, hazard, quantile or mean, as a function of its distribution's parameters.</summary>
internal abstract class LifeFunction(Target target, Life life, Bounds range) : TargetFunction(target, new(life.Known.Length), range)
{
    /// <summary>A family S^m or F^m has a monotone likelihood ratio in m, which orders all of these.</summary>
    public override bool IsMonotone => true;

    protected Kernels Kernels { get; } = new(life.Distribution);

    /// <summary>The support, as wide as any unknown that bounds it allows.</summary>
    protected Bounds Support { get; } = life.Support;

    protected bool IsImproper { get; } = life.Distribution.IsImproper;

    protected Bounds SupportAt(ReadOnlySpan<double> point) => Bounds.Of(life.Distribution.Support, point);

    protected double NeverFailing(ReadOnlySpan<double> point) =>
        Math.Exp(Kernels.Get<Scalar>().LogNeverFailing(Lane.Vectors<Scalar>(point)).Value);
}
