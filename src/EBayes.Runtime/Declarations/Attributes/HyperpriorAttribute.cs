namespace EBayes;

/// <summary>Declares a hyperprior by a static method <c>Density(u, constants…)</c> on (0, 1), normalised or not.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class HyperpriorAttribute : Attribute;
