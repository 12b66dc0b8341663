namespace EBayes;

/// <summary>Declares a way to make a distribution from one or two others, each an <see cref="ILife"/> argument of its formula.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class FamilyAttribute : Attribute;
