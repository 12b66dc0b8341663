using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>The factor of a Bayes rule that depends on the gamma posterior's shape alone, or on its rate alone.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IFactor
{
    /// <summary>The factor's singularities are real, and none lies above this.</summary>
    static abstract double Edge { get; }

    /// <summary>The factor at a shape or a rate.</summary>
    static abstract T At<T>(T x) where T : struct, IReal<T>;
}
