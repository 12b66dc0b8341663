namespace EBayes.Definitions;

/// <summary>The geometric distribution: the count of trials before the first event, where each has the chance p.</summary>
/// <remarks>R: <c>dgeom(k, p)</c>. SciPy: <c>geom(p, loc=-1)</c>.</remarks>
[Distribution]
public partial class GeometricDistribution
{
    /// <summary>The chance that k trials come first.</summary>
    public static double Pmf(double k, [UnitInterval] double p)
        => p * Pow(1 - p, k);
}
