namespace EBayes.Definitions;

/// <summary>The Lomax (Pareto type II) distribution, S = (1 + x / scale)^−shape.</summary>
/// <remarks>R: <c>actuar::ppareto(x, shape, scale)</c>. SciPy: <c>lomax(shape, scale=scale)</c>.</remarks>
[Distribution]
public partial class Lomax
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double shape, [Positive] double scale)
        => Pow(1 + x / scale, -shape);
}
