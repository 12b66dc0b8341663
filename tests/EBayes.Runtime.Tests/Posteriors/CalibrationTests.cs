using EBayes.Definitions;
using EBayes.Requests;
using EBayes.Runtime.Tests.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Measuring;
using MathNet.Numerics.Statistics;
using static System.Math;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Posteriors.Bench;
using GammaLaw = MathNet.Numerics.Distributions.Gamma;

namespace EBayes.Runtime.Tests.Posteriors;

/// <summary>With the truth drawn from the prior, a posterior mean has no bias and a credible interval covers at its level.</summary>
public class CalibrationTests
{
    /// <summary>A low level shows a wrong width in fewer replications than 0.95 does.</summary>
    private const double Level = 0.7;

    public static TheoryData<Method> Bayesian => [.. Enum.GetValues<Method>().Where(method => method != Method.Mle)];

    /// <summary>For θ ~ Gamma(a, b) it is a (a + 1) / (b² (a + r + 1)). The hyperprior is so narrow as to be that one prior.</summary>
    [Theory]
    [MemberData(nameof(Bayesian))]
    public void Every_method_attains_the_Bayes_risk_of_a_conjugate_model(Method method)
    {
        int r = IsApproximate(method) ? 100 : 6;
        Condition condition = Drawn(Conditions.Of(Exponential.Compiled, [1], Plan.TypeII(r + 4, r)), method, GammaPrior.With(3, 2))
            .Asking(request => request with
            {
                Hyperpriors = [new("narrow", 0, new(Uniform.Compiled, [], 2.99, 3.01), new(Uniform.Compiled, [], 1.99, 2.01))],
            });
        StudyRow row = condition.Simulate(method switch { Method.Nuts => 300, Method.Mcmc => 2000, _ => 10_000 })[0];
        AssertCalibrated(row);
        row.Mse.AssertCovers(3.0 / (r + 4));
    }

    [Theory]
    [InlineData(Method.Bayes, 400)]
    [InlineData(Method.Mcmc, 800)]
    [InlineData(Method.Lindley, 800)]
    [InlineData(Method.TierneyKadane, 400)]
    public void Two_unknowns_and_a_reliability_are_calibrated_under_a_time_limit(Method method, int replications)
    {
        Condition weibull = Conditions.Of(Weibull.Compiled, [1, 1], Plan.TypeI(IsApproximate(method) ? 100 : 8, 1.2));
        Condition condition = Drawn(weibull, method, GammaPrior.With(8, 4), LognormalPrior.With(0, 0.3)).WithTarget(Reliability(0.8));
        Assert.All(condition.Simulate(replications), AssertCalibrated);
    }

    /// <summary>
    /// E-Bayes does not let the data reweigh the hyperprior, so under a wide one it is not calibrated for the θ behind the data. Its θ
    /// comes from the posterior under a fresh draw of (a, b). Its intervals are too slow to repeat here.
    /// </summary>
    [Theory]
    [InlineData(Method.Hierarchical, Interval.EqualTail)]
    [InlineData(Method.Hierarchical, Interval.Hpd)]
    [InlineData(Method.EBayes, null)]
    public void A_wide_hyperprior_is_calibrated_for_a_truth_drawn_in_two_stages(Method method, Interval? kind)
    {
        const int Failures = 2, Replications = 400;
        Request request = Averaged(AskRate(), new(Uniform.Compiled, [], 2, 12), new(Uniform.Compiled, [], 1, 6));
        Bench bench = new(request with { Methods = [method], CredibleInterval = kind, Level = Level, Details = true });
        Random random = new(11);
        double Draw(int r, double total) => GammaLaw.Sample(random, 2 + 10 * random.NextDouble() + r, 1 + 5 * random.NextDouble() + total);

        (double[] covered, double[] scores) = (new double[Replications], new double[Replications]);
        for (int i = 0; i < Replications; i++)
        {
            double theta = Draw(0, 0), total = GammaLaw.Sample(random, Failures, theta);
            theta = method == Method.EBayes ? Draw(Failures, total) : theta;
            Outcome outcome = bench.Run(Reduced(Failures, total))[0];
            covered[i] = outcome.Lower <= theta && theta <= outcome.Upper ? 1 : 0;
            scores[i] = (theta - outcome.Value) / outcome.StandardError;
        }

        if (kind is not null)
            AssertMean(Level, covered);
        AssertMean(0, scores);
        AssertMean(1, [.. scores.Select(score => score * score)]);
    }

    /// <summary>Their errors fall as 1 / n², so they need a large sample. They give no interval.</summary>
    private static bool IsApproximate(Method method) => method is Method.Lindley or Method.TierneyKadane;

    private static Condition Drawn(Condition condition, Method method, params Prior[] priors) =>
        (condition with { Truth = [.. priors.Select(prior => new Truth(double.NaN, prior))] }).Asking(request => request with
        {
            Methods = [method],
            Priors = [.. priors],
            CredibleInterval = IsApproximate(method) ? null : Interval.EqualTail,
            Level = Level,
            Draws = 2000,
        });

    private static void AssertCalibrated(StudyRow row)
    {
        Assert.Equal(0, row.Failed);
        row.Bias.AssertCovers(0);
        if (!IsApproximate(row.Estimator.Method))
            row.Coverage.AssertCovers(Level);
    }

    private static void AssertMean(double expected, double[] values) =>
        Assert.Equal(expected, values.Average(), 4 * values.StandardDeviation() / Sqrt(values.Length));
}
