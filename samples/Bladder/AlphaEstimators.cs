using EBayes;
using EBayes.Definitions;

namespace Bladder;

/// <summary>ML, Bayes and E-Bayes estimators of alpha. The other two parameters are known, and become arguments.</summary>
[Estimators<PowerLomax>("alpha")]
[WithLoss<Squared>, WithLoss<Linex>(1.5)]
[WithHyperprior<Uniform, Decreasing>(Rate = [1.5])]
internal static partial class AlphaEstimators;
