namespace EBayes;

/// <summary>The argument of a distribution is no parameter, but a number that the data give for each unit.</summary>
[AttributeUsage(AttributeTargets.Parameter, Inherited = false)]
public sealed class CovariateAttribute : Attribute;
