namespace EBayes;

/// <summary>Adds a characteristic that an estimator set estimates beside its unknowns.</summary>
/// <param name="characteristic">What to estimate.</param>
/// <param name="at">The time of a reliability or a hazard, the probability of a quantile, or the k or h of a prediction.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class WithTargetAttribute(Characteristic characteristic, double at = double.NaN) : Attribute
{
    /// <summary>What to estimate.</summary>
    public Characteristic Characteristic { get; } = characteristic;

    /// <summary>The time of a reliability or a hazard, or the probability of a quantile.</summary>
    public double At { get; } = at;

    /// <summary>For <see cref="Characteristic.Future"/>, the number of new units.</summary>
    public int Among { get; set; }

    /// <summary>The name of the member that holds its estimates, if not that of the characteristic.</summary>
    public string? Name { get; set; }
}

/// <summary>Adds a declared target that an estimator set estimates beside its unknowns.</summary>
/// <typeparam name="TTarget">A class marked <see cref="TargetAttribute"/>.</typeparam>
/// <param name="constants">The target's constants.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class WithTargetAttribute<TTarget>(params double[] constants) : Attribute
{
    /// <summary>The target's constants.</summary>
    public IReadOnlyList<double> Constants { get; } = constants;

    /// <summary>The name of the member that holds its estimates, if not that of the target.</summary>
    public string? Name { get; set; }
}
