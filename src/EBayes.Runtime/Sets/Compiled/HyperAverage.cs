using System.ComponentModel;
using System.Runtime.CompilerServices;
using EBayes.Quadrature;

namespace EBayes.Compiled;

/// <summary>Averages over one density of a hyperprior.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct HyperAverage
{
    private readonly HyperRule rule;

    internal HyperAverage(HyperRule rule) => this.rule = rule;

    /// <summary>The density's mean.</summary>
    public double Mean => rule.Mean;

    /// <summary>The average of the factor at offset + u, to 1e-11; not finite if that cannot be met.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of<TFactor>(double offset) where TFactor : struct, IFactor => rule.AverageLanes(new Shifted<TFactor>(offset));

    private readonly struct Shifted<TFactor>(double offset) : ILaneFunction where TFactor : struct, IFactor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T At<T>(T x) where T : struct, IReal<T> => TFactor.At(offset + x);
    }
}
