using BenchmarkDotNet.Attributes;
using EBayes;
using EBayes.Definitions;

namespace Latency;

/// <summary>A fit of two parameters, with standard errors, to 100 observations. It includes checking and copying the data.</summary>
public class MaximumLikelihood
{
    private readonly double[] times = new double[100];
    private readonly bool[] failed = new bool[100];

    public MaximumLikelihood()
    {
        // Weibull lives with shape 1.5 and scale 100, each censored at a uniform time. About three in ten are still running.
        var random = new Random(1);
        for (int i = 0; i < times.Length; i++)
        {
            double life = 100 * Math.Pow(-Math.Log(random.NextDouble()), 1 / 1.5);
            double end = 300 * random.NextDouble();
            (times[i], failed[i]) = (Math.Min(life, end), life <= end);
        }
    }

    [Benchmark(Description = "Weibull, complete")]
    public double WeibullComplete() => WeibullFit.Estimate(Sample.Complete(times)).Shape.Mle.Value;

    [Benchmark(Description = "Weibull, censored")]
    public double WeibullCensored() => WeibullFit.Estimate(Sample.RightCensored(times, failed)).Shape.Mle.Value;

    /// <summary>No parameter of this one has a closed form, so it shows the general Newton search.</summary>
    [Benchmark(Description = "Log-logistic, censored")]
    public double LogLogisticCensored() => LogLogisticFit.Estimate(Sample.RightCensored(times, failed)).Shape.Mle.Value;
}

[Estimators<Weibull>]
internal static partial class WeibullFit;

[Estimators<LogLogistic>]
internal static partial class LogLogisticFit;
