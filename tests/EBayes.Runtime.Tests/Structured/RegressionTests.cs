using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Results;
using MathNet.Numerics.LinearAlgebra;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Structured.Units;
using Gauss = MathNet.Numerics.Distributions.Normal;

namespace EBayes.Runtime.Tests.Structured;

/// <summary>A complete lognormal regression is least squares on the logarithms, so everything about it has a closed form.</summary>
public sealed class RegressionTests
{
    private const int Rows = 60;
    private const double Z = 1.959963984540054;

    private readonly double[] x = Many(Rows, i => i % 6 - 2.5), logs;
    private readonly string[] lots = Many(Rows, i => $"{"bac"[i / 20]}");

    public RegressionTests()
    {
        var random = new Random(3);
        logs = Many(Rows, i => 4 + 0.4 * x[i] - 0.1 * x[i] * x[i] + (lots[i] == "c" ? 0.5 : 0) + 0.6 * random.Normal());
    }

    private LifeSample Sample => Failed(logs.Select(Math.Exp)).WithColumn("x", x).WithFactor("lot", lots);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(2020, 1)]
    [InlineData(1e-7, 1e-9)]
    [InlineData(6e4, 64)]
    public void A_cubic_fits_alike_from_any_origin_and_in_any_unit(double origin, double unit)
    {
        FitResult fit = Sample.WithColumn("u", x.Select(each => origin + unit * each))
            .Fit($"lognormal; regress mu ~ u + u^2 + u^3; at u={origin + unit:R}; interval profile");
        Squares peer = Regress(i => [1, x[i], x[i] * x[i], Math.Pow(x[i], 3)]);

        Outcome cubic = fit.Of("mu.u^3"), mean = fit.Rows.Single(row => row.Estimator.Target.Word == "mu").Outcome;
        Near(peer.Coefficients[3] / Math.Pow(unit, 3), cubic.Value, 1e-4);
        Near(peer.Error(0, 0, 0, 1) / Math.Pow(unit, 3), cubic.StandardError, 1e-5);
        Near(peer.Coefficients.Sum(), mean.Value, 1e-5);
        Near(peer.Error(1, 1, 1, 1) * Math.Sqrt(Rows * (Math.Exp(Z * Z / Rows) - 1)), mean.Upper - mean.Value, 1e-4);
        Near(Rows * Math.Log(Regress(i => [1, x[i], x[i] * x[i]]).Residual / peer.Residual), fit.Tests[^1].Statistic, 1e-3);
    }

    [Fact]
    public void A_term_is_tested_beside_all_others_but_the_interactions_that_contain_it()
    {
        FitResult fit = Sample.Fit("lognormal; regress mu ~ x * lot; reference lot=c");
        double additive = Regress(i => [1, x[i], Is(i, "a"), Is(i, "b")]).Residual;
        Squares full = Regress(i => [1, x[i], Is(i, "a"), Is(i, "b"), x[i] * Is(i, "a"), x[i] * Is(i, "b")]);

        Near(full.Coefficients[5], fit.Of("mu.x:lot[b]").Value, 1e-8);
        Assert.Equal([("mu.x", 1), ("mu.lot", 2), ("mu.x:lot", 2)], fit.Tests.Select(test => (test.Subject, test.Degrees)));
        Near(Rows * Math.Log(Regress(i => [1, x[i]]).Residual / additive), fit.Tests[1].Statistic, 1e-8);
        Near(Math.Pow(full.Residual / additive, Rows / 2.0), fit.Tests[2].PValue, 1e-8);
    }

    [Fact]
    public void A_shared_spread_is_tested_as_Bartlett_did_whether_or_not_the_model_shares_it()
    {
        double[] own = [.. logs.Chunk(20).Select(group => group.Sum(y => Math.Pow(y - group.Average(), 2)) / 20)];
        double expected = Rows * Math.Log(own.Average()) - 20 * own.Sum(Math.Log);

        foreach (string model in (string[])["lognormal; by lot", "lognormal; by lot; shared sigma"])
            Near(expected, Sample.Fit(model).Tests.Single(test => test.Subject == "sigma").Statistic, 1e-7);
    }

    [Fact]
    public void An_acceleration_factor_is_the_exponential_of_a_difference()
    {
        Squares peer = Regress(i => [1, x[i]]);
        Outcome factor = Sample.Fit("lognormal; regress mu ~ x; at x=2; at x=-1").Of("acceleration-factor at x=-1");

        Near(Math.Exp(3 * peer.Coefficients[1]), factor.Value, 1e-9);
        Near(factor.Value * Math.Exp(Z * peer.Error(0, 3)), factor.Upper, 1e-8);
    }

    [Fact]
    public void The_bootstrap_of_a_slope_is_normal_about_its_estimate()
    {
        Outcome slope = Sample.Fit("lognormal; regress mu ~ x; interval bootstrap").Of("mu.x");

        Near(Z * Regress(i => [1, x[i]]).Error(0, 1), (slope.Upper - slope.Lower) / 2, 0.06);
    }

    [Theory]
    [InlineData("bayes", Method.Bayes, 1e-7)]
    [InlineData("lindley", Method.Lindley, 3e-3)]
    [InlineData("mcmc", Method.Mcmc, 3e-2)]
    public void A_prior_is_on_the_coefficient_as_named(string word, Method method, double tolerance)
    {
        FitResult fit = Sample.WithColumn("u", x.Select(each => each + 6))
            .Fit($"lognormal; regress mu ~ u; known sigma=0.6; prior mu.*=normal:0,3; prior mu.u=normal:0.2,0.5; method {word}");
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(Many(Rows, i => new[] { 1, x[i] + 6 })) / 0.6;
        Matrix<double> precision =
            design.TransposeThisAndMultiply(design) + Matrix<double>.Build.DenseOfDiagonalArray([1 / 9.0, 4]);
        Vector<double> mean =
            precision.Solve(design.Transpose() * Vector<double>.Build.Dense(logs) / 0.6 + Vector<double>.Build.Dense([0, 0.8]));

        Near(mean[0], fit.Of("mu.intercept", method).Value, tolerance);
        Near(mean[1], fit.Of("mu.u", method).Value, tolerance);
    }

    [Fact]
    public void Lognormal_groups_exceed_each_other_by_a_normal_probability()
    {
        FitResult fit = Sample.Fit("lognormal; by lot; target exceeds:c,a");
        (double gap, double s, double t) =
            (fit.Of("mu[c]").Value - fit.Of("mu[a]").Value, fit.Of("sigma[c]").Value, fit.Of("sigma[a]").Value);
        double variance = s * s + t * t, z = gap / Math.Sqrt(variance);

        Near(Gauss.CDF(0, 1, z), fit.Of("exceeds:c,a").Value, 1e-11);
        double error = Math.Sqrt(1 / 20.0 + z * z * (Math.Pow(s, 4) + Math.Pow(t, 4)) / (40 * variance * variance));
        Near(Gauss.PDF(0, 1, z) * error, fit.Of("exceeds:c,a").StandardError, 1e-8);
    }

    [Fact]
    public void A_factor_of_hundreds_of_levels_gives_each_its_mean()
    {
        var random = new Random(5);
        double[] y = Many(750, i => i % 250 * 0.01 + random.Normal());
        FitResult fit = Failed(y.Select(Math.Exp)).WithFactor("lot", Many(750, i => $"L{i % 250:D3}")).Fit("lognormal; regress mu ~ lot");

        Near((y[249] + y[499] + y[749] - y[0] - y[250] - y[500]) / 3, fit.Of("mu.lot[L249]").Value, 1e-8);
    }

    private double Is(int row, string lot) => lots[row] == lot ? 1 : 0;

    private Squares Regress(Func<int, double[]> row)
    {
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(Many(Rows, row));
        Vector<double> y = Vector<double>.Build.Dense(logs), coefficients = design.QR().Solve(y);
        double residual = Math.Pow((y - design * coefficients).L2Norm(), 2);
        return new(coefficients, residual, design.TransposeThisAndMultiply(design).Inverse() * residual / Rows);
    }

    private sealed record Squares(Vector<double> Coefficients, double Residual, Matrix<double> Covariance)
    {
        public double Error(params double[] weights) =>
            Math.Sqrt(Vector<double>.Build.Dense(weights) * Covariance * Vector<double>.Build.Dense(weights));
    }
}
