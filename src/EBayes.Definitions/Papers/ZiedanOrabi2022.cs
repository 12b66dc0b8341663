namespace EBayes.Definitions;

/// <summary>
/// The estimators of Ziedan and Orabi (2022) for the inverted Topp–Leone distribution, with the constants of their study.
/// </summary>
/// <remarks>
/// Their Bayes estimates use <c>GammaPrior.With(0.5, 0.25)</c>. The hyperpriors are their π₁ to π₆, in order.
/// The paper does not state the Topp–Leone constant; here it is 2.
/// </remarks>
[Estimators<InvertedToppLeone>("beta")]
[WithLoss<Squared>, WithLoss<Linex>(1.5)]
[WithHyperprior<BetaHyperprior, Uniform>(Shape = [2, 2], Rate = [0.5])]
[WithHyperprior<BetaHyperprior, Decreasing>(Shape = [2, 2], Rate = [0.5])]
[WithHyperprior<BetaHyperprior, Increasing>(Shape = [2, 2], Rate = [0.5])]
[WithHyperprior<ToppLeoneHyperprior, Uniform>(Shape = [2], Rate = [0.5])]
[WithHyperprior<ToppLeoneHyperprior, Decreasing>(Shape = [2], Rate = [0.5])]
[WithHyperprior<ToppLeoneHyperprior, Increasing>(Shape = [2], Rate = [0.5])]
public static partial class ZiedanOrabi2022;
