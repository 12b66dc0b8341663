namespace EBayes;

/// <summary>The first argument lies below another.</summary>
[AttributeUsage(AttributeTargets.Parameter, Inherited = false)]
public sealed class BelowAttribute(string parameter) : Attribute
{
    /// <summary>The name of the upper bound.</summary>
    public string Parameter { get; } = parameter;
}
