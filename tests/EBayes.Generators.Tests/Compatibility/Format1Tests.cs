using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Generators.Tests.Distributions;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Compatibility;

/// <summary>A library that the first release compiled. If a test here fails, fix EBayes and not the library.</summary>
public class Format1Tests
{
    private static readonly Generation App = Generation.Run(
        Generation.OfCompiled(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Compatibility", "Format1", "Library.dll"))),
        """
        using Stored;

        [Estimators<Stretched>("rate"), WithLoss<Relative>, WithHyperprior<Parabola, EBayes.Definitions.Uniform>(Rate = [2])]
        public static partial class Rate;

        [Estimators<Stretched>] public static partial class Both;

        [Estimators<HalfCauchy>] public static partial class Scale;

        public static class Job
        {
            private static readonly double[] Times = [1, 2, 3, 4];

            public static double[] StoredSet() =>
                Values(RateEstimators.Estimate(Sample.Complete(Times), power: 2, ExponentialPrior.With(5)).ToList());

            public static double[] NewSet() => Values(Rate.Estimate(Sample.Complete(Times), power: 2, ExponentialPrior.With(5)).ToList());

            public static double[] TwoUnknowns() => Values(Both.Estimate(Sample.Complete([1, E])).ToList());

            public static double FromDensity() =>
                Scale.Estimate(Sample.Of(Observation.FailedBefore(3), Observation.RunningAt(3))).Mle.Value;

            public static object Model() => Stretched.Compiled;

            public static double Mse() => RateEstimators.Simulate(Plan.TypeII(20, 12), rate: 1, power: 2, threads: 1).Mle.Mse!.Value.Value;

            private static double[] Values(System.Collections.Generic.IReadOnlyList<(string Name, Estimate Value)> rows) =>
                [.. System.Linq.Enumerable.Select(rows, row => row.Value.Value)];
        }
        """);

    // r = 4 and T = 30. Under Gamma(a, b) this loss gives (r + a − 2) / (T + b). The prior has a = 1, and the parabola's mean is 3/4.
    [Theory]
    [InlineData("StoredSet")]
    [InlineData("NewSet")]
    public void Its_own_set_and_a_new_one_on_its_declarations_give_the_closed_forms(string job) =>
        Assert.Equal([4.0 / 30, 3.0 / 35, 2.75 * Math.Log(32.0 / 30) / 2], App.Call<double[]>("Job", job), Within(1e-11));

    // With times 1 and e, the power solves p · tanh(p / 2) = 2, and the rate is 2 / (1 + e^p).
    [Fact]
    public void Its_derivatives_find_the_maximum_in_two_unknowns()
    {
        const double Power = 2.3993572805154677;
        Assert.Equal([2 / (1 + Math.Exp(Power)), Power], App.Call<double[]>("Job", "TwoUnknowns"), Within(1e-9));
    }

    [Fact]
    public void Its_density_gives_tails_that_put_the_median_between_two_censored_units() =>
        Assert.Equal(3, App.Call<double>("Job", "FromDensity"), 1e-7);

    // ln h = ln(rate · power) + (power − 1) · ln x, where ln S is −3e30.
    [Fact]
    public void Its_hazard_has_derivatives_far_in_the_tail()
    {
        Member member = new(App.Call<DistributionModel>("Job", "Model"), [3, 5]);
        double[] jet = new double[6];
        member.Kernel.LogHazardDerivatives(1e6, member.Values, Lane.Vectors<Scalar>(jet.AsSpan()));
        Assert.Equal([Math.Log(15e24), 1.0 / 3, 0.2 + Math.Log(1e6), -1.0 / 9, 0, -0.04], jet, Within(1e-7));
    }

    // The MSE of ML is (r + 2) / ((r − 1)(r − 2)).
    [Fact]
    public void Its_set_runs_a_study() => Assert.Equal(14.0 / 110, App.Call<double>("Job", "Mse"), 0.02);

    private static Func<double, double, bool> Within(double tolerance) => (expected, actual) => Math.Abs(actual - expected) < tolerance;
}
