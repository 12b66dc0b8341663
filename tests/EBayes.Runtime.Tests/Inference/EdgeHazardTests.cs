using EBayes.Compiled;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Requests;
using static System.Math;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Inference;

/// <summary>Where the support begins, the hazard is the limit of the density.</summary>
public class EdgeHazardTests
{
    private static LifeData Data => Lives.Of(Lives.Short);

    [Fact]
    public void The_exponential_hazard_at_zero_is_the_rate_under_every_method()
    {
        Outcome[] outcomes = (For(Exponential.Compiled) with
        {
            Methods = [Method.Mle, Method.Bayes, Method.Mcmc],
            Priors = [GammaPrior.With(3, 4)],
            Losses = [LossOf(Squared.Compiled)],
            Targets = [Hazard(0)],
            Details = true,
        }).Run(Data);
        Near(5 / 20.0, outcomes[0].Value);
        Near(Sqrt(5) / 20, outcomes[0].StandardError);
        Near(8 / 24.0, outcomes[1].Value, 1e-8);
        Assert.Equal(8 / 24.0, outcomes[2].Value, 4 * outcomes[2].MonteCarloError);
    }

    [Fact]
    public void The_Pareto_hazard_at_its_threshold_is_the_shape_over_that()
    {
        double shape = 5 / (Log(2) + Log(4) + Log(6) + Log(8) + 4 * Log(15));
        Near(shape / 0.25, At(0.25, Pareto.Compiled, Unknown, 0.25).Value);
    }

    [Fact]
    public void It_is_zero_where_the_density_vanishes_whatever_the_unknowns_are()
    {
        Assert.All([Rayleigh.Compiled, Lognormal.Compiled, InverseWeibull.Compiled], model => Assert.Equal(0, At(0, model).Value));
        Assert.Equal(0, At(0, Weibull.Compiled, 1.2, Unknown).Value);
    }

    /// <summary>These densities go as x^(shape − 1), or for the Burr X as x^(2 · shape − 1).</summary>
    [Fact]
    public void It_is_undefined_where_the_density_may_be_unbounded()
    {
        Assert.All([Weibull.Compiled, Gamma.Compiled, BurrX.Compiled], model => Assert.Contains("finite limit", At(0, model).Undefined));
        Assert.Contains("finite limit", At(0, Weibull.Compiled, 0.5, Unknown).Undefined);
    }

    private static Outcome At(double time, DistributionModel model, params double[] known) =>
        (For(model, known) with { Targets = [Hazard(time)] }).Run(Data)[0];
}
