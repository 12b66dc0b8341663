namespace EBayes;

/// <summary>The sufficient statistic of a likelihood θ^r · exp(−θ · T).</summary>
/// <param name="Failures">r, the number of exact failure times.</param>
/// <param name="Total">T, the sum of g(x) over all units, failed or not.</param>
public readonly record struct Statistic(long Failures, double Total);
