using EBayes.Definitions;
using EBayes.Inference;
using EBayes.Requests;
using static System.Math;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Inference.Lives;

namespace EBayes.Runtime.Tests.Inference;

/// <summary>Toward its limits the exponentiated Weibull's formula cancels, and rounding lifts it above any true value.</summary>
public class FarRoundingTests
{
    [Theory]
    [InlineData(1e-4)]
    [InlineData(1)]
    [InlineData(86400)]
    public void In_any_unit_a_maximum_is_called_local_just_where_a_limit_of_the_family_beats_it(double unit)
    {
        List<bool> verdicts = [];
        foreach (double[] times in Samples())
        {
            double[] x = [.. times.Select(time => unit * time)];
            Analysis analysis = new(For(ExponentiatedWeibull.Compiled));
            analysis.Run(Of(x.Select(time => FailedAt(time))), default, 0, new Outcome[3]);
            double lead = Max(PowerFunctionLimit(x), InverseWeibullLimit(x)) - analysis.LogLikelihood;
            if (!(Abs(lead) > 0.01))
                continue;
            verdicts.Add(lead > 0);
            Assert.Equal(lead > 0, analysis.Warnings.Count > 0);
        }

        Assert.Equal(2, verdicts.Distinct().Count());
    }

    private static IEnumerable<double[]> Samples() => Enumerable.Range(1, 5)
        .Select(seed => Drawn(Weibull.Compiled, [1 + seed % 3, 1], Plan.Complete(8 + seed), seed).Failures.Times.ToArray())
        .Append([0.42, 0.77, 0.95, 1.1, 1.3, 1.52, 1.9, 2.2, 2.9, 3.6, 4.4, 6.1]);

    /// <summary>The greatest log-likelihood of F = (x / last)^k.</summary>
    private static double PowerFunctionLimit(double[] x)
    {
        double total = x.Sum(time => Log(x.Max() / time));
        return x.Length * (Log(x.Length / total) - 1) - x.Sum(Log);
    }

    /// <summary>The greatest log-likelihood of F = exp(−m · x^−k), with m in closed form and k on a grid.</summary>
    private static double InverseWeibullLimit(double[] x)
    {
        (double first, double logs, int n) = (x.Min(), x.Sum(Log), x.Length);
        return Enumerable.Range(-200, 600).Select(i => Exp(0.01 * i)).Max(k =>
            n * (Log(n * k / x.Sum(time => Pow(first / time, k))) - 1) + k * (n * Log(first) - logs) - logs);
    }
}
