namespace EBayes;

/// <summary>Marks a column in an estimator set's regressions as a factor, and sets its reference level.</summary>
/// <param name="column">The column.</param>
/// <param name="level">The level that has no coefficient.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class WithReferenceAttribute(string column, string level) : Attribute
{
    /// <summary>The column.</summary>
    public string Column { get; } = column;

    /// <summary>The level that has no coefficient.</summary>
    public string Level { get; } = level;
}
