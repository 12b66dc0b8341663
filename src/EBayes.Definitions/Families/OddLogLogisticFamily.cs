namespace EBayes.Definitions;

/// <summary>The odds of failing are raised to a power: F = F^gamma / (F^gamma + S^gamma).</summary>
[Family]
public partial class OddLogLogisticFamily
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf(double x, ILife life, [Positive] double gamma)
        => 1 / (1 + Pow(life.Survival(x) / life.Cdf(x), gamma));
}
