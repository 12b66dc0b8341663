namespace EBayes;

/// <summary>Declares a function for the terms of a regression by a static method <c>Term(value)</c>.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class TransformAttribute : Attribute;
