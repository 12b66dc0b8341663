namespace EBayes;

/// <summary>Makes the link of one of an estimator set's unknowns linear in some terms.</summary>
/// <param name="formula">As in <c>scale ~ log(volts) + factor(supplier)</c>. A column is a number unless it is marked as a factor.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class WithRegressionAttribute(string formula) : Attribute
{
    /// <summary>As in <c>scale ~ log(volts) + factor(supplier)</c>. A column is a number unless it is marked as a factor.</summary>
    public string Formula { get; } = formula;
}
