namespace EBayes;

/// <summary>The argument of a target is the distribution's parameter of the same name.</summary>
[AttributeUsage(AttributeTargets.Parameter, Inherited = false)]
public sealed class ParameterAttribute : Attribute;
