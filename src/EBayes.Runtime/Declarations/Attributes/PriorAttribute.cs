namespace EBayes;

/// <summary>Declares a prior by a static method <c>Density(theta, constants…)</c>, normalised or not.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class PriorAttribute : Attribute;
