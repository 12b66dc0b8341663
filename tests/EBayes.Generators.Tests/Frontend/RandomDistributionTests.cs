using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Frontend;

public class RandomDistributionTests
{
    [Fact]
    public void Random_distributions_compile_to_the_values_of_their_own_methods()
    {
        var random = new Random(11);
        string[] hazards = [.. Enumerable.Range(0, 9).Select(i => RandomFormula.Rising(random, 1 + i % 3, "a", "b"))];
        Generation run = Generation.Run(string.Concat(hazards.Select((hazard, i) => $$"""
            [Distribution] public partial class D{{i}}
            {
                public static double Cdf([Positive] double x, [Positive] double a, [Positive] double b) => 1 - Exp(-a * b * {{hazard}});
            }
            """)));

        for (int i = 0; i < hazards.Length; i++)
        {
            DistributionKernel<Scalar> kernel = run.Model<DistributionModel>($"D{i}").Kernel<Scalar>();
            (double x, double a, double b) = (0.3 + random.NextDouble(), 0.5 + random.NextDouble(), 0.5 + random.NextDouble());
            double cdf = Cdf(x);
            string what = $"{hazards[i]} at {x}, {a}, {b}";
            Close.Relative(cdf, Math.Exp(kernel.LogCdf(x, [a, b]).Value), 1e-10, what);
            Close.Relative(1 - cdf, Math.Exp(kernel.LogSurvival(x, [a, b]).Value), 1e-10, what);
            Close.Relative((Cdf(x + 1e-5) - Cdf(x - 1e-5)) / 2e-5, Math.Exp(kernel.LogDensity(x, [a, b]).Value), 1e-6, what);
            Close.Relative(x, kernel.Quantile(-Math.Log(1 - cdf), [a, b]).Value, 1e-8, what);

            double Cdf(double at) => run.Call<double>($"D{i}", "Cdf", at, a, b);

        }
    }
}
