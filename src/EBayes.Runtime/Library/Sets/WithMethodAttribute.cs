namespace EBayes;

/// <summary>Names an estimator set's methods. Without it they are ML, exact Bayes and, if there is a hyperprior, E-Bayes.</summary>
/// <param name="methods">The methods.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class WithMethodAttribute(params Method[] methods) : Attribute
{
    /// <summary>The methods.</summary>
    public IReadOnlyList<Method> Methods { get; } = methods;
}
