namespace EBayes;

/// <summary>Declares a loss by a static method <c>Loss(estimate, theta, constants…)</c>: the loss itself, never its minimiser.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class LossAttribute : Attribute;
