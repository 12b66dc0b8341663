using EBayes.Data;
using EBayes.Definitions;
using EBayes.Requests;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Inference.Lives;
using static EBayes.Runtime.Tests.Posteriors.Bench;

namespace EBayes.Runtime.Tests.Posteriors;

/// <summary>Figures without a formula beside them come from references.py.</summary>
public class OneUnknownTests
{
    private static Request InverseLomaxShape =>
        Averaged(BayesFor(InverseLomax.Compiled, [Unknown, 0.5], [GammaPrior.With(0.5, 0.25), null]), Flat(), Falling(2)) with
        {
            Methods = [Method.Bayes, Method.EBayes],
            Losses = [LossOf(Squared.Compiled), LossOf(Linex.Compiled, 1.5)],
        };

    /// <summary>An exponential's hazard is its rate, but only the rate's moments are known in closed form.</summary>
    [Theory]
    [InlineData(12, 20, false)]
    [InlineData(12, 20, true)]
    [InlineData(2, 3, false)]
    [InlineData(1, 30, true)]
    [InlineData(0, 270, false)]
    [InlineData(14, 0.01, false)]
    [InlineData(14, 4e10, false)]
    [InlineData(1_000_000, 3e6, false)]
    public void Quadrature_gives_the_closed_forms_and_their_refusals(long failures, double total, bool alone)
    {
        Request request = Averaged(AskRate(Hazard(1)), Flat(), Falling(2)) with
        {
            Methods = [Method.Bayes, Method.EBayes],
            Losses =
            [
                LossOf(Squared.Compiled), LossOf(Linex.Compiled, 1.5), LossOf(Linex.Compiled, 1e-9), LossOf(Linex.Compiled, -2.5),
                LossOf(Degroot.Compiled), LossOf(MinimumExpected.Compiled), LossOf(GeneralEntropy.Compiled, 0.4),
                LossOf(SquaredLog.Compiled), LossOf(Absolute.Compiled),
            ],
            CredibleInterval = Interval.EqualTail,
            Workload = WorkloadOf(alone),
        };
        Outcome[] outcomes = Answer(request, Reduced(failures, total));
        Estimator[] estimators = request.Estimators();
        for (int row = 0; row < outcomes.Length / 2; row++)
        {
            (Outcome closed, Outcome found) = (outcomes[row], outcomes[row + outcomes.Length / 2]);
            string what = $"{estimators[row].Method} {estimators[row].Loss!.Word} row {row}: {closed.Undefined} / {found.Undefined}";
            Assert.True(closed.Undefined is null == found.Undefined is null, what);
            if (closed.Undefined is null)
                Near(closed.Value, found.Value, 1e-8, what);
            Near(closed.Lower, found.Lower, failures == 0 ? 1e-5 : 1e-8, what);
            Near(closed.Upper, found.Upper, 1e-8, what);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_right_censored_inverse_Lomax_has_its_reference_estimates(bool alone)
    {
        Outcome[] outcomes = Answer(InverseLomaxShape with { Workload = WorkloadOf(alone) }, TypeII(Fluid, 19));
        double[] expected = [5.12575256549246, 4.31942694011865, 4.67440904037493, 3.98674267649711];
        for (int row = 0; row < expected.Length; row++)
            Near(expected[row], outcomes[row].Value, 1e-9);
    }

    /// <summary>A unit known only to have failed by a vast time changes nothing, but hides the conjugacy.</summary>
    [Theory]
    [InlineData(20, Interval.EqualTail)]
    [InlineData(20, Interval.Hpd)]
    [InlineData(0.01, Interval.EqualTail)]
    public void Intervals_and_risks_by_quadrature_are_those_of_the_closed_forms(double total, Interval kind)
    {
        Request request = Averaged(AskRate(), Flat(), Falling(2)) with
        {
            Methods = [Method.Bayes, Method.EBayes],
            CredibleInterval = kind,
            Risks = true,
        };
        LifeData data = new();
        data.Add(Observation.FailedAt(total / 12, 12));
        data.Add(Observation.FailedBefore(1e12));
        foreach ((Outcome closed, Outcome found) in Answer(request, Reduced(12, total)).Zip(Answer(request, data)))
        {
            Assert.Equal(Computation.Quadrature, found.Computation);
            Near(closed.Lower, found.Lower, 1e-8);
            Near(closed.Upper, found.Upper, 1e-8);
            Near(closed.PosteriorMse, found.PosteriorMse, 1e-8);
        }
    }

    [Fact]
    public void A_posterior_with_most_of_its_mass_below_the_least_double_is_still_integrated()
    {
        Request request =
            AskRate(Reliability(500), Hazard(1)) with { Priors = [GammaPrior.With(0.001, 0.001)] };
        Outcome[] outcomes = Answer(request, Reduced(0, 100));
        Near(Math.Pow(100.001 / 600.001, 0.001), outcomes[1].Value, 1e-10);
        Near(0.001 / 100.001, outcomes[2].Value, 1e-8);
    }

    [Fact]
    public void A_posterior_piled_against_the_bound_of_its_prior_is_a_truncated_gamma()
    {
        Request request = AskRate() with { Priors = [UniformPrior.With(0.1, 0.3)], CredibleInterval = Interval.Hpd };
        Outcome outcome = Answer(request, Reduced(12, 20))[0];
        double mass = Special.GammaP(13, 6) - Special.GammaP(13, 2);
        Near(13.0 / 20 * (Special.GammaP(14, 6) - Special.GammaP(14, 2)) / mass, outcome.Value, 1e-9);
        Near(0.95, (Special.GammaP(13, 6) - Special.GammaP(13, 20 * outcome.Lower)) / mass, 1e-8);
        Assert.Equal(0.3, outcome.Upper);
    }

    [Fact]
    public void An_expectation_whose_mass_lies_at_a_far_bound_is_found_there()
    {
        // E e^(5θ) is ruled by θ = 1000, where the posterior θ^−200 e^(−200/θ) is e^−1180 of its peak.
        Request request =
            BayesFor(Weibull.Compiled, [1, Unknown], [null, UniformPrior.With(0, 1000)]) with { Losses = [LossOf(Linex.Compiled, -5)] };
        double logTop = 5000 - 200 * Math.Log(1000) - 0.2 - Math.Log(4.8002), logTotal = Special.LogGamma(199) - 199 * Math.Log(200);
        Near((logTop - logTotal) / 5, Answer(request, Reduced(200, 200))[0].Value, 1e-8);
    }

    [Fact]
    public void A_prior_with_a_kink_at_the_mode_is_integrated()
    {
        Request request = BayesFor(Normal.Compiled, [Unknown, 1], [LaplacePrior.With(3), null]) with { Details = true };
        Outcome outcome = Answer(request, TypeII([3], 1))[0];
        Near(3, outcome.Value, 1e-9);
        Near(Math.Sqrt(2 - Math.Exp(-0.5) / Math.Sqrt(2 * Math.PI) / Special.NormalCdf(-1)), outcome.StandardError, 1e-8);
    }

    [Fact]
    public void A_smooth_loss_with_no_rule_has_its_minimum_at_the_centre_of_a_symmetric_posterior()
    {
        Request request =
            BayesFor(Normal.Compiled, [Unknown, 1], [NormalPrior.With(0, 1), null]) with { Losses = [LossOf(PseudoHuberLoss.Compiled)] };
        Near(1.5, Answer(request, TypeII([1, 2, 3], 3))[0].Value, 1e-9);
    }

    [Fact]
    public void An_interval_of_a_target_that_turns_within_the_posterior_counts_both_branches()
    {
        // The hazard at t = 1/e of a Weibull with scale 1 is k e^(1 − k), which peaks at k = 1.
        Request request = BayesFor(Weibull.Compiled, [Unknown, 1], [GammaPrior.With(2, 2), null], Hazard(Math.Exp(-1)));
        Bench bench = new(request with { CredibleInterval = Interval.EqualTail });
        double upper = bench.Run(TypeII([0.2, 0.7, 1.1, 2.3], 4))[1].Upper;
        double Branch(double from, double to) => MathNet.Numerics.FindRoots.OfFunction(k => k * Math.Exp(1 - k) - upper, from, to, 1e-14);
        double Below(double k) => bench.Methods.Distribution(0)!.At(Math.Log(k)).Probability;
        Near(0.025, Below(Branch(1, 3)) - Below(Branch(0.1, 1)), 1e-6);
    }

    [Fact]
    public void Exact_intervals_cover_a_parameter_drawn_from_the_prior_at_their_level()
    {
        const int Replications = 2000;
        Random random = new(2);
        Request request = BayesFor(InverseLomax.Compiled, [Unknown, 0.5], [GammaPrior.With(2, 2), null]) with { Level = 0.8 };
        Bench[] benches =
            [new(request with { CredibleInterval = Interval.EqualTail }), new(request with { CredibleInterval = Interval.Hpd })];
        int[] covered = [0, 0];
        for (int i = 0; i < Replications; i++)
        {
            double alpha = -Math.Log(random.NextDouble() * random.NextDouble()) / 2;
            double[] times =
                [.. Enumerable.Range(0, 10).Select(_ => 0.5 / (Math.Pow(random.NextDouble(), -1 / alpha) - 1) + 1e-300).Order().Take(4)];
            for (int kind = 0; kind < 2; kind++)
                covered[kind] += benches[kind].Run(TypeII(times, 10))[0] is var outcome && outcome.Lower < alpha
                    && alpha < outcome.Upper ? 1 : 0;
        }

        Assert.All(covered, count => Assert.InRange(count, 0.8 * Replications - 3.5 * 17.9, 0.8 * Replications + 3.5 * 17.9));
    }

    [Fact]
    public void An_answer_allocates_nothing_once_warm_and_ignores_the_samples_before_it()
    {
        Request request = InverseLomaxShape with
        {
            Methods = [Method.Bayes, Method.EBayes, Method.Hierarchical],
            CredibleInterval = Interval.Hpd,
            Risks = true,
        };
        (LifeData data, LifeData other) = (TypeII(Fluid, 19), TypeII(Fluid[..3], 40));
        Outcome[] first = Answer(request, data);
        Bench bench = new(request);
        bench.Run(data);
        bench.Run(other);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Outcome[] again = bench.Run(data);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(first, again);
        Assert.All(
            again, outcome => Assert.True(double.IsFinite(outcome.Value + outcome.Lower + outcome.PosteriorRisk + outcome.PosteriorMse)));
    }
}
