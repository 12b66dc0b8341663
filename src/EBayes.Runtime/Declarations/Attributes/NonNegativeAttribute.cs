namespace EBayes;

/// <summary>The argument is 0 or more.</summary>
[AttributeUsage(AttributeTargets.Parameter, Inherited = false)]
public sealed class NonNegativeAttribute : Attribute;
