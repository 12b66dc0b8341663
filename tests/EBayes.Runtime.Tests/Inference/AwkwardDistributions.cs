using static System.Math;

namespace EBayes.Runtime.Tests.Inference;

/// <summary>Only the product of its parameters matters.</summary>
[Distribution]
internal sealed partial class ProductRate
{
    public static double Survival([Positive] double x, [Positive] double a, [Positive] double b) => Exp(-a * b * x);
}

/// <summary>The log-logistic with a factor that changes as a power of the unit of time, and no exponential form to solve it by.</summary>
[Distribution]
internal sealed partial class PowerOdds
{
    public static double Survival([Positive] double x, [Positive] double shape, [Positive] double factor) =>
        1 / (1 + factor * Pow(x, shape));
}

/// <summary>Two exponentials mixed: three unknowns, one of them between 0 and 1.</summary>
[Distribution]
internal sealed partial class TwoRates
{
    public static double Survival([Positive] double x, [UnitInterval] double share, [Positive] double rate, [Positive] double extra) =>
        share * Exp(-rate * x) + (1 - share) * Exp(-(rate + extra) * x);
}

/// <summary>The exponential by its mean, so that the form's multiplier is the power −1 of the parameter.</summary>
[Distribution]
internal sealed partial class MeanTime
{
    public static double Survival([Positive] double x, [Positive] double mean) => Exp(-x / mean);
}

/// <summary>A distribution only for a weight from −1 to 1, which its domain does not say.</summary>
[Distribution]
internal sealed partial class TransmutedRate
{
    public static double Cdf([Positive] double x, [Positive] double rate, double weight) =>
        (1 - Exp(-rate * x)) * (1 + weight * Exp(-rate * x));
}

/// <summary>No rule takes the subtraction out of its 1 − F.</summary>
[Distribution]
internal sealed partial class AlphaPower
{
    public static double Cdf([Positive] double x, [Positive] double alpha, [Positive] double rate) =>
        (Pow(alpha, 1 - Exp(-rate * x)) - 1) / (alpha - 1);
}

/// <summary>Far out, its density and its tail both take the sine of a number that underflows.</summary>
[Distribution]
internal sealed partial class SineExponential
{
    public static double Cdf([Positive] double x, [Positive] double rate) => Sin(PI / 2 * (1 - Exp(-rate * x)));
}
