namespace EBayes;

/// <summary>
/// Declares a quantity to estimate by a static method <c>Value</c>. It may take an <see cref="ILife"/> and arguments marked
/// <see cref="ParameterAttribute"/>. Its other arguments are the constants of its word.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class TargetAttribute : Attribute;
