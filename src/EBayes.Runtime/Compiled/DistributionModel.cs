using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>A compiled distribution.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class DistributionModel : DeclaredModel
{
    /// <summary>Where observations lie.</summary>
    public abstract Support Support { get; }

    /// <summary>The ways in which S or F is exp(−m · g(x)), with one parameter in m alone.</summary>
    public virtual IReadOnlyList<ExponentialForm> Forms => [];

    /// <summary>Whether S and F come from quadrature of the density.</summary>
    public virtual bool HasNumericalTails => false;

    /// <summary>Whether the quantile comes from a root search.</summary>
    public virtual bool HasNumericalQuantile => false;

    /// <summary>The formulas at one vector width. They hold no state, so threads may share them.</summary>
    public abstract DistributionKernel<T> Kernel<T>() where T : struct, IReal<T>;
}
