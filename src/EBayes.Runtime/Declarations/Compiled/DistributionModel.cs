using System.Collections.Concurrent;
using System.ComponentModel;
using EBayes.Distributions;

namespace EBayes.Compiled;

/// <summary>A compiled distribution.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class DistributionModel : DeclaredModel
{
    private volatile bool verified;
    private ConcurrentDictionary<Type, object>? guarded;

    /// <summary>Where observations lie.</summary>
    public abstract Support Support { get; }

    /// <summary>The indices of the parameters whose values the data give for each unit. Derivatives in them are left at 0.</summary>
    public virtual IReadOnlyList<int> Covariates => [];

    /// <summary>The ways in which S or F is exp(−m · g(x)), with one parameter in m alone.</summary>
    public virtual IReadOnlyList<ExponentialForm> Forms => [];

    /// <summary>The like structures of the density alone, for the parameters that have none of those.</summary>
    public virtual IReadOnlyList<ExponentialDensity> DensityForms => [];

    /// <summary>The declared formula, if it is no distribution for some parameters that their domains allow.</summary>
    public virtual UncheckedFormula Limited => UncheckedFormula.None;

    /// <summary>
    /// The declared formula, if the generator could not check it, or a statistic declared with it, without special functions.
    /// </summary>
    public virtual UncheckedFormula Unchecked => UncheckedFormula.None;

    /// <summary>The formulas that may lose digits far in a tail. Of a library compiled before this was derived, any may.</summary>
    public virtual Cancellation MayCancel => Cancellation.All;

    /// <summary>The formulas at one vector width. They hold no state, so threads may share them.</summary>
    public abstract DistributionKernel<T> Kernel<T>() where T : struct, IReal<T>;

    /// <summary>The kernel for observed data and for targets, which may lie far in a tail. Drawing samples needs no such care.</summary>
    internal DistributionKernel<T> Guarded<T>() where T : struct, IReal<T> => MayCancel is Cancellation.None or Cancellation.Density
        ? Kernel<T>()
        : (DistributionKernel<T>)(guarded ??= new()).GetOrAdd(typeof(T), static (_, model) => new GuardedKernel<T>(model), this);

    /// <summary>Makes the checks that the generator left for first use.</summary>
    /// <exception cref="EBayesException">The declaration is no distribution, or its statistic is wrong.</exception>
    internal void Verify()
    {
        if (Unchecked != UncheckedFormula.None && !verified && FirstUseCheck.Fault(this) is { } fault)
            throw new EBayesException(fault);
        verified = true;
    }

    /// <summary>Why the formula is no distribution with these parameters, or null.</summary>
    internal string? FaultAt(ReadOnlySpan<double> parameters) =>
        Limited == UncheckedFormula.None ? null : FirstUseCheck.FaultAt(this, Limited, parameters.ToArray());
}

/// <summary>Which formula a distribution declared, where it is still to be checked.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum UncheckedFormula
{
    /// <summary>The generator has made every check.</summary>
    None,

    /// <summary>F.</summary>
    Cdf,

    /// <summary>S.</summary>
    Survival,

    /// <summary>The density.</summary>
    Pdf,
}
