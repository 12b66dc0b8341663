namespace EBayes;

/// <summary>The first argument lies above another.</summary>
[AttributeUsage(AttributeTargets.Parameter, Inherited = false)]
public sealed class AboveAttribute(string parameter) : Attribute
{
    /// <summary>The name of the lower bound.</summary>
    public string Parameter { get; } = parameter;
}
