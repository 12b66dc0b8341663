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

    /// <summary>The indices of the parameters that place a jump in the density. So does the likelihood, so they must be known.</summary>
    public virtual IReadOnlyList<int> Breaks => [];

    /// <summary>Whether the kernels have derivatives in the parameters that bound the support, so that those may be unknown.</summary>
    public virtual bool HasEdgeDerivatives => false;

    /// <summary>Whether a formula in the parameters may end the support. The kernels take times beyond it too.</summary>
    public virtual bool HasMovingEnd => false;

    /// <summary>Whether a share of the units never fails: see <see cref="DistributionKernel{T}.LogNeverFailing"/>.</summary>
    public virtual bool IsImproper => false;

    /// <summary>What a family made this distribution from. Their parameters come first, in order, and then the family's.</summary>
    public virtual IReadOnlyList<DistributionModel> Bases => Deferred?.Bases.Value ?? [];

    /// <summary>Whether it is a weighted sum of two bases.</summary>
    public virtual bool IsMixture => false;

    /// <summary>Whether it stays the same when its two bases exchange their parameters, and each of <see cref="Mirrored"/> turns.</summary>
    public virtual bool IsExchangeable => false;

    /// <summary>The indices of the parameters p that become 1 − p in that exchange.</summary>
    public virtual IReadOnlyList<int> Mirrored => [];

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

    /// <summary>What a distribution that was composed at run time compiles only if it is needed.</summary>
    internal (Lazy<DistributionModel[]> Bases, Lazy<DistributionModel> WithThirdOrder)? Deferred { get; set; }

    internal bool KeepsDigits => MayCancel is Cancellation.None or Cancellation.Density && !HasMovingEnd;

    /// <summary>Whether the kernel needs no help with times that a parameter puts outside the support.</summary>
    private bool IsTotal => Support is { Above: < 0, Below: < 0 } or { IsCount: true };

    /// <summary>The formulas at one vector width. They hold no state, so threads may share them.</summary>
    public abstract DistributionKernel<T> Kernel<T>() where T : struct, IReal<T>;

    /// <summary>The kernel to which one without third derivatives passes a request for them.</summary>
    public DistributionKernel<T> ThirdOrderKernel<T>() where T : struct, IReal<T> => (Deferred?.WithThirdOrder.Value ?? this).Kernel<T>();

    /// <summary>The kernel for observed data and for targets, which may lie far in a tail, or outside a support that moves.</summary>
    internal DistributionKernel<T> Guarded<T>() where T : struct, IReal<T> => KeepsDigits && IsTotal
        ? Kernel<T>()
        : (DistributionKernel<T>)(guarded ??= new()).GetOrAdd(
            typeof(T), static (_, model) => model.Total(model.KeepsDigits ? model.Kernel<T>() : new GuardedKernel<T>(model)), this);

    /// <summary>A kernel that also takes times outside a support that parameters bound. Drawing samples needs no other care.</summary>
    internal DistributionKernel<T> Total<T>(DistributionKernel<T>? inner = null) where T : struct, IReal<T> =>
        IsTotal ? inner ?? Kernel<T>() : new TotalKernel<T>(inner ?? Kernel<T>(), Support);

    /// <summary>Each base, with the range of its parameters among these.</summary>
    internal IEnumerable<(DistributionModel Model, Range Parameters)> Components() => Bases.Select((basis, i) =>
        Bases.Take(i).Sum(earlier => earlier.Parameters.Count) is var start ? (basis, start..(start + basis.Parameters.Count)) : default);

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

    /// <summary>The chance of each count.</summary>
    Pmf,
}
