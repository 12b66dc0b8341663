namespace EBayes;

/// <summary>The argument lies above 0.</summary>
[AttributeUsage(AttributeTargets.Parameter, Inherited = false)]
public sealed class PositiveAttribute : Attribute;
