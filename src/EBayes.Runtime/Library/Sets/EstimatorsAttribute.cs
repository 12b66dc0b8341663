namespace EBayes;

/// <summary>Makes a class an estimator set, which gains the static methods <c>Estimate</c> and <c>Simulate</c>.</summary>
/// <typeparam name="TDistribution">A class marked <see cref="DistributionAttribute"/>.</typeparam>
/// <param name="unknowns">The parameters to estimate; all of them if none is named. The others become arguments.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class EstimatorsAttribute<TDistribution>(params string[] unknowns) : Attribute
{
    /// <summary>The parameters to estimate.</summary>
    public IReadOnlyList<string> Unknowns { get; } = unknowns;

    /// <summary>The intervals to compute: at most one for maximum likelihood, and one for the methods that have a posterior.</summary>
    public Interval[] Intervals { get; set; } = [];

    /// <summary>The level of the intervals.</summary>
    public double Level { get; set; } = 0.95;

    /// <summary>All sweeps of a chain; the first tenth is burn-in.</summary>
    public int Draws { get; set; } = 10_000;

    /// <summary>Whether a Bayesian estimate comes with its posterior standard deviation, risk, MSE and Monte Carlo error.</summary>
    public bool Details { get; set; }

    /// <summary>Whether to use F for a unit still running, as some papers do by mistake. Use it only to reproduce them.</summary>
    public bool AsPublished { get; set; }
}
