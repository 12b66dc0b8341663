using System.ComponentModel;
using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Hyperpriors;
using EBayes.Quadrature;

namespace EBayes.Compiled;

/// <summary>Averages over one density of a hyperprior.</summary>
/// <remarks>
/// The error of an n-node Gauss rule falls as ρ^−2n, where ρ is the size of the largest ellipse about the range within which the
/// integrand is analytic. With its singularities 1.5 ranges away ρ is 7.9, so eight nodes are within about 1e-14 and need no second rule.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HyperAverage
{
    private const int Nodes = 8;
    private const double FarRanges = 1.5;

    private readonly HyperRule rule;
    private readonly GaussRule gauss;
    private readonly double far;

    internal HyperAverage(HyperRule rule) =>
        (this.rule, gauss, far, Mean) = (rule, rule.Gauss(Nodes), FarRanges * (rule.Upper - rule.Lower) - rule.Lower, rule.Mean);

    /// <summary>The density's mean.</summary>
    public double Mean { get; }

    /// <summary>The average of the factor at offset + u, to 1e-11; not finite if that cannot be met.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of<TFactor>(double offset) where TFactor : struct, IFactor
    {
        if (offset - TFactor.Edge < far)
            return rule.AverageLanes(new Shifted<TFactor>(offset));
        return Lane.Has512 ? Far<TFactor, Lanes512>(offset) : Far<TFactor, Lanes>(offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Far<TFactor, T>(double offset) where TFactor : struct, IFactor where T : struct, IReal<T>
    {
        ReadOnlySpan<T> nodes = Lane.Vectors<T>(gauss.Nodes.AsSpan()), weights = Lane.Vectors<T>(gauss.Weights.AsSpan());
        T sum = 0;
        for (int i = 0; i < Nodes / T.Count; i++)
            sum = T.MultiplyAdd(weights[i], TFactor.At(offset + nodes[i]), sum);
        return T.Sum(sum);
    }

    private readonly struct Shifted<TFactor>(double offset) : ILaneFunction where TFactor : struct, IFactor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T At<T>(T x) where T : struct, IReal<T> => TFactor.At(offset + x);
    }
}
