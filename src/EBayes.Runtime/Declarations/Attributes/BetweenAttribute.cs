namespace EBayes;

/// <summary>The parameter or constant lies between two numbers, and may equal either.</summary>
[AttributeUsage(AttributeTargets.Parameter, Inherited = false)]
public sealed class BetweenAttribute(double lower, double upper) : Attribute
{
    /// <summary>The least value.</summary>
    public double Lower { get; } = lower;

    /// <summary>The greatest value.</summary>
    public double Upper { get; } = upper;
}
