using BenchmarkDotNet.Attributes;
using EBayes;
using EBayes.Definitions;

namespace Latency;

/// <summary>One call of <c>Estimate</c> on the sufficient statistic. It computes every estimator of its set.</summary>
public class ClosedForm
{
    private readonly Statistic statistic = new(Failures: 12, Total: 6.3);
    private readonly Prior prior = GammaPrior.With(shape: 0.5, rate: 0.25);

    [Benchmark(Description = "ML and Bayes, 3 estimators")]
    public double Bayes() => BayesSet.Estimate(statistic, prior).Linex.Bayes.Value;

    [Benchmark(Description = "With E-Bayes, 5 estimators")]
    public double EBayes() => EBayesSet.Estimate(statistic, prior).Linex.UniformDecreasing.Value;

    [Benchmark(Description = "Ziedan and Orabi, 15 estimators")]
    public double Paper() => ZiedanOrabi2022.Estimate(statistic, prior).Linex.BetaUniform.Value;
}

[Estimators<InvertedToppLeone>("beta")]
[WithLoss<Squared>, WithLoss<Linex>(1.5)]
internal static partial class BayesSet;

[Estimators<InvertedToppLeone>("beta")]
[WithLoss<Squared>, WithLoss<Linex>(1.5)]
[WithHyperprior<Uniform, Decreasing>(Rate = [0.5])]
internal static partial class EBayesSet;
