using EBayes.Data;
using EBayes.Definitions;
using EBayes.Priors;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Runtime.Tests.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Measuring;
using EBayes.Targets;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Seams;

/// <summary>A new kind of model and a new kind of target, each in one file, get every method.</summary>
public sealed class SeamTests
{
    // Each group has 30 failures, at equal times in both, and survivors that bring its time on test to these totals.
    private const double Failures = 30, First = 60, Second = 25;

    private static readonly Request TwoGroups = For(new TwoGroupModel()) with
    {
        Targets = [new ParameterTarget("rate", 0), new ParameterTarget("ratio", 1), new LogisticTarget()],
        Priors = [GammaPrior.With(2, 3), GammaPrior.With(3, 1)],
        Losses = [LossOf(Squared.Compiled)],
    };

    [Fact]
    public void Maximum_likelihood_gives_the_closed_forms()
    {
        Outcome[] found = TwoGroups.Run(Sample());
        Near(Failures / First, found[0].Value);
        Near(First / Second, found[1].Value);
        Near(First / Second * Math.Sqrt(2 / Failures), found[1].StandardError, 1e-8);
        Near(First / (First + Second), found[2].Value);
    }

    [Fact]
    public void The_profile_likelihood_has_fallen_by_half_of_z_squared_at_each_end()
    {
        static double Profile(double ratio) => Failures * Math.Log(ratio) - 2 * Failures * Math.Log(First + ratio * Second);
        Outcome[] found = (TwoGroups with { ConfidenceInterval = Interval.Profile }).Run(Sample());
        foreach (double end in (double[])[found[1].Lower, found[1].Upper, 1 / (1 / found[2].Lower - 1), 1 / (1 / found[2].Upper - 1)])
            Near(3.841458820694124 / 2, Profile(First / Second) - Profile(end), 1e-7);
    }

    [Theory]
    [InlineData(Method.Bayes, 1e-8)]
    [InlineData(Method.TierneyKadane, 1e-3)]
    [InlineData(Method.Lindley, 1.5e-2)]
    [InlineData(Method.Mcmc, 2e-2)]
    public void Each_Bayesian_method_gives_the_posterior_means(Method method, double tolerance)
    {
        Outcome[] found = (TwoGroups with { Methods = [method], Draws = 50_000 }).Run(Sample());
        Near(PosteriorMean(ratio => ratio), found[1].Value, tolerance);
        Near(PosteriorMean(ratio => ratio / (1 + ratio)), found[2].Value, tolerance);
    }

    [Fact]
    public void The_bootstrap_repeats_the_plan_in_both_groups()
    {
        LifeData data = Sample();
        Request request = TwoGroups with { ConfidenceInterval = Interval.Bootstrap };
        Assert.Contains("plan", request.Run(data)[1].Warning);

        // The estimate over the truth is F(60, 60), whose 97.5% point is 1.6668.
        data.Plan = Plan.TypeII(31, 30);
        Near(1.6668 * First / Second, request.Run(data)[1].Upper, 0.04);
    }

    [Fact]
    public void A_study_finds_the_bias_of_a_ratio_of_gamma_variates()
    {
        Request request = TwoGroups with { Methods = [Method.Mle], ConfidenceInterval = Interval.Profile };
        StudyRow[] rows = new Condition(request, [new(0.5), new(3)], Plan.TypeII(12, 8), Seed: 2).Simulate(2000);
        rows[1].Bias.AssertCovers(3.0 / (8 - 1));
        Assert.Equal(0.75, rows[2].Truth);
        Assert.InRange(rows[2].Coverage!.Value.Value, 0.925, 0.965);
    }

    [Fact]
    public void A_target_that_is_not_monotone_has_its_own_quantiles_under_a_conjugate_posterior()
    {
        // θ is Gamma(6, 6), and p · (1 − p) is at most v outside the roots θ₀ and 1 / θ₀ of θ / (1 + θ)² = v.
        Request request = For(Exponential.Compiled) with
        {
            Targets = [new ParameterTarget("rate", 0), new LogisticTarget(AsVariance: true)],
            Methods = [Method.Bayes],
            Priors = [GammaPrior.With(2, 2)],
            Losses = [LossOf(Absolute.Compiled)],
        };
        double median = request.Run(Lives.Of(Observation.FailedAt(1, 4)))[1].Value;
        double root = (1 - 2 * median - Math.Sqrt(1 - 4 * median)) / (2 * median);
        Near(0.5, MathNet.Numerics.Distributions.Gamma.CDF(6, 6, 1 / root) - MathNet.Numerics.Distributions.Gamma.CDF(6, 6, root), 1e-6);
    }

    [Fact]
    public void The_gradient_of_the_log_posterior_is_that_of_its_differences()
    {
        Request weibull = For(Weibull.Compiled) with { Priors = [UniformPrior.With(0.2, 6), GammaPrior.With(2, 0.5)] };
        LifeData data = Lives.Of(Observation.FailedAt(1.3), Observation.RunningAt(2, 3), Observation.FailedBefore(0.7), new(1, 2.5, 2));
        foreach ((Request request, LifeData sample) in ((Request, LifeData)[])[(weibull, data), (TwoGroups, Sample())])
        {
            LogPosterior posterior = request.CreatePosterior();
            posterior.Likelihood = request.LikelihoodOf(sample);
            double[] gradient = [0, 0], unused = [0, 0];
            posterior.Gradient([-0.4, 0.8], gradient);
            double rise0 = posterior.Gradient([-0.4 + 1e-5, 0.8], unused) - posterior.Gradient([-0.4 - 1e-5, 0.8], unused);
            Near(rise0 / 2e-5, gradient[0], 1e-7);
            double rise1 = posterior.Gradient([-0.4, 0.8 + 1e-5], unused) - posterior.Gradient([-0.4, 0.8 - 1e-5], unused);
            Near(rise1 / 2e-5, gradient[1], 1e-7);
        }
    }

    private static LifeData Sample()
    {
        LifeData data = new();
        foreach ((int group, double total) in ((int, double)[])[(0, First), (1, Second)])
        {
            data.Add(Observation.FailedAt(0.5, (long)Failures), group);
            data.Add(Observation.RunningAt(total - 0.5 * Failures), group);
        }

        return data;
    }

    /// <summary>With the rate integrated out, the ratio has the density ρ^(r₁ + 2) · e^(−ρ) · (3 + T₀ + ρ · T₁)^−(r + 2).</summary>
    private static double PosteriorMean(Func<double, double> target)
    {
        double[] ratios = [.. Enumerable.Range(1, 4000).Select(i => i / 200.0)];
        double Density(double ratio) =>
            Math.Pow(ratio, Failures + 2) * Math.Exp(-ratio) * Math.Pow(3 + First + ratio * Second, -2 * Failures - 2);
        return ratios.Sum(ratio => target(ratio) * Density(ratio)) / ratios.Sum(Density);
    }
}
