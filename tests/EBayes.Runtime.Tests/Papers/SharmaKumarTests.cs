using EBayes.Arithmetic;
using EBayes.Definitions;
using EBayes.Runtime.Tests.Inference;
using EBayes.Runtime.Tests.Studies;
using EBayes.Studies.Conditions;
using static System.Math;

namespace EBayes.Runtime.Tests.Papers;

public class SharmaKumarTests
{
    [Theory]
    [InlineData(25, 20, 0.81, 1.04)]
    [InlineData(50, 10, 0.11, 1.02)]
    public void The_likelihood_5_is_wrong_under_censoring(int n, int r, double published, double exact)
    {
        Condition condition = Conditions.Of(InverseLomax.Compiled, [1, 0.5], Plan.TypeII(n, r), "beta");
        Assert.Equal(published, condition.Asking(request => request.AsPublished()).Simulate(20_000)[0].Mean!.Value, 0.01);
        Assert.Equal(exact, condition.Simulate(20_000)[0].Mean!.Value, 0.01);
    }

    [Fact]
    public void The_hazard_4_must_divide_by_one_minus_F()
    {
        (double density, double cdf) = (2 * 0.5 / 9 * Pow(1 + 0.5 / 3, -3), Pow(1 + 0.5 / 3, -2));
        Ask.Near(density / (1 - cdf), Exp(InverseLomax.Compiled.Kernel<Scalar>().LogHazard(3, [2, 0.5]).Value));
    }

    [Fact]
    public void The_estimators_14_and_21_belong_to_the_mended_losses_10_and_19()
    {
        var fit = SharmaKumar2021.Estimate(new Statistic(10, 8), 0.5, GammaPrior.With(0.5, 0.35));
        Ask.Near((0.5 + 10 + 1) / 8.35, fit.Degroot.Bayes.Value);
        Ask.Near(-Log(Pow(8.35 / (8.35 + 1.5), 10.5)) / 1.5, fit.Linex.Bayes.Value);
        Ask.Near(Exp(1.5 * (2 - 3)) - 1.5 * (2 - 3) - 1, Linex.Loss(2, 3, 1.5));
    }

    [Fact]
    public void Equations_36_and_39_need_lambda_plus_S()
    {
        const double Total = 8, Bound = 0.7;
        double bracket = ((Bound + Total) * Log(1 + Bound / Total) - Bound) / (Bound * Bound);
        var fit = SharmaKumar2021.Estimate(new Statistic(10, Total), 0.5);
        Ask.Near((2 * 10 - 3) * bracket, fit.MinimumExpected.UniformDecreasing.Value);
        Ask.Near((2 * 10 - 1) * bracket, fit.Entropy.UniformDecreasing.Value);
    }

    [Fact]
    public void The_first_row_of_Table_1_is_one_sample_and_its_MSE_one_squared_error()
    {
        var fit = SharmaKumar2021.Estimate(new Statistic(10, 257.8), 0.5);
        Assert.Equal(0.04457, fit.Degroot.UniformDecreasing.Value, 2e-5);
        Assert.Equal(0.04612, fit.AlBayyati.UniformDecreasing.Value, 2e-5);
        Assert.Equal(0.00212, Pow(fit.Degroot.UniformDecreasing.Value - 0.09069, 2), 1e-5);
    }

    [Fact]
    public void The_row_of_Table_3_labelled_25_has_20_failures()
    {
        // The ratio of these two estimates depends on r alone.
        static double Ratio(int failures)
        {
            var fit = SharmaKumar2021.Estimate(new Statistic(failures, 60), 0.5);
            return fit.AlBayyati.UniformUniform.Value / fit.Degroot.UniformUniform.Value;
        }

        Assert.Equal(0.35459 / 0.34812, Ratio(20), 1e-4);
        Assert.NotEqual(0.35459 / 0.34812, Ratio(25), 1e-3);
    }
}
