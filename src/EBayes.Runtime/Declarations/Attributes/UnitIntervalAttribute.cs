namespace EBayes;

/// <summary>The argument lies between 0 and 1.</summary>
[AttributeUsage(AttributeTargets.Parameter, Inherited = false)]
public sealed class UnitIntervalAttribute : Attribute;
