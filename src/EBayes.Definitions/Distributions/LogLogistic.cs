namespace EBayes.Definitions;

/// <summary>The log-logistic distribution, S = 1 / (1 + (x / scale)^shape).</summary>
/// <remarks>R: <c>actuar::pllogis(x, shape, scale = scale)</c>. SciPy: <c>fisk(shape, scale=scale)</c>.</remarks>
[Distribution]
public partial class LogLogistic
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double shape, [Positive] double scale)
        => 1 / (1 + Pow(x / scale, shape));
}
