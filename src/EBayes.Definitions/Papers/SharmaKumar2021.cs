namespace EBayes.Definitions;

/// <summary>The estimators of Sharma and Kumar (2021) for the inverse Lomax distribution, on the exact likelihood.</summary>
/// <remarks>
/// Their study has beta = 0.5 and the bound 0.7, and its tables imply the Al-Bayyati constant 1.4. It leaves out LINEX, whose constant
/// here is 1.5. For their likelihood, which differs under right censoring, copy these attributes and add <c>AsPublished = true</c>.
/// </remarks>
[Estimators<InverseLomax>("alpha")]
[WithLoss<Degroot>, WithLoss<AlBayyati>(1.4), WithLoss<MinimumExpected>, WithLoss<Linex>(1.5), WithLoss<Entropy>]
[WithHyperprior<Uniform, Decreasing>(Rate = [0.7])]
[WithHyperprior<Uniform, Uniform>(Rate = [0.7])]
[WithHyperprior<Uniform, Increasing>(Rate = [0.7])]
public static partial class SharmaKumar2021;
