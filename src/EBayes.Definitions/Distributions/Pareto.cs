namespace EBayes.Definitions;

/// <summary>The Pareto distribution, S = (scale / x)^shape for x above scale.</summary>
/// <remarks>R: <c>actuar::ppareto1(x, shape, scale)</c>. SciPy: <c>pareto(shape, scale=scale)</c>.</remarks>
[Distribution]
public partial class Pareto
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive, Above("scale")] double x, [Positive] double shape, [Positive] double scale)
        => Pow(scale / x, shape);
}
