namespace EBayes;

/// <summary>Gives each level of a column its own values of an estimator set's unknowns.</summary>
/// <param name="column">The column of groups.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class WithGroupsAttribute(string column) : Attribute
{
    /// <summary>The column of groups.</summary>
    public string Column { get; } = column;
}
