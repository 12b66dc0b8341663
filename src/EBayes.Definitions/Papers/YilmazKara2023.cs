namespace EBayes.Definitions;

/// <summary>
/// The estimators of Yılmaz and Kara (2023) for the Gumbel type I distribution, which the logarithms of Weibull lives follow.
/// </summary>
/// <remarks>
/// Both their priors have <c>NormalPrior.With(0, 1)</c> for mu. For sigma, prior I is <c>GammaPrior.With(0, 0)</c> and prior II is
/// <c>GammaPrior.With(4, 4)</c>. Two of the losses need a parameter above 0, so their estimates of mu come with a warning.
/// </remarks>
[Estimators<GumbelType1>("mu", "sigma", Intervals = [Interval.Wald, Interval.EqualTail])]
[WithMethod(Method.Mle, Method.Lindley, Method.Mcmc)]
[WithLoss<Squared>, WithLoss<GeneralEntropy>(1.5), WithLoss<WeightedSquared>]
public static partial class YilmazKara2023;
