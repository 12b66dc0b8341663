using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>A loss's formulas.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class LossKernel<T> where T : struct, IReal<T>
{
    /// <summary>L(estimate, θ).</summary>
    public abstract T Loss(T estimate, T theta, ReadOnlySpan<double> constants);

    /// <summary>∂L/∂estimate.</summary>
    public abstract T Slope(T estimate, T theta, ReadOnlySpan<double> constants);

    /// <summary>The Bayes estimate from the loss's expectations.</summary>
    /// <param name="moments">The expectations. They may have overflowed, so the rule uses their logarithms wherever it can.</param>
    /// <param name="logMoments">The logarithms of their absolute values, with full relative accuracy also near 0.</param>
    /// <param name="constants">The loss's constants.</param>
    public virtual T Rule(ReadOnlySpan<T> moments, ReadOnlySpan<T> logMoments, ReadOnlySpan<double> constants) => double.NaN;

    /// <summary>The rule in closed form for a Gamma(shape, rate) posterior, where shape + Power and rate − Rate are above 0.</summary>
    public virtual T GammaRule(T shape, T rate, ReadOnlySpan<double> constants) => double.NaN;
}
