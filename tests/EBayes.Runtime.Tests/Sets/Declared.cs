using EBayes.Definitions;
using static System.Math;

namespace EBayes.Runtime.Tests.Sets;

[Estimators<Exponential>("rate")]
[WithLoss<Squared>, WithLoss<Linex>(1.5), WithLoss<Linex>(1e-9, Name = "Tiny"), WithLoss<Degroot>, WithLoss<GeneralEntropy>(0.5)]
[WithLoss<Precautionary>, WithLoss<SquaredLog>, WithLoss<AlBayyati>(1.4)]
[WithHyperprior<Uniform, Uniform>(Rate = [2]), WithHyperprior<Uniform, Increasing>(Rate = [2])]
[WithHyperprior<BetaHyperprior, BetaHyperprior>(Shape = [0.5, 0.5], Rate = [0.5, 0.5, 2])]
internal static partial class Rates;

/// <summary>The same as <see cref="Rates"/>, but its intervals keep it from a fused kernel.</summary>
[Estimators<Exponential>("rate", Intervals = [Interval.Wald])]
[WithLoss<Squared>, WithLoss<Linex>(1.5), WithLoss<Linex>(1e-9, Name = "Tiny"), WithLoss<Degroot>, WithLoss<GeneralEntropy>(0.5)]
[WithLoss<Precautionary>, WithLoss<SquaredLog>, WithLoss<AlBayyati>(1.4)]
[WithHyperprior<Uniform, Uniform>(Rate = [2]), WithHyperprior<Uniform, Increasing>(Rate = [2])]
[WithHyperprior<BetaHyperprior, BetaHyperprior>(Shape = [0.5, 0.5], Rate = [0.5, 0.5, 2])]
internal static partial class UnfusedRates;

[Estimators<Exponential>]
[WithLoss<Linex>(-9), WithLoss<MinimumExpected>]
[WithHyperprior<Uniform, Uniform>(Rate = [2])]
internal static partial class FragileRates;

[Estimators<Exponential>(Intervals = [Interval.Bootstrap, Interval.EqualTail], Details = true, Level = 0.9)]
[WithMethod(Method.Mle, Method.Bayes, Method.Lindley, Method.TierneyKadane, Method.Mcmc, Method.EBayes, Method.Hierarchical)]
[WithMethod(Method.Nuts)]
[WithLoss<Squared>, WithHyperprior<Uniform, Uniform>(Rate = [2]), WithTarget(Characteristic.Reliability, 0.5)]
internal static partial class EveryMethod;

[Estimators<Exponential>, WithLoss<Linex>(0)]
internal static partial class NoLoss;

[Estimators<Weibull>(Intervals = [Interval.LogWald])]
[WithTarget(Characteristic.Quantile, 0.1, Name = "B10"), WithTarget(Characteristic.Mean)]
internal static partial class WeibullFit;

[Estimators<Weibull>("scale")]
internal static partial class WeibullScale;

[Estimators<InverseLomax>("alpha", AsPublished = true)]
internal static partial class AsPublished;

[Loss]
internal sealed partial class RootError
{
    public static double Loss(double estimate, double theta) => Pow(Sqrt(estimate) - Sqrt(theta), 2);
}

[Hyperprior]
internal sealed partial class Cubic
{
    public static double Density(double u) => u * u * u;
}

[Estimators<Exponential>, WithLoss<RootError>, WithLoss<Squared>, WithHyperprior<Cubic, Cubic>]
internal static partial class OwnRates;

[Distribution]
internal sealed partial class Erlang3
{
    public static double Pdf([Positive] double x, [Positive] double rate) => Pow(rate, 3) * x * x * Exp(-rate * x) / 2;
}

[Estimators<Erlang3>, WithLoss<Squared>]
internal static partial class ErlangRate;

[Distribution]
internal sealed partial class PowerLomax
{
    public static double Survival([Positive] double x, [Positive] double alpha, [Positive] double power, [Positive] double scale)
        => Pow(1 + Pow(x / scale, power), -alpha);
}

[Estimators<PowerLomax>]
internal static partial class PowerLomaxFit;
