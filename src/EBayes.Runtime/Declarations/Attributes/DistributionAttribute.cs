namespace EBayes;

/// <summary>Declares a lifetime distribution by one static method: <c>Cdf</c>, <c>Survival</c> or <c>Pdf</c>.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class DistributionAttribute : Attribute;

/// <summary>Declares the distribution that a family makes from a base. The class needs no method.</summary>
/// <typeparam name="TFamily">A class marked <see cref="FamilyAttribute"/>.</typeparam>
/// <typeparam name="TBase">A distribution.</typeparam>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class DistributionAttribute<TFamily, TBase> : Attribute;

/// <summary>Declares the distribution that a family makes from two bases. The class needs no method.</summary>
/// <typeparam name="TFamily">A class marked <see cref="FamilyAttribute"/>.</typeparam>
/// <typeparam name="TFirst">The distribution whose parameters' names end in 1.</typeparam>
/// <typeparam name="TSecond">The distribution whose parameters' names end in 2.</typeparam>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class DistributionAttribute<TFamily, TFirst, TSecond> : Attribute;
