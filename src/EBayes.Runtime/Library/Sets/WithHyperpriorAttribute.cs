namespace EBayes;

/// <summary>Adds a hyperprior to an estimator set: the densities of the shape and of the rate of a gamma prior.</summary>
/// <remarks>Equal bounds fix a constant. Attributes with one <see cref="Name"/> and different unknowns act together.</remarks>
/// <typeparam name="TShape">A class marked <see cref="HyperpriorAttribute"/>, for the shape.</typeparam>
/// <typeparam name="TRate">A class marked <see cref="HyperpriorAttribute"/>, for the rate.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class WithHyperpriorAttribute<TShape, TRate> : Attribute
{
    /// <summary>The constants of the shape's density. One more number stretches it to (0, upper), and two to (lower, upper).</summary>
    public double[] Shape { get; set; } = [];

    /// <summary>The constants of the rate's density. One more number stretches it to (0, upper), and two to (lower, upper).</summary>
    public double[] Rate { get; set; } = [];

    /// <summary>A class marked <see cref="PriorAttribute"/>, whose two constants take the places of the shape and the rate.</summary>
    public Type? Prior { get; set; }

    /// <summary>The unknown that it applies to, where there are several.</summary>
    public string? Parameter { get; set; }

    /// <summary>The name of the member that holds its estimate, if not the two densities' names joined.</summary>
    public string? Name { get; set; }
}
