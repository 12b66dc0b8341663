using EBayes.Definitions;
using EBayes.Requests;
using MathNet.Numerics.Distributions;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Inference.Lives;
using static EBayes.Runtime.Tests.Posteriors.Bench;
using Normal = EBayes.Definitions.Normal;
using Weibull = EBayes.Definitions.Weibull;

namespace EBayes.Runtime.Tests.Posteriors;

public class TwoUnknownsTests
{
    /// <summary>Under the prior 1/σ, μ is Student's t with n − 1 degrees of freedom, and S/σ² is chi-squared with as many.</summary>
    [Theory]
    [InlineData(4, 1)]
    [InlineData(12, 1)]
    [InlineData(12, 1e9)]
    [InlineData(12, 1e-9)]
    public void The_normal_has_its_Student_and_chi_squared_marginals(int n, double unit)
    {
        double[] times = [.. Fluid[..n].Select(time => unit * time)];
        Request request =
            BayesFor(Normal.Compiled, [Unknown, Unknown], [FlatLinePrior.With(), GammaPrior.With(0, 0)], Quantile(0.5));
        Outcome[] outcomes = Answer(request with { CredibleInterval = Interval.EqualTail, Details = true }, TypeII(times, n));
        double mean = times.Average(), squares = times.Sum(time => (time - mean) * (time - mean)), error = Math.Sqrt(squares / (n - 1) / n);
        foreach (Outcome location in (Outcome[])[outcomes[0], outcomes[2]])
        {
            Near(mean, location.Value, 1e-7);
            Near(error * Math.Sqrt((n - 1.0) / (n - 3)), location.StandardError, 1e-6);
            Near(0.975, StudentT.CDF(0, 1, n - 1, (location.Upper - mean) / error), 1e-7);
        }

        Near(Math.Sqrt(squares / 2) * Math.Exp(Special.LogGamma(n / 2.0 - 1) - Special.LogGamma((n - 1) / 2.0)), outcomes[1].Value, 1e-7);
        Near(0.975, Special.GammaP((n - 1) / 2.0, squares / 2 / (outcomes[1].Lower * outcomes[1].Lower)), 1e-7);
    }

    /// <summary>The figures come from references.py.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_censored_Weibull_has_its_reference_means_and_B10_interval(bool alone)
    {
        Request request = BayesFor(
            Weibull.Compiled, [Unknown, Unknown], [GammaPrior.With(2, 1), GammaPrior.With(2, 0.2)],
            Quantile(0.1), Reliability(2));
        request = request with { CredibleInterval = Interval.EqualTail, Workload = WorkloadOf(alone) };
        Outcome[] outcomes = Answer(request, TypeII(Fluid, 19));
        double[] expected = [1.05162575533858, 9.23169178375565, 1.05509874281629, 0.796742438793399];
        for (int row = 0; row < expected.Length; row++)
            Near(expected[row], outcomes[row].Value, 1e-7);
        Near(0.214125589797333, outcomes[2].Lower, 1e-6);
        Near(2.28082407896312, outcomes[2].Upper, 1e-6);
    }

    [Fact]
    public void A_hyperprior_on_one_unknown_leaves_the_other_its_prior()
    {
        // The first parameter of a Gumbel II is held at 1 by its prior, and the second is then conjugate.
        Request request =
            Averaged(BayesFor(GumbelType2.Compiled, [Unknown, Unknown], [LognormalPrior.With(0, 1e-5), null]), Flat(), Flat(2), 1);
        double total = Fluid.Sum(time => 1 / time);
        Near(12.5 * Math.Log(1 + 2 / total) / 2, Answer(request, TypeII(Fluid, 12))[1].Value, 1e-7);
    }

    [Fact]
    public void A_posterior_is_found_where_no_maximum_likelihood_estimate_exists()
    {
        // One observation and a tight prior on σ leave the normal posterior of μ, with precision 1 + 1/4.
        Request request = BayesFor(Normal.Compiled, [Unknown, Unknown], [NormalPrior.With(100, 2), LognormalPrior.With(0, 1e-6)]);
        Near((90 + 100 / 4.0) / 1.25, Answer(request, TypeII([90], 1))[0].Value, 1e-8);
    }
}
