namespace EBayes;

/// <summary>Adds a loss to an estimator set. A set with none has only maximum likelihood.</summary>
/// <typeparam name="TLoss">A class marked <see cref="LossAttribute"/>.</typeparam>
/// <param name="constants">The loss's constants.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class WithLossAttribute<TLoss>(params double[] constants) : Attribute
{
    /// <summary>The loss's constants.</summary>
    public IReadOnlyList<double> Constants { get; } = constants;

    /// <summary>The w of w · L(d, d₀) + (1 − w) · L(d, θ), where d₀ is the maximum likelihood estimate. It is 0 unless given.</summary>
    public double Balance { get; set; }

    /// <summary>The name of the member that holds its estimates, if not that of the loss.</summary>
    public string? Name { get; set; }
}
