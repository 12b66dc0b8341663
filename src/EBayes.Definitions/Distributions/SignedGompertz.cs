namespace EBayes.Definitions;

/// <summary>The Gompertz distribution with a shape of either sign. Below 0, the share exp(rate / shape) never fails.</summary>
/// <remarks>R: <c>flexsurv::pgompertz(x, shape, rate)</c>.</remarks>
[Distribution]
public partial class SignedGompertz
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, double shape, [Positive] double rate)
        => Exp(-rate / shape * (Exp(shape * x) - 1));
}
