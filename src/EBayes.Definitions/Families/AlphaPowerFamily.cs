namespace EBayes.Definitions;

/// <summary>F = (alpha^F − 1) / (alpha − 1), which at alpha = 1 is the base.</summary>
[Family]
public partial class AlphaPowerFamily
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf(double x, ILife life, [Positive] double alpha)
        => (Pow(alpha, life.Cdf(x)) - 1) / (alpha - 1);
}
