namespace EBayes;

/// <summary>Adds a characteristic that an estimator set estimates beside its unknowns.</summary>
/// <param name="characteristic">What to estimate.</param>
/// <param name="at">The time of a reliability or a hazard, or the probability of a quantile.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class WithTargetAttribute(Characteristic characteristic, double at = double.NaN) : Attribute
{
    /// <summary>What to estimate.</summary>
    public Characteristic Characteristic { get; } = characteristic;

    /// <summary>The time of a reliability or a hazard, or the probability of a quantile.</summary>
    public double At { get; } = at;

    /// <summary>The name of the member that holds its estimates, if not that of the characteristic.</summary>
    public string? Name { get; set; }
}
