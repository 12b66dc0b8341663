namespace EBayes.Definitions;

/// <summary>The Kumaraswamy distribution of F: S = (1 − F^a)^b.</summary>
[Family]
public partial class KumaraswamyGFamily
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival(double x, ILife life, [Positive] double a, [Positive] double b)
        => Pow(1 - Pow(life.Cdf(x), a), b);
}
