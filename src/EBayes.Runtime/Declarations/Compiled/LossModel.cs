using System.ComponentModel;
using EBayes.Arithmetic;

namespace EBayes.Compiled;

/// <summary>A compiled loss.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class LossModel : DeclaredModel
{
    /// <summary>How the Bayes estimate is found.</summary>
    public abstract RuleKind Rule { get; }

    /// <summary>The number of expectations that a rule in <see cref="RuleKind.Moments"/> uses.</summary>
    public virtual int MomentCount => 0;

    /// <summary>One of the rule's expectations. The rule exists when all of them are finite.</summary>
    public virtual Moment Moment(int index, ReadOnlySpan<double> constants) => throw new ArgumentOutOfRangeException(nameof(index));

    /// <summary>The posterior probability below the estimate, for a rule in <see cref="RuleKind.Quantile"/>.</summary>
    public virtual double QuantileLevel(ReadOnlySpan<double> constants) => double.NaN;

    /// <summary>Whether the loss is a loss only for θ above 0.</summary>
    public virtual bool NeedsPositive(ReadOnlySpan<double> constants) => !LossProbe.IsLossOnRealLine(Kernel<Scalar>(), constants);

    /// <summary>The formulas at one vector width. They hold no state, so threads may share them.</summary>
    public abstract LossKernel<T> Kernel<T>() where T : struct, IReal<T>;
}

/// <summary>How a loss's Bayes estimate is found.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum RuleKind
{
    /// <summary>By a formula in posterior expectations.</summary>
    Moments,

    /// <summary>As a quantile of the posterior.</summary>
    Quantile,

    /// <summary>By minimising the expected loss numerically.</summary>
    Numerical,
}

/// <summary>The posterior expectation of θ^Power · e^(Rate · θ) · (ln θ)^Logs.</summary>
/// <param name="Power">The power of θ.</param>
/// <param name="Rate">The factor of θ in the exponential.</param>
/// <param name="Logs">The power of ln θ.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Moment(double Power, double Rate, int Logs);
