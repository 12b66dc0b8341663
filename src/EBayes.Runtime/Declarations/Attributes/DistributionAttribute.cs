namespace EBayes;

/// <summary>Declares a lifetime distribution by one static method: <c>Cdf</c>, <c>Survival</c> or <c>Pdf</c>.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class DistributionAttribute : Attribute;
