using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Emit;

public class ClosedAverageTests
{
    private static readonly Generation Compiled = Generation.Run("""
        using EBayes.Definitions;
        [Loss] public partial class Damped { public static double Loss(double d, double t, double c) => Exp(-c * t) * Pow(d - t, 2); }
        [Estimators<Exponential>, WithLoss<Squared>, WithLoss<Damped>(3)]
        [WithHyperprior<Uniform, BetaHyperprior>(Rate = [1, 1, 0.5, 2.5], Name = "Flat")]
        public partial class Set
        {
            public static double Plain(double total) => Estimate(new Statistic(4, total)).Squared.Flat.Value;
            public static double Shifted(double total) => Estimate(new Statistic(4, total)).Damped.Flat.Value;
        }
        """);

    [Fact]
    public void A_reciprocal_under_a_constant_density_needs_no_quadrature_whatever_the_density_is_called() =>
        Assert.DoesNotContain(".Of<", Compiled.Source("Set"), StringComparison.Ordinal);

    /// <summary>The mean of 1 / (s + b) for b on (0.5, 2.5) is atanh(1 / (s + 1.5)), and that of the shape is 4.5.</summary>
    [Theory]
    [InlineData(1e-9)]
    [InlineData(6)]
    [InlineData(1e15)]
    public void The_closed_form_keeps_its_digits_at_any_total(double total)
    {
        Close.Relative(4.5 * Math.Atanh(1 / (total + 1.5)), Compiled.Call<double>("Set", "Plain", total), 1e-13);
        Close.Relative(4.5 * Math.Atanh(1 / (total + 4.5)), Compiled.Call<double>("Set", "Shifted", total), 1e-13);
    }
}
