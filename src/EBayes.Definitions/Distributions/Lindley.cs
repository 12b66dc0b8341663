namespace EBayes.Definitions;

/// <summary>The Lindley distribution, S = (1 + theta · x / (1 + theta)) · exp(−theta · x).</summary>
/// <remarks>R: <c>VGAM::plind(x, theta)</c>. SciPy does not have it.</remarks>
[Distribution]
public partial class Lindley
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double theta)
        => (1 + theta * x / (1 + theta)) * Exp(-theta * x);
}
