namespace EBayes.Definitions;

/// <summary>The estimators of Reyad and Ahmed (2015) for the Gumbel type II distribution, on the exact likelihood.</summary>
/// <remarks>
/// Their study has alpha = 0.7. Their quadratic loss is the same formula as their minimum expected loss, and the estimator that
/// they print for it is that of the entropy loss, so this set has both. For their likelihood, which differs under right censoring,
/// copy these attributes and add <c>AsPublished = true</c>.
/// </remarks>
[Estimators<GumbelType2>("beta")]
[WithLoss<Squared>, WithLoss<Linex>(-1), WithLoss<Degroot>, WithLoss<Quadratic>, WithLoss<Entropy>, WithLoss<MinimumExpected>]
[WithHyperprior<Uniform, Decreasing>(Rate = [2])]
[WithHyperprior<Uniform, Uniform>(Rate = [2])]
[WithHyperprior<Uniform, Increasing>(Rate = [2])]
public static partial class ReyadAhmed2015;
