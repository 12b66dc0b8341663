namespace EBayes;

/// <summary>Makes an estimator set read a declared covariate from a column with another name.</summary>
/// <param name="name">The argument that is marked <see cref="CovariateAttribute"/>.</param>
/// <param name="column">The column.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class WithCovariateAttribute(string name, string column) : Attribute
{
    /// <summary>The argument that is marked <see cref="CovariateAttribute"/>.</summary>
    public string Name { get; } = name;

    /// <summary>The column.</summary>
    public string Column { get; } = column;
}
