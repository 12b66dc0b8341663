using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>A compiled prior.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class PriorModel : DeclaredModel
{
    /// <summary>Where the prior has mass.</summary>
    public abstract Support Support { get; }

    /// <summary>Whether the density is proportional to θ^(shape − 1) · exp(−rate · θ^power) on all θ above 0.</summary>
    public virtual bool IsGamma(ReadOnlySpan<double> constants, out double shape, out double rate, out double power)
    {
        shape = rate = power = double.NaN;
        return false;
    }

    /// <summary>Whether the density is proportional to θ^(a − 1) · (1 − θ)^(b − 1) where it has mass.</summary>
    public virtual bool IsBeta(ReadOnlySpan<double> constants, out double a, out double b)
    {
        a = b = double.NaN;
        return false;
    }

    /// <summary>The formulas at one vector width. They hold no state, so threads may share them.</summary>
    public abstract PriorKernel<T> Kernel<T>() where T : struct, IReal<T>;
}

/// <summary>A prior's formulas, for a θ inside its support.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class PriorKernel<T> where T : struct, IReal<T>
{
    /// <summary>The log density, less whatever is free of θ.</summary>
    public abstract T LogDensity(T theta, ReadOnlySpan<double> constants);

    /// <summary>The first derivative of the log density.</summary>
    public abstract T Slope(T theta, ReadOnlySpan<double> constants);

    /// <summary>The second derivative of the log density.</summary>
    public abstract T Curvature(T theta, ReadOnlySpan<double> constants);
}
