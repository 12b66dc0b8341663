namespace EBayes.Definitions;

/// <summary>The last of several lives, whose number need not be whole: F^power.</summary>
[Family]
public partial class ExponentiatedFamily
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf(double x, ILife life, [Positive] double power)
        => Pow(life.Cdf(x), power);
}
