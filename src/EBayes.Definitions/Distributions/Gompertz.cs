namespace EBayes.Definitions;

/// <summary>The Gompertz distribution, whose hazard is rate · exp(shape · x).</summary>
/// <remarks>R: <c>flexsurv::pgompertz(x, shape, rate)</c>. SciPy: <c>gompertz(rate/shape, scale=1/shape)</c>.</remarks>
[Distribution]
public partial class Gompertz
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double shape, [Positive] double rate)
        => Exp(-rate / shape * (Exp(shape * x) - 1));
}
