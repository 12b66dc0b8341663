namespace EBayes;

/// <summary>Marks the g(x) for which S or F is exp(−θ·g(x)). It is checked, and used where the compiler finds none itself.</summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class SufficientStatisticAttribute(string parameter) : Attribute
{
    /// <summary>The name of θ.</summary>
    public string Parameter { get; } = parameter;
}
