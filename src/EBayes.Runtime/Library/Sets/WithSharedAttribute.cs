namespace EBayes;

/// <summary>Gives all of an estimator set's groups and causes the same value of an unknown, or the same coefficients.</summary>
/// <param name="parameter">The unknown.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class WithSharedAttribute(string parameter) : Attribute
{
    /// <summary>The unknown.</summary>
    public string Parameter { get; } = parameter;
}
