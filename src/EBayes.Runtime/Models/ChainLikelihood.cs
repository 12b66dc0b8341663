using EBayes.Compiled;

namespace EBayes.Models;

/// <summary>The log-likelihood as a chain asks for it: at points that differ from the last accepted one in a single parameter.</summary>
internal abstract class ChainLikelihood<T> where T : struct, IReal<T>
{
    /// <summary>The value at a chain's first point. The scales are the proposals' standard deviations, by parameter.</summary>
    public virtual T Begin(ReadOnlySpan<T> point, ReadOnlySpan<T> scales) => Propose(0, point);

    /// <summary>The value at a point in which this parameter has moved.</summary>
    public abstract T Propose(int parameter, ReadOnlySpan<T> point);

    /// <summary>Tells in which lanes the last proposal was accepted.</summary>
    public virtual void Accept(T accepted)
    {
    }
}
