namespace EBayes;

/// <summary>Gives each of an estimator set's units an independent life for each failure mode. It fails at the first.</summary>
/// <param name="column">The column of failure modes.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class WithCausesAttribute(string column) : Attribute
{
    /// <summary>The column of failure modes.</summary>
    public string Column { get; } = column;
}
